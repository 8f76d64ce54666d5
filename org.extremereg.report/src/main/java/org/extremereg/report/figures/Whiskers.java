package org.extremereg.report.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.model.Interval;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.content.Style;

/** Estimates as markers on bars, one in each category of an axis. */
public final class Whiskers {
  /** The share of a category that its bars may fill; the rest parts it from its neighbours. */
  private static final double WIDTH = 0.7;

  /** Two or three bars stay this close, as a share of their strip, so that they read as a set. */
  private static final double WIDEST_STEP = 1 / 3.5;

  private Whiskers() {}

  /** At the positions 0, 1, 2 and so on. */
  public static Series of(String name, Style style, List<Interval> values) {
    double[] positions = IntStream.range(0, values.size()).asDoubleStream().toArray();
    return new Series(name, Series.Shape.WHISKERS, style, Points.of(positions, values));
  }

  /** The series moved apart, so that they stand side by side within each category. */
  public static List<Series> sideBySide(List<Series> series) {
    return sideBySide(series, 0, WIDTH);
  }

  /** The same, within a strip of the given width around {@code centre}. */
  public static List<Series> sideBySide(List<Series> series, double centre, double width) {
    double step = Math.min(width * WIDEST_STEP, width / series.size());
    List<Series> moved = new ArrayList<>();
    for (Series each : series) {
      double by = centre + step * (moved.size() - (series.size() - 1) / 2.0);
      moved.add(each.withPoints(each.points().shifted(by)));
    }
    return moved;
  }
}
