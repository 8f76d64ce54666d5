package org.extremereg.core.linear;

import java.util.Arrays;
import org.extremereg.core.data.Rows;
import org.extremereg.core.run.Execution;

/**
 * Finds the columns of a matrix that are not combinations of earlier ones. What a column has of its
 * own can only grow with more rows, so a sample usually proves it for all of them.
 */
public final class Independence {
  /** The first sample has so many rows a column, and the second so many times as many. */
  private static final int ROWS_PER_COLUMN = 3;

  private static final int GROWTH = 16;

  /** Enough to meet a category of one row in a hundred. */
  private static final int FEWEST_ROWS = 500;

  /** For the rounding error of the sample's own sums. */
  private static final double MARGIN = 10;

  private Independence() {}

  /** Takes {@code columns[j][row]}, and a bound on the size of each column's values. */
  public static int[] columns(double[][] columns, double[] largest, Execution execution) {
    int rows = columns[0].length;
    double[] squares = Arrays.stream(largest).map(size -> MARGIN * rows * size * size).toArray();
    for (long count = Math.max(FEWEST_ROWS, ROWS_PER_COLUMN * columns.length);
        4 * count <= rows;
        count *= GROWTH) {
      double[][] sample = Columns.select(columns, Rows.evenly(rows, (int) count));
      int[] found = Cholesky.independentColumns(Columns.gram(sample, null, execution), squares);
      if (found.length == columns.length) {
        return found;
      }
    }
    return Cholesky.independentColumns(Columns.gram(columns, null, execution));
  }
}
