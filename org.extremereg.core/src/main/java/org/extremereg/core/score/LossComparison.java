package org.extremereg.core.score;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.extremereg.core.data.Rows;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Seeds;

/**
 * Whether forecasts' mean losses on the same rows differ by more than chance: Diebold and Mariano's
 * (1995) test of each against the best, and the model confidence set of Hansen, Lunde and Nason
 * (2011) with their range statistic. For two forecasts these are one test.
 */
public final class LossComparison {
  /** A p-value of 0.05 is then known to within 0.005 or so. */
  private static final int DRAWS = 1_999;

  /** The t's divisor takes 50 evenly spaced quantiles, each for this many draws. */
  private static final int DRAWS_PER_SPREAD = 40;

  /**
   * Tail losses differ mostly in the few rows that are exceedances, and a sample that happens to
   * lack them shows too little variance. As Agresti and Coull (1998) do for a rare event, the
   * variance counts two more. {@code ./bench score} shows the size.
   */
  private static final double ADDED_EXCEEDANCES = 2;

  /** A variance this small beside its terms is rounding error: the two forecasts are the same. */
  private static final double SAME = 1e-13;

  private final double[] means;
  private final int best;
  private final double degreesOfFreedom;
  private final double[][] covariance;
  private final double[][] errors;
  private final double[] setPValues;

  /**
   * @param losses each forecast's loss in each row
   * @param jumps by how much an exceedance would raise it, on average over the rows
   */
  public LossComparison(
      double[][] losses, double[] jumps, Dependence dependence, long seed, Execution execution) {
    int count = losses.length;
    means = Arrays.stream(losses).mapToDouble(column -> Loss.mean(column, null)).toArray();
    best = Rows.ascending(means)[0];
    degreesOfFreedom = dependence.degreesOfFreedom();
    // In a sum over h periods, one shock makes a run of about h/2 exceedances.
    double run = Math.max(1, dependence.horizon() / 2.0);
    double added = ADDED_EXCEEDANCES * Math.pow(run / losses[0].length, 2);
    covariance = dependence.covariance(lessTheBest(losses), execution);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        covariance[i][j] += added * (jumps[i] - jumps[best]) * (jumps[j] - jumps[best]);
      }
    }
    errors = new double[count][count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        double terms = covariance[i][i] + covariance[j][j];
        double variance = terms - 2 * covariance[i][j];
        errors[i][j] = variance > SAME * terms ? Math.sqrt(variance) : Double.POSITIVE_INFINITY;
      }
    }
    setPValues = new double[count];
    Arrays.fill(setPValues, Double.NaN);
    if (count > 1 && degreesOfFreedom > 0) {
      confidenceSet(seed, execution);
    }
  }

  /** The forecast of least mean loss; the first of several. */
  public int best() {
    return best;
  }

  public double mean(int forecast) {
    return means[forecast];
  }

  /** The half-width of the interval for its distance from the best; NaN for the best itself. */
  public double margin(int forecast, double confidence) {
    return Double.isFinite(errors[forecast][best])
        ? errors[forecast][best] * Reference.student(degreesOfFreedom).criticalValue(confidence)
        : Double.NaN;
  }

  /** Two-sided, against the best; NaN for the best itself. */
  public double pairPValue(int forecast) {
    return forecast == best || degreesOfFreedom == 0
        ? Double.NaN
        : twoSided(statistic(forecast, best));
  }

  /** The level at which it leaves the confidence set; 1 for the best, and NaN if it is alone. */
  public double setPValue(int forecast) {
    return setPValues[forecast];
  }

  private double[][] lessTheBest(double[][] columns) {
    double[][] differences = new double[columns.length][columns[0].length];
    for (int k = 0; k < columns.length; k++) {
      double[] column = columns[k];
      Arrays.setAll(differences[k], t -> column[t] - columns[best][t]);
    }
    return differences;
  }

  private double statistic(int worse, int better) {
    return (means[worse] - means[better]) / errors[worse][better];
  }

  private double twoSided(double statistic) {
    return Reference.student(degreesOfFreedom).pValue(statistic * statistic, 1);
  }

  /** Removes the most clearly beaten forecast, again and again, and tests each set that is left. */
  private void confidenceSet(long seed, Execution execution) {
    int count = means.length;
    int[] order = IntStream.range(0, count).toArray();
    double[] ranges = new double[count];
    for (int size = count; size > 1; size--) {
      execution.checkCancelled();
      int worst = -1;
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size && order[i] != best; j++) {
          if (worst < 0 || statistic(order[i], order[j]) > ranges[size - 1]) {
            worst = i;
            ranges[size - 1] = statistic(order[i], order[j]);
          }
        }
      }
      int removed = order[worst];
      order[worst] = order[size - 1];
      order[size - 1] = removed;
    }
    double[] reached = count == 2 ? new double[count] : simulate(order, ranges, seed, execution);
    double pValue = 0;
    for (int last = count - 1; last > 0; last--) {
      // The range's p-value lies between one pair's and Bonferroni's, which keeps small ones exact.
      double pair = twoSided(ranges[last]);
      double simulated = Math.min((reached[last] + 1) / (DRAWS + 1), pair * last * (last + 1) / 2);
      pValue = Math.max(pValue, Math.max(pair, simulated));
      setPValues[order[last]] = pValue;
    }
    setPValues[best] = 1;
  }

  /** How often equally good forecasts reach each set's range, under a multivariate t. */
  private double[] simulate(int[] order, double[] ranges, long seed, Execution execution) {
    double[][] root = semidefiniteRoot();
    SplittableRandom random = Seeds.stream(seed, 0);
    ChiSquaredDistribution spread = ChiSquaredDistribution.of(degreesOfFreedom);
    double[] reached = new double[order.length];
    double[] normals = new double[order.length];
    double divisor = 1;
    for (int draw = 0; draw < DRAWS; draw++) {
      if (draw % DRAWS_PER_SPREAD == 0) {
        execution.checkCancelled();
        double share = (draw + DRAWS_PER_SPREAD / 2.0) / (DRAWS + 1);
        divisor = Math.sqrt(spread.inverseCumulativeProbability(share) / degreesOfFreedom);
      }
      Arrays.setAll(normals, k -> random.nextGaussian());
      double[] z = Matrices.times(root, normals);
      double range = 0;
      for (int last = 1; last < order.length; last++) {
        for (int j = 0; j < last; j++) {
          range =
              Math.max(
                  range, Math.abs(z[order[last]] - z[order[j]]) / errors[order[last]][order[j]]);
        }
        reached[last] += range >= divisor * ranges[last] ? 1 : 0;
      }
    }
    return reached;
  }

  /**
   * Cholesky's factor, with a column of zeros for each forecast that the earlier ones determine.
   */
  private double[][] semidefiniteRoot() {
    double[][] root = new double[means.length][means.length];
    for (int j = 0; j < root.length; j++) {
      double pivot = covariance[j][j] - Matrices.dot(root[j], root[j]);
      if (pivot > SAME * covariance[j][j]) {
        for (int i = root.length - 1; i >= j; i--) {
          root[i][j] = (covariance[i][j] - Matrices.dot(root[i], root[j])) / Math.sqrt(pivot);
        }
      }
    }
    return root;
  }
}
