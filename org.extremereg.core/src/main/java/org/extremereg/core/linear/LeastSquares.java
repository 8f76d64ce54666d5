package org.extremereg.core.linear;

import org.extremereg.core.run.Execution;
import org.jspecify.annotations.Nullable;

/** Weighted least squares on centred and scaled columns, by the normal equations. */
public final class LeastSquares {
  private final double[][] columns;
  private final double @Nullable [] weights;
  private final Cholesky factor;

  /** Factors X′WX once, or throws {@link SingularException}. Null weights are all 1. */
  public LeastSquares(double[][] columns, double @Nullable [] weights, Execution execution) {
    this.columns = columns;
    this.weights = weights;
    this.factor = Cholesky.of(Columns.gram(columns, weights, execution));
  }

  /** Without weights, for a caller that has X′X. */
  public LeastSquares(double[][] columns, double[][] gram) {
    this.columns = columns;
    this.weights = null;
    this.factor = Cholesky.of(gram);
  }

  /** The β that minimises Σ wᵢ(yᵢ − xᵢ′β)². */
  public double[] fit(double[] target, Execution execution) {
    double[] coefficients = solve(target.clone(), execution);
    // One step of refinement wins back the digits that the normal equations lose.
    double[] correction = solve(residuals(target, coefficients, execution), execution);
    return Matrices.sum(coefficients, correction);
  }

  /** y − Xβ. */
  public double[] residuals(double[] target, double[] coefficients, Execution execution) {
    double[] residuals = Columns.times(columns, coefficients, execution);
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = target[i] - residuals[i];
    }
    return residuals;
  }

  /** The factor of X′WX. */
  public Cholesky gram() {
    return factor;
  }

  private double[] solve(double[] scratch, Execution execution) {
    if (weights != null) {
      for (int i = 0; i < scratch.length; i++) {
        scratch[i] *= weights[i];
      }
    }
    return factor.solve(Columns.transposeTimes(columns, scratch, execution));
  }
}
