package org.extremereg.core.timeseries;

import java.util.Arrays;
import org.extremereg.core.design.Design;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.solver.QuantileStep;
import org.jspecify.annotations.Nullable;

/**
 * The exceedance estimator on an expanding window: X′X and X′y follow the rows that change side.
 */
final class TailSums {
  /**
   * A sum of squares that has shrunk by this much may be mostly the rounding of rows long gone; up
   * to it, 12 of its 16 digits are left.
   */
  private static final double SHRUNK = 1e-4;

  private final Design design;
  private final double[][] gram;
  private final double[] moments;
  private final double[] largestSquares;
  private int count;
  private double @Nullable [] coefficients;

  TailSums(Design design) {
    this.design = design;
    gram = new double[design.width()][design.width()];
    moments = new double[design.width()];
    largestSquares = new double[design.width()];
  }

  /** The coefficients on the next window, or null if its tail does not determine them. */
  double @Nullable [] next(int rows, QuantileStep step) {
    boolean changed = false;
    for (int k = 0; k < step.changes(); k++) {
      int row = step.changedRow(k);
      boolean beyond = step.side(row) > 0;
      if (beyond != (step.previousSide(k) > 0)) {
        add(row, beyond ? 1 : -1);
        changed = true;
      }
    }
    if (changed) {
      if (lostDigits()) {
        addUpAfresh(rows, step);
      }
      coefficients = solve();
    }
    return coefficients;
  }

  /** The rows in the tail of the last window. */
  int count() {
    return count;
  }

  private void add(int row, int sign) {
    double[][] columns = design.columns();
    count += sign;
    for (int j = 0; j < columns.length; j++) {
      double value = sign * columns[j][row];
      moments[j] += value * design.target()[row];
      for (int k = 0; k <= j; k++) {
        gram[j][k] += value * columns[k][row];
      }
      largestSquares[j] = Math.max(largestSquares[j], gram[j][j]);
    }
  }

  private boolean lostDigits() {
    for (int j = 0; j < gram.length; j++) {
      if (gram[j][j] < SHRUNK * largestSquares[j]) {
        return true;
      }
    }
    return false;
  }

  private void addUpAfresh(int rows, QuantileStep step) {
    count = 0;
    Arrays.stream(gram).forEach(row -> Arrays.fill(row, 0));
    Arrays.fill(moments, 0);
    Arrays.fill(largestSquares, 0);
    for (int row = 0; row < rows; row++) {
      if (step.side(row) > 0) {
        add(row, 1);
      }
    }
  }

  private double @Nullable [] solve() {
    return count < moments.length
        ? null
        : Cholesky.ifPositive(gram).map(factor -> factor.solve(moments)).orElse(null);
  }
}
