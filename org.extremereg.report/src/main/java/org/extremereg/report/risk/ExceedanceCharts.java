package org.extremereg.report.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.figures.Palette;
import org.extremereg.report.figures.Ranges;
import org.extremereg.report.figures.TargetScale;
import org.extremereg.report.figures.TimePaths;
import org.extremereg.report.parts.Phrases;

/**
 * The panels that show a record of forecasts.
 *
 * @param quantile the legend's name for the quantile forecasts
 * @param panels how many share the figure's points
 */
record ExceedanceCharts(String quantile, String shortfall, int panels, double confidence) {
  private static final int SERIES_PER_PANEL = 4;

  /** An expected count, as exact as a reader needs it. */
  static String expected(double count) {
    return count < 100 ? Phrases.number(count, 1) : Words.format("%,.0f", count);
  }

  /** The actual values against their forecasts, from the position {@code first} on. */
  Panel overTime(String title, String axis, BacktestSeries one, int first, Caption caption) {
    int[] rows = IntStream.range(first, one.rows()).toArray();
    TimePaths paths = TimePaths.of(one.times().select(rows), SERIES_PER_PANEL * panels, caption);
    Points actual =
        Points.of(paths.x(), Matrices.select(one.actual(), rows))
            .ofRows(Arrays.stream(one.sourceRows()).skip(first).toArray());
    List<Series> series = new ArrayList<>(List.of(paths.actual(actual)));
    series.add(curve(quantile, 0, paths, Matrices.select(one.quantile(), rows)));
    if (one.shortfall().length > 0) {
      series.add(curve(shortfall, 1, paths, Matrices.select(one.shortfall(), rows)));
    }
    int[] beyond =
        Arrays.stream(one.exceedances()).map(t -> t - first).filter(t -> t >= 0).toArray();
    series.add(paths.exceedances("Exceedance", Palette.MARK, actual, beyond));
    Axis y = Ranges.y(axis, series, TargetScale.LINEAR, caption);
    return Panel.of(title, paths.axis(series), y, series);
  }

  Figure counts(List<BacktestSeries> all, Function<BacktestSeries, String> title, Caption caption) {
    caption.add(
        "With correct forecasts the count stays near the expected line. A steep stretch is a cluster of exceedances.");
    return caption.figure(
        "Running count of exceedances",
        all.stream().map(one -> counts(title.apply(one), one)).toList(),
        confidence);
  }

  private Panel counts(String title, BacktestSeries one) {
    double[] seen = new double[one.rows()];
    for (int position : one.exceedances()) {
      seen[position] = 1;
    }
    for (int t = 1; t < seen.length; t++) {
      seen[t] += seen[t - 1];
    }
    double share = one.forecast().level().share();
    double[] expected = IntStream.rangeClosed(1, seen.length).mapToDouble(t -> t * share).toArray();
    // A running count loses nothing by thinning, so the caption need not mention it.
    TimePaths paths = TimePaths.of(one.times(), SERIES_PER_PANEL * panels, new Caption());
    List<Series> series =
        List.of(curve("Seen", 0, paths, seen), curve("Expected", 1, paths, expected));
    Axis y = Ranges.whole("Exceedances so far", series, 0);
    return Panel.of(title, paths.axis(series), y, series);
  }

  private static Series curve(String name, int number, TimePaths paths, double[] values) {
    Points points = paths.thin(Points.of(paths.x(), values));
    return new Series(name, Series.Shape.CURVE, Palette.style(number, 2, number), points);
  }
}
