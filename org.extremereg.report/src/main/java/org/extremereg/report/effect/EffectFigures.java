package org.extremereg.report.effect;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.effect.Arm;
import org.extremereg.core.effect.Assignment;
import org.extremereg.core.effect.Effect;
import org.extremereg.core.effect.EffectPlan;
import org.extremereg.core.effect.EffectResult;
import org.extremereg.core.effect.GroupResult;
import org.extremereg.core.model.Interval;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.content.Style;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.figures.Palette;
import org.extremereg.report.figures.Ranges;
import org.extremereg.report.figures.TargetScale;
import org.extremereg.report.parts.Phrases;

/** The arms' tails, the effect across levels, and the power of the next trial. */
record EffectFigures(Wording words, List<Comparison> comparisons, Output output) {
  // What one figure can hold and still be read; the caption says what is left out.
  private static final int MOST_PANELS = 12;
  private static final int MOST_ARMS = 7;
  private static final int MOST_PLANS = 12;

  /** Fewer levels are drawn as separate bars, since a line would suggest values between them. */
  private static final int LEVELS_OF_A_LINE = 3;

  /** The band is always drawn whole this many percentage points to each side of the median. */
  private static final double BODY_REACH = 45.5;

  private EffectPlan plan() {
    return words.result().plan();
  }

  List<Figure> figures() {
    return plan().detect() == null
        ? List.of(tails(), acrossLevels())
        : List.of(tails(), acrossLevels(), power());
  }

  private Figure tails() {
    Caption caption = new Caption();
    caption.add(
        "Each curve shows how many cases lie beyond a value. The horizontal distance from the control's curve is the %s. The far ends rest on few rows, and may part by chance.",
        words.noun());
    if (!plan().features().isEmpty()) {
      caption.add("The arms are weighted to be alike in the features.");
    }
    List<Tail> tails = askedTails();
    List<GroupResult> groups =
        caption.top(
            words.result().groups().stream().filter(group -> group.failure() == null).toList(),
            MOST_PANELS / tails.size(),
            "group",
            "those with the most rows",
            GroupResult::rows);
    List<String> arms =
        caption.first(
            groups.stream().flatMap(g -> g.arms().stream()).map(Arm::name).distinct().toList(),
            MOST_ARMS,
            "arm",
            "the first");
    List<Panel> panels =
        groups.stream().flatMap(g -> tails.stream().map(tail -> tail(g, tail, arms))).toList();
    return caption.figure(
        (tails.size() > 1 ? "The tails of " : "The tail of ")
            + plan().target()
            + (plan().assignment() == Assignment.INSTRUMENT ? " among the compliers" : "")
            + ", by "
            + plan().treatment(),
        panels,
        plan().confidence());
  }

  private List<Tail> askedTails() {
    List<Tail> tails =
        plan().levels().stream()
            .filter(at -> at.level() != 0.5)
            .map(at -> at.level() < 0.5 ? Tail.LOWER : Tail.UPPER)
            .distinct()
            .toList();
    List<Tail> varying = Stream.of(Tail.LOWER, Tail.UPPER).filter(this::varies).toList();
    return tails.size() == 1 ? tails : varying.isEmpty() ? List.of(Tail.UPPER) : varying;
  }

  /** Where most cases are zero, a tail may be a single value. */
  private boolean varies(Tail tail) {
    return words.result().groups().stream()
            .flatMap(group -> group.arms().stream())
            .flatMap(arm -> half(arm, tail).stream())
            .mapToDouble(Arm.Quantile::value)
            .distinct()
            .limit(2)
            .count()
        > 1;
  }

  private static List<Arm.Quantile> half(Arm arm, Tail tail) {
    return arm.quantiles().stream().filter(q -> tail.sign() * (q.level() - 0.5) >= 0).toList();
  }

  private Panel tail(GroupResult group, Tail tail, List<String> arms) {
    List<Series> series = new ArrayList<>();
    for (Arm arm : group.arms()) {
      int k = arms.indexOf(arm.name());
      List<Arm.Quantile> half = half(arm, tail);
      if (k >= 0) {
        series.add(
            new Series(
                words.label(arm.name()) + (k == 0 ? " (control)" : ""),
                Series.Shape.CURVE,
                Palette.style(k, arms.size(), k),
                Points.of(
                    half.stream().mapToDouble(Arm.Quantile::value).toArray(),
                    half.stream()
                        .mapToDouble(q -> 100 * new TailLevel(q.level(), tail).share())
                        .toArray())));
      }
    }
    String side = Words.option(tail) + " tail";
    String share = "Percent of cases " + Phrases.side(tail);
    return Panel.of(
        plan().group() == null ? Phrases.capitalised(side) : words.label(group) + ": " + side,
        Ranges.x(plan().target(), Axis.Kind.NUMBER, series),
        Ranges.y(share, series, TargetScale.LOG_IF_POSITIVE, new Caption()),
        series);
  }

  private List<Comparison> shown(Caption caption) {
    return caption.top(
        comparisons, MOST_PANELS, "comparison", "the clearest", one -> -one.at(output).pValue());
  }

  private Figure acrossLevels() {
    Caption caption = new Caption();
    List<Panel> panels = new ArrayList<>();
    List<Comparison> shown = shown(caption);
    String noun = Phrases.capitalised(words.noun());
    for (Comparison one : shown) {
      List<Effect> curve = one.arm().curve();
      if (curve.isEmpty()) {
        caption.add("Where the rows are too few for a band, there is no chart.");
        continue;
      }
      List<Series> series =
          new ArrayList<>(List.of(series(noun + ", with its band", 0, curve, Effect::band)));
      if (words.decomposed()) {
        Points raw = points(curve, e -> Interval.around(e.rawDifference(), 0)).withoutBounds();
        series.add(new Series("Raw gap", series.get(0).shape(), Palette.style(1, 3, 1), raw));
      }
      panels.add(levels(one.title(), noun + " in units of " + plan().target(), series, caption));
      List<Effect> relative = curve.stream().filter(e -> !words.percent(e).missing()).toList();
      if (shown.size() == 1 && relative.size() == curve.size() && !words.logarithm()) {
        Series percent = series("In percent, with intervals", 2, curve, words::percent);
        panels.add(levels("", noun + " in percent of the control", List.of(percent), caption));
        caption.add("The intervals in percent hold for one level at a time.");
      }
    }
    String band =
        Words.format(
            "The band holds with %s confidence for all levels%s at once, so it is wider than a single interval. Where it leaves out zero, the %s is clear.",
            Words.percent(plan().confidence()),
            shown.stream().anyMatch(one -> one.group().comparisons().size() > 1) ? " and arms" : "",
            words.noun());
    if (comparisons.size() == 1 && !panels.isEmpty()) {
      caption.add(Phrases.capitalised(BandReading.of(comparisons.get(0)).sentence()));
    }
    // Given the panels, the caption would call the band pointwise.
    String rest = caption.figure("", List.of(), plan().confidence()).caption();
    return new Figure(
        "The " + words.noun() + " across levels, against " + words.label(words.result().control()),
        panels.isEmpty() ? rest : (band + " " + rest).strip(),
        panels);
  }

  private static Series series(
      String name, int colour, List<Effect> curve, Function<Effect, Interval> value) {
    return new Series(
        name,
        curve.size() < LEVELS_OF_A_LINE ? Series.Shape.WHISKERS : Series.Shape.CURVE,
        Palette.style(colour, 3, 0),
        points(curve, value));
  }

  private static Points points(List<Effect> curve, Function<Effect, Interval> value) {
    return Points.of(
        curve.stream().mapToDouble(effect -> 100 * effect.level().level()).toArray(),
        curve.stream().map(value).toList());
  }

  private static Panel levels(String title, String axis, List<Series> series, Caption caption) {
    return new Panel(
        title,
        Ranges.x("Level of the quantile, in percent", Axis.Kind.NUMBER, 0, 100),
        withoutFlares(axis, series, caption),
        false,
        series,
        List.of(0.0));
  }

  /** A band that flares at the outermost levels would press all the others into a line. */
  private static Axis withoutFlares(String label, List<Series> series, Caption caption) {
    Points band = series.get(0).points();
    int[] body =
        IntStream.range(0, band.size())
            .filter(i -> Math.abs(band.x()[i] - 50) <= BODY_REACH)
            .toArray();
    List<Series> matters = new ArrayList<>(List.of(series.get(0).withPoints(band.select(body))));
    series.forEach(each -> matters.add(each.withPoints(each.points().withoutBounds())));
    Axis inner = Ranges.whole(label, matters, 0);
    Axis whole = Ranges.whole(label, series, 0);
    double[] kept =
        Ranges.withoutStrays(whole.min(), whole.max(), new double[] {inner.min(), inner.max()});
    if (kept[0] > whole.min() || kept[1] < whole.max()) {
      caption.add("At the outermost levels the band runs off the chart.");
    }
    return new Axis(label, Axis.Kind.NUMBER, kept[0], kept[1], List.of());
  }

  private Figure power() {
    Caption caption = new Caption();
    List<Panel> panels = new ArrayList<>();
    for (Comparison one : shown(caption)) {
      List<Effect> all = one.arm().effects();
      Palette palette =
          Palette.of(all.stream().map(e -> new Output(e.measure(), e.level())).toList());
      List<Effect> planned = all.stream().filter(e -> Double.isFinite(e.rowsNeeded())).toList();
      List<Series> series =
          caption
              .top(planned, MOST_PLANS, "measure", "the outermost", e -> -e.level().share())
              .stream()
              .map(e -> power(e, palette.style(new Output(e.measure(), e.level()))))
              .toList();
      if (!series.isEmpty()) {
        panels.add(
            new Panel(
                one.title(),
                Ranges.x("Rows in each arm", Axis.Kind.LOG, series),
                Ranges.whole("Power in percent", series, 0, 100),
                false,
                series,
                List.of(100 * plan().power())));
      }
    }
    caption.add(
        panels.isEmpty()
            ? "These rows do not suffice to plan a trial at any of the levels."
            : "Power is the chance that a trial finds a change of this size to be clear. The grey line marks the "
                + Words.percent(plan().power())
                + " that was asked for. The new trial is taken to be like this table.");
    String size = Wording.change(Objects.requireNonNull(plan().detect()));
    return caption.figure("The size of a trial that finds " + size, panels, plan().confidence());
  }

  private Series power(Effect effect, Style style) {
    List<EffectResult.Power> curve = words.result().powerCurve(effect);
    return new Series(
        Phrases.capitalised(Wording.measure(effect)),
        Series.Shape.CURVE,
        style,
        Points.of(
            curve.stream().mapToDouble(EffectResult.Power::rowsPerArm).toArray(),
            curve.stream().mapToDouble(point -> 100 * point.power()).toArray()));
  }
}
