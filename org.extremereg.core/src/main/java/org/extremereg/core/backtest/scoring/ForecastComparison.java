package org.extremereg.core.backtest.scoring;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.extremereg.core.backtest.BacktestPlan;
import org.extremereg.core.backtest.Forecast;
import org.extremereg.core.backtest.Score;
import org.extremereg.core.backtest.input.Outcomes;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.Interval;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.core.score.Benchmark;
import org.extremereg.core.score.Dependence;
import org.extremereg.core.score.Loss;
import org.extremereg.core.score.LossComparison;

/** Scores forecasts of the same rows, and puts each one's place into a plain sentence. */
final class ForecastComparison {
  private final BacktestPlan plan;
  private final List<Forecast> forecasts;
  private final List<Outcomes> outcomes;
  private final Loss loss;
  private final LossComparison comparison;
  private final double featureless;

  ForecastComparison(
      BacktestPlan plan,
      List<Forecast> forecasts,
      List<Outcomes> outcomes,
      Dependence dependence,
      long seed,
      Execution execution) {
    this.plan = plan;
    this.forecasts = forecasts;
    this.outcomes = outcomes;
    double[] actual = outcomes.get(0).actual();
    TailLevel level = outcomes.get(0).level();
    Loss pinball = Loss.pinball(level);
    this.featureless = Loss.mean(pinball.rows(actual, Benchmark.of(level, actual, null)), null);
    this.loss =
        outcomes.stream().allMatch(Outcomes::hasShortfall)
            ? Loss.joint(level, actual, null, outcomes.stream().map(Outcomes::shortfall).toList())
            : pinball;
    double[][] losses = outcomes.stream().map(one -> one.losses(loss)).toArray(double[][]::new);
    this.comparison = new LossComparison(losses, jumps(), dependence, seed, execution);
  }

  String loss() {
    return loss.label();
  }

  /** The best first. */
  List<Score> scores() {
    return IntStream.range(0, forecasts.size())
        .mapToObj(this::score)
        .sorted(Comparator.comparingInt(Score::rank))
        .toList();
  }

  /** What each forecast's loss would gain on average, were a row an exceedance of all of them. */
  private double[] jumps() {
    int rows = outcomes.get(0).rows();
    boolean joint = !(loss instanceof Loss.Pinball);
    double[] inside = outcomes.get(0).quantile().clone();
    double[] beyond = inside.clone();
    for (Outcomes one : outcomes) {
      for (int t = 0; t < rows; t++) {
        inside[t] = Math.min(inside[t], one.quantile()[t]);
        double outer = joint ? one.shortfall()[t] : inside[t];
        beyond[t] = Math.max(beyond[t], Math.max(one.quantile()[t], outer));
      }
    }
    return outcomes.stream()
        .mapToDouble(
            one ->
                Loss.mean(loss.rows(beyond, one.quantile(), one.shortfall()), null)
                    - Loss.mean(loss.rows(inside, one.quantile(), one.shortfall()), null))
        .toArray();
  }

  private Score score(int k) {
    Outcomes one = outcomes.get(k);
    double mean = comparison.mean(k);
    Ranks ranks = new Ranks(comparison, forecasts.size(), plan.confidence());
    double behind = mean - comparison.mean(comparison.best());
    double margin = behind == 0 ? 0 : comparison.margin(k, plan.confidence());
    double pinball = one.pinballScore();
    double skill = Loss.pinball(one.level()).skill(pinball, featureless);
    // Overlapping periods count as k/h exceedances in n/h rows, as in the backtest.
    Interval rate =
        rate(
            (double) one.count() / one.rows(),
            (double) one.rows() / plan.horizon(),
            plan.confidence());
    return new Score(
        forecasts.get(k),
        ranks.rank(k),
        rate,
        one.oftenTied() ? (double) one.ties() / one.rows() : 0,
        pinball,
        one.fz0Score(),
        skill,
        mean,
        new Interval(behind, behind - margin, behind + margin),
        comparison.setPValue(k),
        comparison.pairPValue(k),
        ranks.place(k, skill, "quantile") + calibration(one, rate));
  }

  private static String calibration(Outcomes one, Interval rate) {
    // A count that often equals its quantile has fewer exceedances even if that is correct.
    boolean often = rate.lower() > one.share();
    boolean rarely = rate.upper() + (double) one.ties() / one.rows() < one.share();
    return often || rarely
        ? Words.format(
            " It is exceeded too %s: in %s%% of rows, where %s is right.",
            often ? "often" : "rarely",
            Words.rounded(100 * rate.estimate()),
            Words.percent(one.share()))
        : "";
  }

  /**
   * With Clopper and Pearson's interval, for a share of rows that are worth so many independent
   * ones.
   */
  static Interval rate(double share, double rows, double confidence) {
    double hits = share * rows;
    double misses = (1 - share) * rows;
    double outside = (1 - confidence) / 2;
    return new Interval(
        share,
        hits == 0 ? 0 : betaQuantile(hits, misses + 1, outside),
        misses == 0 ? 1 : betaQuantile(hits + 1, misses, 1 - outside));
  }

  private static double betaQuantile(double alpha, double beta, double level) {
    return new BetaDistribution(null, alpha, beta).inverseCumulativeProbability(level);
  }
}
