package org.extremereg.core.shortfall.irock;

import java.util.Arrays;
import java.util.Optional;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.step.Influence;
import org.extremereg.core.shortfall.step.TailProblem;

/**
 * The local linear fit (D.1) in each bin, as a weighted sum: a bin's estimate at its point is Σ
 * ℓᵢZᵢ over its rows. Where the fit is near singular, and after recursive splits, the estimate is
 * the bin's mean, at its mean features.
 *
 * @param points {@code points[column][bin]}
 * @param sizes the weights γ of (D.2); zero for a bin that a bootstrap sample lacks
 * @param loadings each row's ℓ
 */
record LocalFits(FeatureBins bins, double[][] points, double[] sizes, double[] loadings) {

  /**
   * A local fit that keeps less than this share of its bin's information has twice the mean's
   * standard error, and counts as near singular.
   */
  private static final double LEAST_INFORMATION = 0.25;

  static LocalFits of(TailProblem problem, FeatureBins bins, Execution execution) {
    LocalFits fits =
        new LocalFits(
            bins,
            new double[problem.design().width()][bins.count()],
            new double[bins.count()],
            new double[problem.rows()]);
    execution.forEach(bins.count(), bin -> fits.fill(problem, bin));
    return fits;
  }

  /** Each bin's Σ ℓᵢvᵢ. */
  double[] estimates(double[] values) {
    double[] estimates = new double[sizes.length];
    for (int i = 0; i < values.length; i++) {
      estimates[bins.ofRow()[i]] += loadings[i] * values[i];
    }
    return estimates;
  }

  /** Least squares of the bins' estimates on their points under {@code weights}, row by row. */
  Influence influence(TailProblem problem, double[] weights, double[] quantileResiduals) {
    int[] ofRow = bins.ofRow();
    double[][] columns = problem.columns().clone();
    for (int j : bins.continuous()) {
      columns[j] = problem.perRow(i -> points[j][ofRow[i]]);
    }
    return new Influence(
        columns, problem.perRow(i -> weights[ofRow[i]] * loadings[i]), quantileResiduals);
  }

  private void fill(TailProblem problem, int bin) {
    int[] rows = bins.rows()[bin];
    double[] weights = Arrays.stream(rows).mapToDouble(problem.design()::weight).toArray();
    double total = Arrays.stream(weights).sum();
    for (int j = 0; j < points.length; j++) {
      points[j][bin] = problem.columns()[j][bins.central()[bin]];
    }
    boolean local = bins.continuous().length > 0 && !bins.recursive();
    if (total == 0 || (local && fitLocally(problem, bin, weights, total))) {
      return;
    }
    sizes[bin] = total;
    for (int k = 0; k < rows.length; k++) {
      loadings[rows[k]] = weights[k] / total;
    }
    for (int j : bins.continuous()) {
      points[j][bin] =
          Arrays.stream(rows).mapToDouble(i -> loadings[i] * problem.columns()[j][i]).sum();
    }
  }

  private boolean fitLocally(TailProblem problem, int bin, double[] weights, double total) {
    int[] rows = bins.rows()[bin];
    double[][] local = new double[bins.continuous().length + 1][rows.length];
    Arrays.fill(local[0], 1);
    for (int c = 1; c < local.length; c++) {
      int j = bins.continuous()[c - 1];
      Arrays.setAll(local[c], k -> problem.columns()[j][rows[k]] - points[j][bin]);
    }
    Optional<Cholesky> gram =
        Cholesky.ifPositive(Columns.gram(local, weights, Execution.sequential()));
    if (gram.isEmpty()) {
      return false;
    }
    double[] first = gram.get().solve(Matrices.unit(local.length, 0));
    if (1 / first[0] < LEAST_INFORMATION * total) {
      return false;
    }
    sizes[bin] = 1 / first[0];
    double[] unweighted = Columns.times(local, first, Execution.sequential());
    for (int k = 0; k < rows.length; k++) {
      loadings[rows[k]] = weights[k] * unweighted[k];
    }
    return true;
  }
}
