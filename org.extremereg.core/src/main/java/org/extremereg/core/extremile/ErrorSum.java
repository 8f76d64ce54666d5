package org.extremereg.core.extremile;

import java.util.function.IntToDoubleFunction;
import org.extremereg.core.smoothing.LocalLine;
import org.extremereg.core.smoothing.Window;

/** The moments of an estimate's error, as a sum of independent parts aᵢ, one for each row. */
record ErrorSum(double squares, double cubes, double fourths) {
  /** Keeps a row that the line passes through from giving 0/0. */
  private static final double LEAST_FREEDOM = 1e-9;

  /**
   * The error of Σ weightᵢ φᵢ over a window. Each row's part is its residual of φ from the local
   * line, enlarged for the pull that it has on that line.
   */
  static ErrorSum of(
      Window window, LocalLine line, double[] influence, IntToDoubleFunction weight) {
    double[] residuals = line.residuals(influence);
    double squares = 0;
    double cubes = 0;
    double fourths = 0;
    for (int i = 0; i < residuals.length; i++) {
      double count = window.count()[i];
      double freedom = Math.max(1 - line.leverage(i) / count, LEAST_FREEDOM);
      double part = weight.applyAsDouble(i) / count * residuals[i] / Math.sqrt(freedom);
      double square = part * part;
      squares += count * square;
      cubes += count * square * part;
      fourths += count * square * square;
    }
    return new ErrorSum(squares, cubes, fourths);
  }

  double standardError() {
    return Math.sqrt(squares);
  }

  double skewness() {
    return cubes / (squares * standardError());
  }

  /** Satterthwaite's degrees of freedom of the variance Σaᵢ²: few, if a few rows make it up. */
  double degreesOfFreedom() {
    return 2 * squares * squares / fourths;
  }
}
