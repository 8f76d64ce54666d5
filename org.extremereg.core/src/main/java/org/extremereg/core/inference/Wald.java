package org.extremereg.core.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Matrices;

/**
 * The Wald test of Rβ + r = 0. Its statistic and p-value are NaN if RVR′ is unknown or singular.
 * The p-value of one restriction agrees with its interval, even if that is skewed.
 *
 * <p>The statistic of several is that of their most significant combination (Scheffé 1953), so the
 * test has the skew of that combination. Where this leaves it weaker than one of the restrictions
 * alone, that one takes its place.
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
    Reference reference = estimate.reference().forContrasts(contrasts);
    Wald wald = ofZero(values, spread, reference);
    if (!(wald.statistic() > 0 && Double.isFinite(wald.statistic()))) {
      return wald;
    }
    double adjusted = 0;
    boolean skewed = false;
    for (Combination part : combinations(contrasts, values, spread, wald.statistic())) {
      Skew skew = estimate.reference().skew(part.contrast(), part.error());
      skewed |= !skew.equals(Skew.NONE);
      adjusted = Math.max(adjusted, skew.squaredStatistic(part.value(), part.error()));
    }
    return skewed
        ? new Wald(wald.statistic(), restrictions, reference.pValue(adjusted, restrictions))
        : wald;
  }

  private record Combination(double[] contrast, double value, double error) {}

  private static List<Combination> combinations(
      double[][] contrasts, double[] values, double[][] spread, double statistic) {
    List<Combination> all = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      all.add(new Combination(contrasts[k], values[k], Math.sqrt(spread[k][k])));
    }
    if (values.length > 1) {
      double[] best =
          Matrices.times(Matrices.transpose(contrasts), Cholesky.of(spread).solve(values));
      all.add(new Combination(best, statistic, Math.sqrt(statistic)));
    }
    return all;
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
