package org.extremereg.core.effect.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Seeds;

/**
 * The critical value for many estimates at once: a quantile of their largest standardised error,
 * when each unit's share of it is multiplied by a normal draw (Chernozhukov, Chetverikov and Kato
 * 2013).
 */
final class JointBand {
  /** More units are summed at random into so many, which keeps the correlations to within 0.02. */
  private static final int MOST_UNITS = 2048;

  private static final int DRAWS = 4000;

  /** More would take minutes to draw. */
  private static final int MOST_ESTIMATES = 1000;

  /** Lets estimates that repeat one another be factored. */
  private static final double JITTER = 1e-6;

  private JointBand() {}

  /** The units' shares of an estimate's error, shortened, and with a length of one. */
  static double[] direction(double[] byUnit, long seed) {
    double[] sums = new double[Math.min(MOST_UNITS, byUnit.length)];
    for (int u = 0; u < byUnit.length; u++) {
      int draw = (int) (Seeds.uniform(seed, u) * 2 * MOST_UNITS);
      sums[byUnit.length <= MOST_UNITS ? u : draw >> 1] += (1 - 2 * (draw & 1)) * byUnit[u];
    }
    double length = Math.sqrt(Columns.dot(sums, sums));
    return length == 0 ? sums : Matrices.scaled(sums, 1 / length);
  }

  /** The confidence that each interval needs for all to hold with the given one. */
  static double confidence(
      List<double[]> directions, double confidence, long seed, Execution execution) {
    int count = directions.size();
    if (count < 2) {
      return confidence;
    }
    // The draws cannot show a very high confidence; Bonferroni's bound always holds.
    double bonferroni = 1 - (1 - confidence) / count;
    if ((1 - confidence) * DRAWS < 10 || count > MOST_ESTIMATES) {
      return bonferroni;
    }
    double[][] correlations = Columns.gram(directions.toArray(double[][]::new), null, execution);
    for (int j = 0; j < count; j++) {
      correlations[j][j] += JITTER;
    }
    // L⁻¹A is the transpose of the factor L, so this has the rows of L.
    Cholesky factor = Cholesky.of(correlations);
    double[][] loadings = Arrays.stream(correlations).map(factor::whiten).toArray(double[][]::new);
    SplittableRandom random = Seeds.stream(seed, 1);
    double[] largest = new double[DRAWS];
    double[] draw = new double[count];
    for (int b = 0; b < DRAWS; b++) {
      execution.checkCancelled();
      Arrays.setAll(draw, j -> random.nextGaussian());
      largest[b] = Matrices.largestSize(Matrices.times(loadings, draw));
    }
    Arrays.sort(largest);
    double each = 2 * StandardNormal.cdf(largest[(int) (confidence * DRAWS)]) - 1;
    return Math.max(confidence, Math.min(bonferroni, each));
  }
}
