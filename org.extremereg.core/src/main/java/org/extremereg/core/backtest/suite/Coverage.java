package org.extremereg.core.backtest.suite;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.extremereg.core.backtest.TrafficLight;

/**
 * Tests that need only the positions of the exceedances. Under correct forecasts these are
 * independent events of probability α, the {@code share}.
 *
 * <p>Over a {@code horizon} of h overlapping periods they are not. The count then varies most if
 * each exceedance comes h times, so the tests of the count take k/h exceedances in n/h rows.
 */
public record Coverage(int rows, int[] exceedances, double share, int horizon) {
  /** The Basel Committee's year of trading days. */
  public static final int RECENT_ROWS = 250;

  /** The exact one-sided binomial test: the probability of at least as many exceedances. */
  public TestStatistic tooMany() {
    return TestStatistic.of(
        count(), count() == 0 ? 1 : Beta.regularizedBeta(share, hits(), misses() + 1));
  }

  /** The probability of no more exceedances than were seen. */
  public double cumulativeProbability() {
    return count() == rows ? 1 : Beta.regularizedBeta(1 - share, misses(), hits() + 1);
  }

  /** Overlapping exceedances that amount to less than one are green, as none is. */
  public TrafficLight trafficLight() {
    return TrafficLight.of(count() / horizon, cumulativeProbability());
  }

  /** The last year's rows alone. */
  Coverage recent() {
    int first = Math.max(0, rows - RECENT_ROWS);
    int[] recent = Arrays.stream(exceedances).filter(t -> t >= first).map(t -> t - first).toArray();
    return new Coverage(rows - first, recent, share, horizon);
  }

  /** Kupiec's (1995) likelihood ratio of the observed rate of exceedances against α. */
  public TestStatistic kupiec() {
    double restricted = hits() * Math.log(share) + misses() * Math.log1p(-share);
    return TestStatistic.chiSquared(Math.max(0, 2 * (maximum(hits(), misses()) - restricted)), 1);
  }

  /** Christoffersen's (1998) likelihood ratio of a Markov chain against independent periods. */
  public TestStatistic independence() {
    int hitHit = consecutive();
    int hitMiss = notAt(rows - 1) - hitHit;
    int missHit = notAt(0) - hitHit;
    int missMiss = rows - 1 - hitHit - hitMiss - missHit;
    if (hitHit + hitMiss == 0 || missHit + missMiss == 0) {
      return TestStatistic.undefined(
          count() == 0
              ? "there is no exceedance"
              : "it needs rows that follow an exceedance and rows that do not");
    }
    double markov = maximum(hitHit, hitMiss) + maximum(missHit, missMiss);
    double independent = maximum(hitHit + missHit, hitMiss + missMiss);
    return TestStatistic.chiSquared(Math.max(0, 2 * (markov - independent)), 1);
  }

  /** The sum of the two likelihood ratios. */
  TestStatistic conditional() {
    TestStatistic independence = independence();
    return independence.defined()
        ? TestStatistic.chiSquared(kupiec().statistic() + independence.statistic(), 2)
        : independence;
  }

  /** Whether exceedances follow one another more often than chance would have it. */
  boolean clusters() {
    return consecutive() * (rows - 1.0) > (double) notAt(0) * notAt(rows - 1);
  }

  int count() {
    return exceedances.length;
  }

  private int notAt(int position) {
    return count() - (Arrays.binarySearch(exceedances, position) >= 0 ? 1 : 0);
  }

  private int consecutive() {
    return (int)
        IntStream.range(1, count()).filter(k -> exceedances[k] == exceedances[k - 1] + 1).count();
  }

  private double hits() {
    return (double) count() / horizon;
  }

  private double misses() {
    return (double) (rows - count()) / horizon;
  }

  /** The greatest Bernoulli log-likelihood of these counts, with 0 log 0 = 0. */
  private static double maximum(double hits, double misses) {
    double total = hits + misses;
    return (hits == 0 ? 0 : hits * Math.log(hits / total))
        + (misses == 0 ? 0 : misses * Math.log(misses / total));
  }
}
