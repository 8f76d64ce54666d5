package org.extremereg.core.inference;

import java.util.Arrays;
import java.util.Optional;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Matrices;

/**
 * The Wald test of Rβ + r = 0. Its statistic and p-value are NaN if RVR′ is unknown or singular.
 * One restriction has the square of its row's statistic, and so agrees with its interval.
 *
 * <p>The statistic of several is that of their most significant combination (Scheffé 1953), with
 * the reference's standard error and skew for that combination. Where these leave it weaker than
 * one of the restrictions alone, that one takes its place.
 */
public record Wald(double statistic, int restrictions, double pValue) {

  public static Wald test(Estimate estimate, double[][] contrasts, double[] offsets) {
    int restrictions = contrasts.length;
    double[][] covariance = estimate.covariance();
    if (covariance == null) {
      return undefined(restrictions);
    }
    double[] values = Matrices.times(contrasts, estimate.coefficients());
    Arrays.setAll(values, k -> values[k] + offsets[k]);
    double[][] spread = Matrices.sandwich(contrasts, covariance);
    Reference reference = estimate.reference();
    double statistic = 0;
    if (restrictions > 1) {
      Cholesky factor = Cholesky.ifPositive(spread).orElse(null);
      if (factor == null) {
        return undefined(restrictions);
      }
      double[] shares = factor.solve(values);
      double plain = Matrices.dot(shares, values);
      double[] best = Matrices.times(Matrices.transpose(contrasts), shares);
      statistic = plain > 0 ? squared(reference, best, plain, plain) : 0;
    }
    for (int k = 0; k < restrictions; k++) {
      statistic = Math.max(statistic, squared(reference, contrasts[k], values[k], spread[k][k]));
    }
    return Double.isFinite(statistic)
        ? new Wald(
            statistic,
            restrictions,
            reference.forContrasts(contrasts).pValue(statistic, restrictions))
        : undefined(restrictions);
  }

  private static double squared(
      Reference reference, double[] contrast, double value, double variance) {
    double error = reference.standardError(contrast, Math.sqrt(Math.max(0, variance)));
    return Math.pow(reference.skew(contrast, error).statistic(value, error), 2);
  }

  /** The test that values with the given covariance are all zero. */
  public static Wald ofZero(double[] values, double[][] covariance, Reference reference) {
    Optional<Cholesky> factor = Cholesky.ifPositive(covariance);
    if (factor.isEmpty()) {
      return undefined(values.length);
    }
    double[] whitened = factor.get().whiten(values);
    double statistic = Matrices.dot(whitened, whitened);
    return new Wald(statistic, values.length, reference.pValue(statistic, values.length));
  }

  private static Wald undefined(int restrictions) {
    return new Wald(Double.NaN, restrictions, Double.NaN);
  }
}
