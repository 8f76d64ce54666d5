package org.extremereg.report.figures;

import java.util.List;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.content.Style;

/**
 * Series over time, of at most {@code most} points each.
 *
 * @param times a column of dates or numbers, ascending
 */
public record TimePaths(Column times, int most, Caption caption) {
  /** Keeps a figure under about a megabyte. */
  private static final int POINTS_IN_ALL = 24_000;

  /** More than a panel has pixels across. */
  private static final int MOST_POINTS = 1500;

  /** Paths that share a figure's points with {@code series} others. */
  public static TimePaths of(Column times, int series, Caption caption) {
    return new TimePaths(times, Math.min(MOST_POINTS, POINTS_IN_ALL / series), caption);
  }

  public double[] x() {
    return times instanceof DateColumn dates ? dates.millis() : ((NumberColumn) times).values();
  }

  public boolean thinned() {
    return times.size() > most;
  }

  public Axis axis(List<Series> series) {
    return Ranges.x(
        times.name(), times instanceof DateColumn ? Axis.Kind.DATE : Axis.Kind.PERIOD, series);
  }

  public Points thin(Points path) {
    if (thinned()) {
      caption.add("Long series are drawn by the peak and trough of each stretch.");
    }
    return path.select(Thinning.path(path.y(), most));
  }

  public Series actual(Points values) {
    return new Series("Actual", Series.Shape.TRACE, Palette.DATA, thin(values));
  }

  /**
   * Marks the actual values at the given positions. The largest alone would hide calm stretches.
   */
  public Series exceedances(String name, Style style, Points actual, int[] positions) {
    int marks = most / 2;
    if (positions.length > marks) {
      caption.add("Of many exceedances, a sample of %,d is marked, with the extremes.", marks);
    }
    Points all = actual.select(positions);
    return new Series(
        name, Series.Shape.FLAGS, style, all.select(Thinning.cloud(all.x(), all.y(), marks)));
  }
}
