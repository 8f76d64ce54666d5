package org.extremereg.core.design;

import java.util.Arrays;
import java.util.List;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Rows;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.jspecify.annotations.Nullable;

/**
 * The rows that effects are averaged over.
 *
 * @param columns a {@link Design}'s columns in these rows; none if no gradient is wanted
 * @param weights null when every row counts the same
 * @param total the number of rows that these stand for
 */
public record Population(
    RawColumns raw,
    double[][] columns,
    double @Nullable [] weights,
    @Nullable Clusters clusters,
    long total) {
  /** Enough for a mean; more would cost as much as the fit. */
  public static final int MOST_ROWS = 50_000;

  private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

  /**
   * A value for each row, with their mean.
   *
   * @param variance of the mean, from one draw of these rows to another
   */
  record Mean(double[] values, double mean, double variance) {}

  /** One row of each stretch, at a place that moves so that it follows no cycle of the table. */
  public static int[] thinnedRows(int count) {
    int[] starts = Rows.evenly(count, MOST_ROWS);
    int[] rows = new int[starts.length];
    for (int k = 0; k < rows.length; k++) {
      int end = k + 1 < rows.length ? starts[k + 1] : count;
      rows[k] = starts[k] + (int) (k * GOLDEN_RATIO % 1 * (end - starts[k]));
    }
    return rows;
  }

  Population thinned() {
    if (raw.rows() <= MOST_ROWS) {
      return this;
    }
    int[] rows = thinnedRows(raw.rows());
    List<Column> features = raw.all().stream().map(column -> column.select(rows)).toList();
    Clusters all = clusters;
    return new Population(
        new RawColumns(features, rows.length),
        Columns.select(columns, rows),
        weights == null ? null : Matrices.select(weights, rows),
        all == null
            ? null
            : new Clusters(Arrays.stream(rows).map(row -> all.ofRow()[row]).toArray(), all.count()),
        total);
  }

  Mean mean(double[] values) {
    double weight = totalWeight();
    double mean = Arrays.stream(weighted(values)).sum() / weight;
    double[] sums = new double[clusters == null ? values.length : clusters.count()];
    for (int i = 0; i < values.length; i++) {
      sums[clusters == null ? i : clusters.ofRow()[i]] +=
          (weights == null ? 1 : weights[i]) * (values[i] - mean) / weight;
    }
    return new Mean(values, mean, Columns.dot(sums, sums));
  }

  /** The mean of the values times each column. */
  double[] crossMeans(double[] values) {
    double weight = totalWeight();
    return Arrays.stream(Columns.transposeTimes(columns, weighted(values), Execution.sequential()))
        .map(sum -> sum / weight)
        .toArray();
  }

  /** The variance of a mean of all the rows, over that of a mean of these. */
  public double varianceRatio() {
    return clusters == null ? Math.min(raw.rows(), MOST_ROWS) / (double) total : 1;
  }

  private double totalWeight() {
    return weights == null ? raw.rows() : Arrays.stream(weights).sum();
  }

  private double[] weighted(double[] values) {
    double[] own = weights;
    if (own == null) {
      return values;
    }
    double[] products = new double[values.length];
    Arrays.setAll(products, i -> own[i] * values[i]);
    return products;
  }
}
