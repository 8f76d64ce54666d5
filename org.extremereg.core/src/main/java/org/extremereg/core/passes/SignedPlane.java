package org.extremereg.core.passes;

import java.util.Arrays;
import org.extremereg.core.design.sums.Batch;
import org.extremereg.core.design.sums.RowValues;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.run.Execution;

/**
 * A plane under one tail of the target, whose values are the rows' residuals.
 *
 * @param sign −1 for the lower tail, which is the upper tail of −y
 */
record SignedPlane(int sign, double[] coefficients) implements RowValues {
  /** As in the solver, a residual this small beside its terms is a tie. */
  private static final double TIE = 0x1p-38;

  /** A residual beyond this needs no closer look, unless the plane is very steep. */
  private static final double CLEAR = 0x1p-12;

  @Override
  public double[] of(Batch batch) {
    return residuals(batch.design().columns(), batch.design().target());
  }

  /** Exactly zero on the plane. A row's residual does not depend on the rows beside it. */
  double[] residuals(double[][] columns, double[] target) {
    double[] residuals = Columns.times(columns, coefficients, Execution.sequential());
    double clear = CLEAR * Arrays.stream(coefficients).map(Math::abs).reduce(1, Math::max);
    for (int i = 0; i < residuals.length; i++) {
      double residual = sign * target[i] - residuals[i];
      residuals[i] =
          Math.abs(residual) > clear || !isTie(residual, columns, target, i) ? residual : 0;
    }
    return residuals;
  }

  private boolean isTie(double residual, double[][] columns, double[] target, int row) {
    double terms = 1 + Math.abs(target[row]);
    for (int j = 0; j < coefficients.length && Math.abs(residual) > TIE * terms; j++) {
      terms += Math.abs(coefficients[j] * columns[j][row]);
    }
    return Math.abs(residual) <= TIE * terms;
  }
}
