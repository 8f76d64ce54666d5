package org.extremereg.core.boost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.TextColumn;

/**
 * How one feature is read: a number by its bin and as a straight line, or a category by its code.
 *
 * @param edges ascending; a value above k of them is in bin k. Each lies between two values
 * @param low where the straight line starts; it is level outside
 * @param categories their number; 0 for a numeric feature
 */
public record Binning(List<Double> edges, double low, double high, int categories) {
  /** A bin's number fits a byte. */
  static final int MOST_BINS = 256;

  private static final int FEWEST_ROWS = 5;

  /** So many rows place the edges well enough. */
  private static final int MOST_ROWS = 100_000;

  /** The line is level for this share of the rows at each end, so that outliers cannot tilt it. */
  private static final double TRIMMED = 0.005;

  public Binning {
    edges = List.copyOf(edges);
    if (edges.size() >= MOST_BINS || categories < 0) {
      throw new IllegalArgumentException("A feature has an impossible number of bins.");
    }
  }

  /** The column must be complete, and hold numbers or categories. */
  public static Binning of(Column column) {
    return column instanceof TextColumn text
        ? new Binning(List.of(), 0, 0, text.categories().size())
        : of(((NumberColumn) column).values());
  }

  /** Bins are narrower towards the ends, where a skewed feature has most of its range. */
  public static Binning of(double[] values) {
    double[] sorted = NumberColumn.pick(values, Rows.evenly(values.length, MOST_ROWS));
    Arrays.sort(sorted);
    int rows = sorted.length;
    boolean few =
        IntStream.range(1, rows).filter(i -> sorted[i] > sorted[i - 1]).count() < MOST_BINS;
    List<Double> edges = new ArrayList<>();
    int start = 0;
    for (int i = FEWEST_ROWS; i <= rows - FEWEST_ROWS; i++) {
      boolean due = i - start >= FEWEST_ROWS && (few || slot(i, rows) > slot(start, rows));
      if (due && sorted[i] > sorted[i - 1]) {
        edges.add(sorted[i - 1] + (sorted[i] - sorted[i - 1]) / 2);
        start = i;
      }
    }
    int trimmed = Math.min((rows - 1) / 2, Math.max(FEWEST_ROWS - 1, (int) (TRIMMED * rows)));
    return new Binning(edges, sorted[trimmed], sorted[rows - 1 - trimmed], 0);
  }

  /** With a line that goes on beyond the data, by this share of its length. */
  public Binning extended(double share) {
    return new Binning(edges, low - share * (high - low), high + share * (high - low), categories);
  }

  public boolean nominal() {
    return categories > 0;
  }

  private static int slot(int rank, int rows) {
    double share = (double) rank / rows;
    return (int) (MOST_BINS * (share + 2 * Math.asin(Math.sqrt(share)) / Math.PI) / 2);
  }
}
