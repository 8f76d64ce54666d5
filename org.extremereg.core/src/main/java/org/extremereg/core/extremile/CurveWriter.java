package org.extremereg.core.extremile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.check.ColumnEnds;
import org.extremereg.core.check.TopCoding;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.bounds.TargetBounds;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.LevelFit;
import org.extremereg.core.model.CurvePoint;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.Surface;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.smoothing.SortedFeature;

/**
 * Turns readings at the knots into the curve table, the surfaces that predict, and a message for
 * each cause of missing or doubtful ones.
 */
final class CurveWriter {

  /** Keeps a warning to one sentence. */
  private static final int MOST_STRETCHES_LISTED = 4;

  /** Flaws that lie only among this share of the rows, at either end of a feature, get a note. */
  private static final double EDGE = 0.05;

  private final ModelSpec spec;
  private final List<SortedFeature> axes;
  private final Bounds bounds;

  private final Mesh shown;
  private final Mesh knots;
  private final Map<Flaw, Map<TailLevel, BitSet>> flawedKnots = new EnumMap<>(Flaw.class);

  /** Every {@code shown} point must be a knot. */
  CurveWriter(ModelSpec spec, List<SortedFeature> axes, Bounds bounds, Mesh shown, Mesh knots) {
    this.spec = spec;
    this.axes = axes;
    this.bounds = bounds;

    this.shown = shown;
    this.knots = knots;
  }

  /** A curve from its reading at each knot, whose flaws are kept for {@link #flaws}. */
  LevelFit.Curve curve(Measure measure, TailLevel level, List<CurveValue> free) {
    boolean ofTarget = measure.hasLevel() && measure != Measure.EXTREMILE_SLOPE;
    List<CurveValue> readings =
        ofTarget ? free.stream().map(reading -> reading.within(bounds)).toList() : free;
    List<CurvePoint> points = new ArrayList<>();
    for (int index = 0; index < shown.size(); index++) {
      double[] point = shown.point(index);
      points.add(readings.get(knots.indexOf(point)).at(measure, level, point));
    }

    for (int knot = 0; knot < readings.size(); knot++) {
      Flaw flaw = readings.get(knot).flaw();
      if (flaw != Flaw.NONE && measure.hasLevel()) {
        flawedKnots
            .computeIfAbsent(flaw, key -> new LinkedHashMap<>())
            .computeIfAbsent(level, key -> new BitSet())
            .set(knot);
      }
    }
    Surface surface =
        spec.measures().contains(measure)
            ? new Surface(
                measure,
                level,
                knots.axes().stream().map(Mesh::boxed).toList(),
                readings.stream().map(CurveValue::value).toList())
            : null;
    return new LevelFit.Curve(level, points, surface, List.of());
  }

  /** Covers every knot, shown or not, since predictions come from all of them. */
  Diagnostics flaws() {
    List<Fact> places = new ArrayList<>();
    List<Message> messages = new ArrayList<>();
    flawedKnots.forEach(
        (flaw, byLevel) -> {
          BitSet anywhere = new BitSet();
          byLevel.forEach(
              (level, flawed) -> {
                places.add(new Fact.Remark(level.level(), flaw.reason(), place(flawed)));
                anywhere.or(flawed);
              });
          boolean minor = flaw != Flaw.OUTSIDE && anywhere.stream().allMatch(this::isAtEdge);
          messages.add(
              Message.warning("%s (%s%s).", flaw.reason(), place(anywhere), levels(byLevel))
                  .withDetail("%s", flaw.advice())
                  .as(minor ? Message.Kind.NOTE : Message.Kind.WARNING));
        });
    return Diagnostics.ofFacts(places).plus(Diagnostics.of(messages));
  }

  /** The bounds that no row of the target passes, such as zero. */
  static Bounds keptBy(Sample sample) {
    NumberColumn target = new NumberColumn(sample.spec().target(), sample.target());
    ColumnEnds ends = ColumnEnds.of(target.values(), true);
    Bounds bounds = Bounds.NONE;
    for (Tail side : Tail.values()) {
      Optional<TopCoding> pile = TopCoding.at(target, side).filter(cap -> cap.beyond() == 0);
      bounds = bounds.with(side, TargetBounds.found(sample, ends, side, pile));
    }
    return bounds;
  }

  private boolean isAtEdge(int knot) {
    double[] point = knots.point(knot);
    return IntStream.range(0, point.length)
        .anyMatch(
            j ->
                point[j] < axes.get(j).quantile(EDGE) || point[j] > axes.get(j).quantile(1 - EDGE));
  }

  private String levels(Map<TailLevel, BitSet> byLevel) {
    if (byLevel.size() == spec.levels().size()) {
      return "";
    }
    return byLevel.keySet().stream()
        .map(level -> Words.exact(level.level()))
        .collect(Collectors.joining(", ", byLevel.size() == 1 ? "; level " : "; levels ", ""));
  }

  private String place(BitSet flawed) {
    if (flawed.cardinality() == knots.size()) {
      return "everywhere";
    }
    if (knots.axes().size() > 1) {
      return Words.format("%,d of the model's %,d grid points", flawed.cardinality(), knots.size());
    }
    List<String> stretches = stretches(flawed, knots.axes().get(0));
    int more = stretches.size() - MOST_STRETCHES_LISTED;
    return Words.quote(spec.featureNames().get(0))
        + " "
        + stretches.stream().limit(MOST_STRETCHES_LISTED).collect(Collectors.joining(", "))
        + (more > 0 ? Words.format(" and %,d more", more) : "");
  }

  private static List<String> stretches(BitSet flawed, double[] axis) {
    List<String> stretches = new ArrayList<>();
    int from = flawed.nextSetBit(0);
    while (from >= 0) {
      int to = flawed.nextClearBit(from);
      String first = Words.rounded(axis[from]);
      String last = Words.rounded(axis[to - 1]);
      stretches.add(first.equals(last) ? first : first + " to " + last);
      from = flawed.nextSetBit(to);
    }
    return stretches;
  }
}
