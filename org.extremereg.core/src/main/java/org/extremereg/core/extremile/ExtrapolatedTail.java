package org.extremereg.core.extremile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.LevelFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.StabilityPoint;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.smoothing.TailWindow;
import org.extremereg.core.smoothing.TailWindows;

/** One tail of one group: the choice of k and of the law, the curves and their stability in k. */
final class ExtrapolatedTail {
  /** From fewer rows, the tail index has a standard error above a fifth of its size. */
  private static final int FEW_ROWS = 30;

  /** Two figures differ clearly if one is more than half as large again as the other. */
  private static final double CLEAR_RATIO = 1.5;

  private final ExtremeTailOptions options;
  private final Sample sample;
  private final Tail tail;
  private final TailWindows windows;
  private final TailLayout layout;
  private final int rows;
  private final PointwiseIntervals intervals;

  /** A law with its values of k, over which it is averaged. */
  private record Law(int[] ks, Function<TailWindow, LocalTail> fit) {
    int k() {
      return ks[ks.length / 2];
    }

    int deepest() {
      return ks[ks.length - 1];
    }
  }

  /** Takes the windows of {@code tail.sign() × y}. */
  ExtrapolatedTail(
      ExtremeTailOptions options,
      Sample sample,
      Tail tail,
      TailWindows windows,
      TailLayout layout) {
    this.options = options;
    this.sample = sample;
    this.tail = tail;
    this.windows = windows;
    this.layout = layout;
    rows = sample.table().rows();
    intervals = PointwiseIntervals.at(sample.spec().confidence());
  }

  Diagnosed<List<LevelFit>> fit(CurveWriter writer, Execution execution) {
    Integer given = options.k();
    List<double[]> points = TailLayout.probes(layout.axes());
    int deepest = Math.max(AnchorChoice.largest(rows), given == null ? 0 : given);
    List<TailWindow> probes = windowsAt(points, deepest, execution);
    AnchorChoice choice = new AnchorChoice(probes, rows);

    boolean automatic = given == null && options.law() != TailLaw.POWER;
    int reach = automatic ? choice.deepestUsable() : rows;
    List<TailLevel> levels = new ArrayList<>();
    List<LevelFit> fits = new ArrayList<>();
    for (TailLevel level : sample.spec().levels()) {
      if (level.tail() == tail && level.share() * rows > reach + 0.5) {
        fits.add(new LevelFit.NotFitted(level, notInTheTail(level, reach).as(Message.Kind.STOP)));
      } else if (level.tail() == tail) {
        levels.add(level);
      }
    }
    if (levels.isEmpty()) {
      return Diagnosed.plain(fits);
    }

    double nearest = levels.stream().mapToDouble(TailLevel::share).max().orElseThrow();
    int[] run = given != null ? new int[] {given} : choice.stableRun(nearest);
    long positive = Arrays.stream(sample.target()).filter(y -> tail.sign() * y > 0).count();
    int k = given != null ? given : choice.forShiftedTail(run, positive);
    double pooledRows = windows.effectiveRows(points, layout.bandwidths());
    IntFunction<SharedShape> shapeAt = at -> SharedShape.of(probes, pooledRows, (double) at / rows);
    SharedShape shape = shapeAt.apply(k);
    Law power = powerLaw(run);
    Law shifted = shiftedLaw(k, shape);
    Diagnosed<Law> chosen =
        options.law() == TailLaw.SHIFTED
            ? Diagnosed.plain(shifted)
            : shape.rejectsPowerLaw()
                ? onRejection(power, shifted, levels, probes)
                : Diagnosed.plain(power);
    Law law = chosen.value();
    boolean shifts = law.equals(shifted);

    Diagnostics found = chosen.diagnostics();
    for (TailLevel level : levels) {
      found =
          found
              .plus(describe(level, law, probes))
              .with(level, "Mean generalized Pareto shape", shape.value())
              .with(level, "Tail law", shifts ? "shifted" : "power");
      if (!automatic && level.share() * rows > law.k() + 0.5) {
        found = found.with(notInTheTail(level, law.k()));
      }
    }
    if (law.k() < FEW_ROWS) {
      found = found.with(fewRows(law.k()));
    }

    int[] listed =
        IntStream.concat(Arrays.stream(choice.candidates()), Arrays.stream(law.ks()))
            .distinct()
            .sorted()
            .toArray();
    List<Law> others =
        execution
            .inner()
            .map(
                listed.length,
                (j, inner) ->
                    shifts ? shiftedLaw(listed[j], shapeAt.apply(listed[j])) : powerLaw(listed[j]));
    fits.addAll(curves(levels, law, others, writer, execution));
    return new Diagnosed<>(fits, found);
  }

  private Law powerLaw(int... ks) {
    double[] shares = Arrays.stream(ks).mapToDouble(k -> (double) k / rows).toArray();
    return new Law(ks, window -> PowerLawTail.average(window, shares));
  }

  private static Law shiftedLaw(int k, SharedShape shape) {
    return new Law(new int[] {k}, window -> ShiftedTail.fit(window, shape));
  }

  /** {@code others} are the law at each k of the stability table, ascending. */
  private List<LevelFit.Curve> curves(
      List<TailLevel> levels, Law law, List<Law> others, CurveWriter writer, Execution execution) {
    Mesh knots = layout.knots();
    List<LocalTail> fits =
        execution.map(knots.size(), (knot, inner) -> fitAt(knots.point(knot), law));
    List<double[]> points = layout.stabilityPoints();
    List<List<LocalTail>> paths =
        windowsAt(points, others.get(others.size() - 1).deepest(), execution).stream()
            .map(window -> others.stream().map(other -> other.fit().apply(window)).toList())
            .toList();
    List<LevelFit.Curve> curves = new ArrayList<>();
    for (Output curve : outputs(levels)) {
      List<StabilityPoint> stability = new ArrayList<>();
      for (int p = 0; p < points.size(); p++) {
        for (int j = 0; j < others.size(); j++) {
          int k = others.get(j).k();
          stability.add(
              new StabilityPoint(
                  curve.measure(),
                  curve.level(),
                  Mesh.boxed(points.get(p)),
                  k,
                  read(curve, paths.get(p).get(j)).value(),
                  Arrays.binarySearch(law.ks(), k) >= 0));
        }
      }
      List<CurveValue> readings = fits.stream().map(fit -> read(curve, fit)).toList();
      curves.add(writer.curve(curve.measure(), curve.level(), readings).withStability(stability));
    }
    return curves;
  }

  private List<Output> outputs(List<TailLevel> levels) {
    List<Output> outputs = new ArrayList<>(List.of(index()));
    for (Measure measure : sample.spec().measures()) {
      if (measure.hasLevel()) {
        levels.forEach(level -> outputs.add(new Output(measure, level)));
      }
    }
    return outputs;
  }

  private Output index() {
    return new Output(Measure.TAIL_INDEX, new TailLevel(Double.NaN, tail));
  }

  private LocalTail fitAt(double[] point, Law law) {
    Flaw flaw = layout.flawAt(point);
    return flaw == Flaw.NONE
        ? law.fit().apply(windows.at(point, layout.bandwidths(), (double) law.deepest() / rows))
        : PowerLawTail.missing(flaw);
  }

  private CurveValue read(Output curve, LocalTail fit) {
    double bandwidth = layout.firstBandwidth();
    if (!curve.measure().hasLevel()) {
      return fit.tailIndex(intervals, bandwidth);
    }
    double share = curve.level().share();
    return fit.extrapolate(curve.measure(), share, options.intervalFormula(), intervals, bandwidth)
        .rescaled(0, tail.sign());
  }

  /** The mean over the probes that have a value. */
  private double typical(Output curve, Law law, List<TailWindow> probes) {
    return probes.stream()
        .mapToDouble(probe -> read(curve, law.fit().apply(probe)).value().estimate())
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private List<TailWindow> windowsAt(List<double[]> points, int k, Execution execution) {
    double share = (double) k / rows;
    return execution
        .inner()
        .map(points.size(), (p, inner) -> windows.at(points.get(p), layout.bandwidths(), share));
  }

  private Diagnostics describe(TailLevel level, Law law, List<TailWindow> probes) {
    Diagnostics found = Diagnostics.NONE.with(level, "k", law.k());
    if (law.ks().length > 1) {
      found = found.with(level, "Averaged over k", law.ks()[0] + " to " + law.deepest());
    }
    return found
        .with(level, "Rows in the tail", law.k())
        .with(level, "Mean tail index", typical(index(), law, probes));
  }

  /** A given k was chosen for the power law, which then stays unless the figures differ clearly. */
  private Diagnosed<Law> onRejection(
      Law power, Law shifted, List<TailLevel> levels, List<TailWindow> probes) {
    TailLevel last = Collections.min(levels, Comparator.comparingDouble(TailLevel::share));
    boolean clear =
        Stream.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL)
            .map(measure -> new Output(measure, last))
            .mapToDouble(curve -> typical(curve, power, probes) / typical(curve, shifted, probes))
            .anyMatch(ratio -> !(Math.abs(Math.log(ratio)) < Math.log(CLEAR_RATIO)));
    boolean shifts = options.law() == TailLaw.AUTO && (clear || options.k() == null);
    Output quantile = new Output(Measure.QUANTILE, last);
    Message message =
        Message.note(
                shifts
                    ? "The %s tail is not a pure power law, so it is extended as a shifted (generalized Pareto) tail."
                    : "The %s tail is extended as a power law, but a shifted (generalized Pareto) tail fits it better.",
                Words.option(tail))
            .withDetail(
                "A typical quantile at level %s is %s by the shifted tail, and %s by the power law.",
                Words.exact(last.level()),
                Words.rounded(typical(quantile, shifted, probes)),
                Words.rounded(typical(quantile, power, probes)));
    if (clear && !shifts) {
      message =
          message
              .as(Message.Kind.WARNING)
              .withRemedy(
                  "Choose auto under %s, with the corrected interval formula.",
                  Words.setting("Tail law"));
    }
    return new Diagnosed<>(shifts ? shifted : power, Diagnostics.NONE.with(message));
  }

  private Message notInTheTail(TailLevel level, int k) {
    return Message.warning(
            "Level %s is not in the far %s tail, which here is the most extreme %s.",
            Words.exact(level.level()), Words.option(tail), Words.count(k, "row"))
        .withRemedy(
            "Use a more extreme level, or expected shortfall regression or the Extremile Regression Learner, which need no law for the tail.");
  }

  private Message fewRows(int k) {
    return Message.warning(
            "The %s tail's index rests on only %s, so the extrapolation is imprecise.",
            Words.option(tail), Words.count(k, "row"))
        .withRemedy("Use more rows.");
  }
}
