package org.extremereg.core.backtest.scoring;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.extremereg.core.backtest.BacktestPlan;
import org.extremereg.core.backtest.Forecast;
import org.extremereg.core.backtest.Score;
import org.extremereg.core.backtest.input.Outcomes;
import org.extremereg.core.backtest.suite.Coverage;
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
    long better =
        IntStream.range(0, forecasts.size()).filter(j -> comparison.mean(j) < mean).count();
    int rank = 1 + (int) better;
    double behind = mean - comparison.mean(comparison.best());
    double margin = behind == 0 ? 0 : comparison.margin(k, plan.confidence());
    double pinball = one.pinballScore();
    double skill = Loss.pinball(one.level()).skill(pinball, featureless);
    Interval rate = exceedanceRate(one);
    return new Score(
        forecasts.get(k),
        rank,
        rate,
        pinball,
        one.fz0Score(),
        skill,
        mean,
        new Interval(behind, behind - margin, behind + margin),
        comparison.setPValue(k),
        comparison.pairPValue(k),
        place(k, rank, skill) + calibration(one, rate));
  }

  private String place(int k, int rank, double skill) {
    if (forecasts.size() == 1) {
      return Double.isNaN(skill)
          ? "The actual values do not vary."
          : Words.format(
              "Its loss is %.1f%% %s that of one fixed quantile for all rows.",
              100 * Math.abs(skill), skill < 0 ? "above" : "below");
    }
    if (rank == 1) {
      boolean alone = IntStream.range(0, forecasts.size()).allMatch(j -> j == k || beaten(j));
      return alone ? "Best, by more than chance." : "Best, but its lead could be chance.";
    }
    return beaten(k)
        ? "Worse than the best, by more than chance."
        : "Behind the best, but that could be chance.";
  }

  private boolean beaten(int k) {
    return comparison.setPValue(k) < 1 - plan.confidence();
  }

  private static String calibration(Outcomes one, Interval rate) {
    // A count that often equals its quantile has fewer exceedances even if that is correct.
    long reached =
        IntStream.range(0, one.rows()).filter(t -> one.actual()[t] >= one.quantile()[t]).count();
    boolean often = rate.lower() > one.share();
    boolean rarely = rate.upper() + (double) (reached - one.count()) / one.rows() < one.share();
    return often || rarely
        ? Words.format(
            " It is exceeded too %s: in %s%% of rows, where %s is right.",
            often ? "often" : "rarely",
            Words.rounded(100 * rate.estimate()),
            Words.percent(one.share()))
        : "";
  }

  /** With Clopper and Pearson's interval, for k/h of n/h rows as in {@link Coverage}. */
  private Interval exceedanceRate(Outcomes one) {
    double hits = (double) one.count() / plan.horizon();
    double misses = (double) (one.rows() - one.count()) / plan.horizon();
    double outside = (1 - plan.confidence()) / 2;
    return new Interval(
        (double) one.count() / one.rows(),
        hits == 0 ? 0 : betaQuantile(hits, misses + 1, outside),
        misses == 0 ? 1 : betaQuantile(hits + 1, misses, 1 - outside));
  }

  private static double betaQuantile(double alpha, double beta, double level) {
    return new BetaDistribution(null, alpha, beta).inverseCumulativeProbability(level);
  }
}
