package org.extremereg.report.figures.coefficients;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.TailModel;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Series;
import org.extremereg.report.content.Style;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.figures.Palette;
import org.extremereg.report.figures.Ranges;
import org.extremereg.report.figures.Whiskers;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.parts.Variables;

/** A time series' quantile slopes with each kind of interval, side by side. */
public final class IntervalKindsFigure {
  // What one figure can hold and still be read; the caption says what is left out.
  private static final int MOST_PANELS = 6;
  private static final int MOST_LEVELS = 19;

  private IntervalKindsFigure() {}

  /** Empty unless the model holds the comparison; of several groups, the riskiest is shown. */
  public static Optional<Figure> of(TailModel model) {
    Caption caption = new Caption();
    List<GroupFit> compared =
        model.fits().stream()
            .filter(fit -> fit.facts().first(Fact.RivalInterval.class).isPresent())
            .toList();
    return caption.groups(model, compared, 1).stream()
        .findFirst()
        .map(fit -> figure(model, fit, caption))
        .filter(figure -> !figure.panels().isEmpty());
  }

  private static Figure figure(TailModel model, GroupFit fit, Caption caption) {
    List<Fact.RivalInterval> all = fit.facts().all(Fact.RivalInterval.class);
    List<String> kinds = all.stream().map(Fact.RivalInterval::inference).distinct().toList();
    List<Double> levels =
        caption.levels(
            all.stream().map(Fact.RivalInterval::level).distinct().sorted().toList(), MOST_LEVELS);
    List<String> variables =
        new Variables(List.of(fit))
            .effects().stream()
                .filter(name -> all.stream().anyMatch(rival -> rival.variable().equals(name)))
                .toList();
    caption.add(
        "The estimate is the same; the kinds differ in how they allow for dependence over time.");
    List<Panel> panels = new ArrayList<>();
    for (String variable :
        caption.top(
            variables, MOST_PANELS, "coefficient", "the clearest", name -> clarity(all, name))) {
      List<Series> series = new ArrayList<>();
      for (String kind : kinds) {
        Style style = Palette.style(series.size(), kinds.size(), series.size());
        List<Interval> values = levels.stream().map(at -> find(all, variable, kind, at)).toList();
        series.add(Whiskers.of(kind, style, values));
      }
      Axis x = Axis.of("Level", levels.stream().map(Phrases::level).toList());
      Axis y = Ranges.whole("Change in " + model.spec().target(), series, 0);
      panels.add(new Panel(variable, x, y, false, Whiskers.sideBySide(series), List.of(0.0)));
    }
    String group = model.spec().group() == null ? "" : ": " + fit.group();
    return caption.figure(
        "The quantile's coefficients with each kind of interval" + group,
        panels,
        model.spec().confidence());
  }

  private static double clarity(List<Fact.RivalInterval> all, String variable) {
    return all.stream()
        .filter(rival -> rival.variable().equals(variable))
        .mapToDouble(rival -> ModelParts.clarity(rival.interval()))
        .sum();
  }

  private static Interval find(
      List<Fact.RivalInterval> all, String variable, String kind, double level) {
    return all.stream()
        .filter(rival -> rival.variable().equals(variable) && rival.inference().equals(kind))
        .filter(rival -> rival.level() == level)
        .map(Fact.RivalInterval::interval)
        .findFirst()
        .orElse(Interval.MISSING);
  }
}
