package org.extremereg.report.figures;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;

/**
 * Reduces a figure to what its picture shows, for a file that may travel without the data. Values
 * of single rows are rounded to about a pixel, and lose their order and their row numbers. A
 * model's estimates stay exact.
 */
public final class DrawingPrecision {
  /** About the length of an axis on a page. */
  private static final int PIXELS = 500;

  /** Dates are not rounded beyond the day: when the exceedances came is what their chart is for. */
  private static final double[] TIME_UNITS = {86_400_000, 3_600_000, 60_000, 1000};

  /** A curve's points are this much finer, so that it stays smooth. */
  private static final int SUBPIXELS = 10;

  private DrawingPrecision() {}

  public static Figure of(Figure figure) {
    List<Panel> panels = figure.panels().stream().map(DrawingPrecision::of).toList();
    return new Figure(figure.title(), figure.caption(), panels);
  }

  /** The nearest round value that lies on about the same pixel, or at the edge of the axis. */
  public static double rounded(Axis axis, double value) {
    if (value < axis.min() || value > axis.max()) {
      return value < axis.min() ? widened(axis).min() : widened(axis).max();
    }
    return rounded(value, pixel(axis, value), axis, RoundingMode.HALF_EVEN);
  }

  private static Panel of(Panel panel) {
    boolean overRows =
        panel.series().stream().anyMatch(panel::showsRows)
            && panel.x().kind() != Axis.Kind.CATEGORY;
    List<Series> series = new ArrayList<>();
    for (Series each : panel.series()) {
      if (panel.showsRows(each)) {
        series.add(each.withPoints(rows(panel, each.points())));
      } else {
        series.add(overRows ? each.withPoints(curve(panel.x(), each.points())) : each);
      }
    }
    Axis x = widened(panel.x());
    return new Panel(panel.title(), x, widened(panel.y()), panel.sideways(), series, panel.rules());
  }

  /** Sorted by x first, so that a path keeps its course. */
  private static Points rows(Panel panel, Points exact) {
    DoubleUnaryOperator up = value -> rounded(panel.y(), value);
    double[] x = map(exact.x(), value -> rounded(panel.x(), value));
    return new Points(x, map(exact.y(), up), map(exact.lower(), up), map(exact.upper(), up))
        .sorted();
  }

  /** A curve over the data starts and ends at the exact value of a row. */
  private static Points curve(Axis axis, Points points) {
    double[] x =
        map(
            points.x(),
            value -> rounded(value, pixel(axis, value) / SUBPIXELS, axis, RoundingMode.HALF_EVEN));
    return new Points(x, points.y(), points.lower(), points.upper());
  }

  /** An axis's ends lie at a known distance from the outermost rows, so they are rounded too. */
  private static Axis widened(Axis axis) {
    return axis.kind() == Axis.Kind.CATEGORY
        ? axis
        : new Axis(
            axis.label(),
            axis.kind(),
            rounded(axis.min(), pixel(axis, axis.min()), axis, RoundingMode.FLOOR),
            rounded(axis.max(), pixel(axis, axis.max()), axis, RoundingMode.CEILING),
            axis.categories());
  }

  /** The width of a pixel at a value, in the data's units. */
  private static double pixel(Axis axis, double value) {
    return axis.kind() == Axis.Kind.LOG
        ? value / PIXELS * (StrictMath.log(axis.max()) - StrictMath.log(axis.min()))
        : axis.max() / PIXELS - axis.min() / PIXELS;
  }

  private static double rounded(double value, double pixel, Axis axis, RoundingMode mode) {
    if (!Double.isFinite(value) || !(pixel >= Double.MIN_NORMAL && Double.isFinite(pixel))) {
      return value;
    }
    BigDecimal step =
        axis.kind() == Axis.Kind.DATE
            ? new BigDecimal(
                DoubleStream.of(TIME_UNITS).filter(unit -> unit <= pixel).findFirst().orElse(1))
            : Ranges.roundStep(pixel);
    return new BigDecimal(value).divide(step, 0, mode).multiply(step).doubleValue();
  }

  private static double[] map(double[] values, DoubleUnaryOperator function) {
    return Arrays.stream(values).map(function).toArray();
  }
}
