package org.extremereg.report.interval;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.interval.IntervalFindings;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.figures.Palette;
import org.extremereg.report.figures.Ranges;

/** The charts of an interval model, from its stored findings alone. */
public final class IntervalCharts {
  private static final int MOST_FEATURES = 15;

  private IntervalCharts() {}

  public static List<Figure> of(TailModel model) {
    return model.fits().stream()
        .filter(GroupFit::fitted)
        .limit(1)
        .map(fit -> importance(model, Objects.requireNonNull(fit.interval()).findings()))
        .toList();
  }

  private static Figure importance(TailModel model, IntervalFindings findings) {
    Caption caption = new Caption();
    List<IntervalFindings.Importance> shown =
        caption.first(findings.importance(), MOST_FEATURES, "feature", "those that matter most");
    double[] rows = IntStream.range(0, shown.size()).asDoubleStream().toArray();
    double[] tails = shown.stream().mapToDouble(each -> 100 * each.tails()).toArray();
    List<Series> series =
        List.of(
            new Series(
                "Tails", Series.Shape.WHISKERS, Palette.style(0, 1, 0), Points.of(rows, tails)));
    Panel panel =
        new Panel(
            "",
            Axis.of("", shown.stream().map(IntervalFindings.Importance::feature).toList()),
            Ranges.whole("Growth of the loss when shuffled, %", series, 0),
            true,
            series,
            List.of(0.0));
    return caption.figure(
        "The features that matter most for " + model.spec().target(),
        shown.isEmpty() ? List.of() : List.of(panel),
        model.spec().confidence());
  }
}
