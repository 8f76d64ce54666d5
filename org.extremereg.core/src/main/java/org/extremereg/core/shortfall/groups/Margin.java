package org.extremereg.core.shortfall.groups;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Scale;

/**
 * A value with its variance, and its interval's reach on each side in standard errors. What is not
 * known is NaN.
 */
record Margin(double value, double variance, double below, double above) {
  /** The search for a t distribution spans these: beyond the upper end it is the normal. */
  private static final double FEWEST_DEGREES = 0.05;

  private static final double MOST_DEGREES = 1e7;

  private static final double ROUNDING = 1e-9;

  static Margin of(Coefficient row) {
    double error = row.standardError();
    return new Margin(
        row.estimate(),
        error * error,
        (row.estimate() - row.lower()) / error,
        (row.upper() - row.estimate()) / error);
  }

  /** Less an independent one. Each side has Cochran and Cox's variance-weighted critical value. */
  Margin minus(Margin other) {
    double sum = variance + other.variance;
    return new Margin(
        value - other.value,
        sum,
        (variance * below + other.variance * other.above) / sum,
        (variance * above + other.variance * other.below) / sum);
  }

  /** Its row in the table, with a p-value that agrees with the interval's end nearest to zero. */
  Coefficient row(Equation equation, String label, Scale scale, double confidence) {
    if (Double.isNaN(below + above)) {
      return Coefficient.bare(equation.measure(), equation.level(), label, value, scale);
    }
    double error = Math.sqrt(variance);
    double statistic = value / error;
    double critical = value > 0 ? below : above;
    double stretched =
        statistic * Math.max(1, Reference.normal().criticalValue(confidence) / critical);
    double pValue = withCriticalValue(critical, confidence).pValue(stretched * stretched, 1);
    if (Math.abs(below - above) > ROUNDING * critical) {
      // A skewed interval lists the normal statistic that has its p-value.
      double normal = -StandardNormal.quantile(pValue / 2);
      statistic = Math.copySign(Math.min(Math.abs(statistic), normal), value);
    }
    return new Coefficient(
        equation.measure(),
        equation.level(),
        label,
        value,
        error,
        statistic,
        pValue,
        value - below * error,
        value + above * error,
        scale,
        false);
  }

  /** The t distribution that has this critical value, or the nearest one. */
  static Reference withCriticalValue(double critical, double confidence) {
    UnivariateFunction excess =
        logDegrees ->
            Reference.student(Math.exp(logDegrees)).pValue(critical * critical, 1)
                - (1 - confidence);
    double fewest = Math.log(FEWEST_DEGREES);
    double most = Math.log(MOST_DEGREES);
    if (excess.value(most) >= 0) {
      return Reference.normal();
    }
    return Reference.student(
        excess.value(fewest) <= 0
            ? FEWEST_DEGREES
            : Math.exp(new BrentSolver(1e-9).solve(200, excess, fewest, most)));
  }
}
