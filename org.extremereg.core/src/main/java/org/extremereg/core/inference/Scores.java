package org.extremereg.core.inference;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.sums.RowValues;
import org.extremereg.core.design.sums.SummedDesign;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.jspecify.annotations.Nullable;

/** The middle of a sandwich covariance, for the estimating equation Σ xᵢsᵢ = 0. */
public final class Scores {
  private Scores() {}

  /**
   * Σ sᵢ²xᵢxᵢ′; with G clusters, G/(G − 1) Σ u u′, where u sums xᵢsᵢ over one cluster (Liang and
   * Zeger 1986).
   */
  public static double[][] variance(
      double[][] columns, double[] scores, @Nullable Clusters clusters, Execution execution) {
    if (clusters == null) {
      double[] squares = new double[scores.length];
      for (int i = 0; i < squares.length; i++) {
        squares[i] = scores[i] * scores[i];
      }
      return Columns.gram(columns, squares, execution);
    }
    return clusterVariance(clusterTotals(columns, scores, clusters, execution), execution);
  }

  /** G/(G − 1) Σ u u′ of {@link #clusterTotals}, which may be stacked from several equations. */
  public static double[][] clusterVariance(double[][] totals, Execution execution) {
    int count = totals[0].length;
    return Matrices.scaled(Columns.gram(totals, null, execution), count / (count - 1.0));
  }

  /** The totals of a design with clusters, which is always in memory. */
  public static double[][] clusterTotals(SummedDesign rows, RowValues scores, Clusters clusters) {
    return rows.matrix(
            batch ->
                clusterTotals(
                    batch.design().columns(), batch.get(scores), clusters, batch.execution()))
        .get();
  }

  /**
   * The sum of xᵢsᵢ over each cluster, as {@code totals[column][cluster]}. Crossed clusters follow,
   * so that their variances add up.
   */
  public static double[][] clusterTotals(
      double[][] columns, double[] scores, Clusters clusters, Execution execution) {
    double[][] totals = new double[columns.length][clusters.count()];
    int[] cluster = clusters.ofRow();
    execution.forEach(
        columns.length,
        j -> {
          for (int i = 0; i < scores.length; i++) {
            totals[j][cluster[i]] += columns[j][i] * scores[i];
          }
        });
    if (clusters.crossed() != null) {
      double[][] more = clusterTotals(columns, scores, clusters.crossed(), execution);
      Arrays.setAll(
          totals,
          j -> DoubleStream.concat(Arrays.stream(totals[j]), Arrays.stream(more[j])).toArray());
    }
    return totals;
  }
}
