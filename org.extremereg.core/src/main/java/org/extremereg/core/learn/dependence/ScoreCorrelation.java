package org.extremereg.core.learn.dependence;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * What one score's products within groups of rows add up to.
 *
 * @param squares Σ sᵢ²
 * @param products Σ sᵢsₖ over the pairs i ≠ k of a group
 * @param variance of that sum if the rows are independent: 2 Σ sᵢ²sₖ²
 */
record ScoreCorrelation(double squares, double products, double variance) {
  static ScoreCorrelation within(int[] groups, double[] scores) {
    int count = Arrays.stream(groups).max().orElse(0) + 1;
    double[] sums = new double[count];
    double[] sumsOfSquares = new double[count];
    double products = 0;
    double variance = 0;
    for (int i = 0; i < scores.length; i++) {
      double square = scores[i] * scores[i];
      products += 2 * scores[i] * sums[groups[i]];
      variance += 4 * square * sumsOfSquares[groups[i]];
      sums[groups[i]] += scores[i];
      sumsOfSquares[groups[i]] += square;
    }
    return new ScoreCorrelation(Arrays.stream(sumsOfSquares).sum(), products, variance);
  }

  /** Without the pairs of some smaller groups. */
  ScoreCorrelation without(ScoreCorrelation nested) {
    return new ScoreCorrelation(squares, products - nested.products, variance - nested.variance);
  }

  /** The factor by which the correlation raises the variance of the scores' sum (Kish 1965). */
  double designEffect() {
    return 1 + products / squares;
  }

  /** For independent rows, the design effect is about χ² over its degrees of freedom. */
  double pValue() {
    double degrees = 2 * squares * squares / variance;
    return degrees > 0 && Double.isFinite(degrees)
        ? ChiSquaredDistribution.of(degrees).survivalProbability(degrees * designEffect())
        : 1;
  }
}
