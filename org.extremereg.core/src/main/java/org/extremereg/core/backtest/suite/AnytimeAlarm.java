package org.extremereg.core.backtest.suite;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.backtest.input.Outcomes;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.run.Words;

/**
 * Evidence of understated risk that may be read after every period (Wang, Wang and Ziegel,
 * E-backtesting). A stake of 1 is bet against the forecasts, period by period, at odds that are
 * fair if they are correct. By Ville's inequality it then ever grows to c with a probability of at
 * most 1/c.
 *
 * <p>A period pays E = 1{y &gt; q}/α on the quantile and E = (y − q)₊/α(e − q) on the shortfall,
 * and multiplies a stake by 1 + λ(E − 1). The stake is split over both, over several λ, and over
 * the periods in which the betting starts, so that good years do not hide a later fault.
 *
 * @param path the stake after each period, which is the evidence
 */
public record AnytimeAlarm(double[] path) {
  /** Each λ is the best bet if exceedances are this many times too frequent: slight to gross. */
  private static final double[] RATES = {1.5, 2, 3, 5};

  /** The paper's bound on λ. */
  private static final double LARGEST_BET = 0.5;

  /** Half the stake starts at once, and half the rest within ten years of trading days. */
  private static final double HALF_LIFE = 2_500;

  /** Taking winnings away keeps the guarantee, and avoids an overflow. */
  private static final double LARGEST_STAKE = 1e100;

  /**
   * A shortfall that equals its quantile is refuted by any exceedance. As it may have been rounded,
   * it is taken to lie this share beyond.
   */
  private static final double NO_GAP = 0.01;

  /** Overlapping periods are not fair bets, so only every {@code horizon}-th is used. */
  public static AnytimeAlarm of(Outcomes all, int horizon) {
    Outcomes outcomes = all.every(horizon, 0);
    double share = outcomes.share();
    double[][] stakes = new double[outcomes.hasShortfall() ? 2 : 1][RATES.length];
    double waiting = 1;
    double[] path = new double[all.rows()];
    int seen = 0;
    for (int t = 0; t < outcomes.rows(); t++) {
      boolean exceeded = seen < outcomes.count() && outcomes.exceedances()[seen] == t;
      seen += exceeded ? 1 : 0;
      double later = 0.5 * HALF_LIFE / (HALF_LIFE + t * horizon);
      double starting = (waiting - later) / (stakes.length * RATES.length);
      waiting = later;
      double evidence = waiting;
      for (int kind = 0; kind < stakes.length; kind++) {
        double payout = kind == 0 ? (exceeded ? 1 / share : 0) : shortfallPayout(outcomes, t);
        for (int k = 0; k < RATES.length; k++) {
          double bet = Math.min(LARGEST_BET, (RATES[k] - 1) * share / (1 - share));
          stakes[kind][k] =
              Math.min(LARGEST_STAKE, (stakes[kind][k] + starting) * (1 + bet * (payout - 1)));
          evidence += stakes[kind][k];
        }
      }
      Arrays.fill(path, t * horizon, Math.min(path.length, (t + 1) * horizon), evidence);
    }
    return new AnytimeAlarm(path);
  }

  double evidence() {
    return path[path.length - 1];
  }

  /** The evidence at which the alarm is false with a probability of at most 1 − confidence. */
  public static double threshold(double confidence) {
    return 1 / new TailLevel(confidence, Tail.UPPER).share();
  }

  private static double shortfallPayout(Outcomes outcomes, int t) {
    double q = outcomes.quantile()[t];
    double e = outcomes.shortfall()[t];
    double gap = e > q ? e - q : NO_GAP * Math.abs(q);
    return gap > 0 ? Math.max(outcomes.actual()[t] - q, 0) / (outcomes.share() * gap) : 1;
  }

  String verdict(Column labels, double threshold) {
    double evidence = evidence();
    if (evidence >= threshold) {
      int since = 1 + last(value -> value < threshold);
      return Words.format(
          "Alarm since %s: the forecasts understate the risk. The evidence is %s, and the alarm needs %s.",
          BacktestSeries.stamp(labels, since), Words.rounded(evidence), Words.rounded(threshold));
    }
    int lastRaised = last(value -> value >= threshold);
    return Words.format(
        "The evidence that the risk is understated is %s, and the alarm needs %s.%s",
        Words.rounded(evidence),
        Words.rounded(threshold),
        lastRaised < 0
            ? ""
            : " It last stood there at " + BacktestSeries.stamp(labels, lastRaised) + ".");
  }

  private int last(DoublePredicate holds) {
    return IntStream.range(0, path.length).filter(t -> holds.test(path[t])).max().orElse(-1);
  }
}
