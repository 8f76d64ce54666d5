package org.extremereg.core.penalty;

import java.util.Arrays;
import java.util.List;
import org.extremereg.core.design.SparseColumn;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.run.Execution;

/**
 * Weighted least squares by conjugate gradients, which needs no matrix of the columns' products, so
 * that thousands of dummies cost no more than their rows. The columns may be collinear.
 */
public record SparseLeastSquares(List<SparseColumn> columns, double[] weights) {
  /** The gradient, as a share of the response's size, at which a fit has converged. */
  private static final double TOLERANCE = 1e-9;

  /** Only nearly collinear columns need more, and then the fitted values have long settled. */
  private static final int MOST_STEPS = 1_000;

  /** A coefficient for every column, which is zero outside the chosen ones. */
  public double[] fit(double[] response, int[] chosen) {
    double[] squares =
        Arrays.stream(chosen).mapToDouble(j -> columns.get(j).sumOfSquares(weights)).toArray();
    double[] residuals = new double[response.length];
    Arrays.setAll(residuals, i -> weights[i] * response[i]);
    double enough = TOLERANCE * TOLERANCE * Columns.dot(residuals, response);
    double[] coefficients = new double[columns.size()];
    double[] direction = new double[chosen.length];
    double[] descent = new double[chosen.length];
    double before = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
      Execution.checkInterrupted();
      double size = 0;
      for (int k = 0; k < chosen.length; k++) {
        descent[k] = squares[k] > 0 ? columns.get(chosen[k]).dot(residuals) / squares[k] : 0;
        size += descent[k] * descent[k] * squares[k];
      }
      if (size <= enough) {
        break;
      }
      double[] change = new double[response.length];
      for (int k = 0; k < chosen.length; k++) {
        direction[k] = descent[k] + size / before * direction[k];
        columns.get(chosen[k]).addTo(change, direction[k]);
      }
      double curvature = 0;
      for (int i = 0; i < change.length; i++) {
        curvature += weights[i] * change[i] * change[i];
      }
      for (int k = 0; k < chosen.length; k++) {
        coefficients[chosen[k]] += size / curvature * direction[k];
      }
      for (int i = 0; i < change.length; i++) {
        residuals[i] -= size / curvature * weights[i] * change[i];
      }
      before = size;
    }
    return coefficients;
  }
}
