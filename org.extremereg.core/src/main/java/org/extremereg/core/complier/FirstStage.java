package org.extremereg.core.complier;

import java.util.Arrays;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.inference.Scores;
import org.extremereg.core.inference.Wald;
import org.extremereg.core.linear.LeastSquares;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;

/**
 * How far the instrument moves the treatment: least squares of D on V and the features.
 *
 * @param slope the coefficient of V
 * @param strength its squared t statistic with robust errors, the first-stage F statistic
 */
record FirstStage(double slope, double strength) {
  /** {@code controls} start with the intercept; throws SingularException if they determine V. */
  static FirstStage of(
      double[] treated, double[] encouraged, double[][] controls, Execution execution) {
    int last = controls.length;
    double[][] columns = Arrays.copyOf(controls, last + 1);
    columns[last] = encouraged;
    LeastSquares regression = new LeastSquares(columns, null, execution);
    double[] coefficients = regression.fit(treated, execution);
    double[] residuals = regression.residuals(treated, coefficients, execution);
    double slope = coefficients[last];
    boolean perfect = Arrays.stream(residuals).allMatch(residual -> Math.abs(residual) < 1e-9);
    double[][] meat = Scores.variance(columns, residuals, null, execution);
    double inflation = residuals.length / (residuals.length - (double) columns.length);
    double variance = Matrices.sandwich(regression.gram().inverse(), meat)[last][last] * inflation;
    return new FirstStage(slope, perfect ? Double.POSITIVE_INFINITY : slope * slope / variance);
  }

  /** The p-value of the test that the {@code tested} controls do not predict V; NaN if none. */
  static double balance(
      double[] encouraged, double[][] controls, int[] tested, Execution execution) {

    if (tested.length == 0) {
      return Double.NaN;
    }
    LeastSquares regression = new LeastSquares(controls, null, execution);
    // Under random assignment the variance is constant; a robust one would fail on rare categories.
    double share = Arrays.stream(encouraged).sum() / encouraged.length;
    double[][] covariance = Matrices.scaled(regression.gram().inverse(), share * (1 - share));
    double[] slopes = Matrices.select(regression.fit(encouraged, execution), tested);
    return Wald.ofZero(slopes, Matrices.select(covariance, tested), Reference.normal()).pValue();
  }
}
