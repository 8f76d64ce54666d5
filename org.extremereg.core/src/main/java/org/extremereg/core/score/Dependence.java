package org.extremereg.core.score;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;

/**
 * How the rows of a comparison may depend on one another, and the covariance of their means that
 * follows: Bartlett's kernel over periods, with a t reference for its fixed share of the series.
 *
 * @param periods each row's period, ascending from 0; rows of one period may depend in any way
 * @param bandwidth in periods; 1 if they are independent
 */
public record Dependence(int[] periods, int bandwidth, int horizon) {
  /**
   * Times the root of the number of periods: the rule of Lazarus, Lewis, Stock and Watson (2018).
   */
  private static final double BANDWIDTH = 1.3;

  /** The kernel then misses under 6% of the variance that overlapping sums bring, h/3 over b. */
  private static final int BANDWIDTH_IN_HORIZONS = 6;

  /** With fewer time stamps than this, they are labels such as a survey's year. */
  private static final int FEWEST_PERIODS = 20;

  public static Dependence none(int rows) {
    return new Dependence(IntStream.range(0, rows).toArray(), 1, 1);
  }

  /** For rows with these ascending time stamps, each of which spans {@code horizon} periods. */
  public static Dependence inTime(double[] times, int horizon) {
    int[] periods = new int[times.length];
    for (int t = 1; t < times.length; t++) {
      periods[t] = periods[t - 1] + (times[t] > times[t - 1] ? 1 : 0);
    }
    if (periods[times.length - 1] + 1 < FEWEST_PERIODS) {
      Arrays.setAll(periods, t -> t);
    }
    int count = periods[times.length - 1] + 1;
    double wanted = Math.max(BANDWIDTH * Math.sqrt(count), BANDWIDTH_IN_HORIZONS * (horizon - 1));
    return new Dependence(
        periods, Math.max(1, Math.min(count / 2, (int) Math.ceil(wanted))), horizon);
  }

  /**
   * The number of independent rows that would tell the share of these zeros and ones as well (Korn
   * and Graubard 1998). It is at most the number of rows that do not overlap.
   */
  public double effectiveRows(double[] indicator, double confidence, Execution execution) {
    double rows = periods.length;
    if (bandwidth == 1 && count() == rows) {
      return rows / horizon;
    }
    double share = Loss.mean(indicator, null);
    double variance = covariance(new double[][] {indicator}, execution)[0][0];
    if (!(variance > 0)) {
      return (double) count() / horizon;
    }
    double ratio =
        Reference.student(rows - 1).criticalValue(confidence)
            / Reference.student(degreesOfFreedom()).criticalValue(confidence);
    return Math.min(rows / horizon, share * (1 - share) / variance * ratio * ratio);
  }

  double degreesOfFreedom() {
    // The squared kernel has the integral 2/3.
    return bandwidth == 1 ? count() - 1 : 1.5 * count() / bandwidth;
  }

  /** The covariance of the columns' means, as the mean product of their moving sums. */
  double[][] covariance(double[][] columns, Execution execution) {
    double rows = periods.length;
    double[][] sums = Arrays.stream(columns).map(this::movingSums).toArray(double[][]::new);
    // The last factor makes up for the mean that was taken out.
    double divisor = rows * rows * bandwidth * (1 - (double) bandwidth / count());
    return Matrices.scaled(Columns.gram(sums, null, execution), 1 / divisor);
  }

  private double[] movingSums(double[] values) {
    double mean = Loss.mean(values, null);
    double[] totals = new double[count()];
    for (int i = 0; i < values.length; i++) {
      totals[periods[i]] += values[i] - mean;
    }
    double[] sums = new double[totals.length + bandwidth - 1];
    double sum = 0;
    for (int t = 0; t < sums.length; t++) {
      sum += (t < totals.length ? totals[t] : 0) - (t >= bandwidth ? totals[t - bandwidth] : 0);
      sums[t] = sum;
    }
    return sums;
  }

  private int count() {
    return periods[periods.length - 1] + 1;
  }
}
