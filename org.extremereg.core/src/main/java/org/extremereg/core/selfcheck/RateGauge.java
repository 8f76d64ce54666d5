package org.extremereg.core.selfcheck;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Units;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.numeric.Extremes;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.core.score.Benchmark;
import org.extremereg.core.score.Loss;

/**
 * The share of rows beyond a quantile, against its level. Rows that tie with the forecast count on
 * whichever side agrees with the level, as the definition of a quantile allows; ties at a cap or a
 * floor answer only for the rows that are held there. An extremile has no level of its own, but is
 * exceeded equally often everywhere if the features only shift and scale the target; so it is held
 * to its overall rate.
 */
final class RateGauge implements Gauge {
  /** Cochran's (1954) least expected count for a χ² approximation. */
  private static final int FEWEST_EXPECTED = 5;

  /** Odds this many times too high or too low matter: 14% or 7% for 10%, and 60% or 40% for 50%. */
  private static final double MATERIAL_ODDS = 1.5;

  /** With normal errors, a rate of 13% or 0.7% for 5% costs this share of the loss. */
  private static final double GROSS_LOSS = 0.15;

  /** A forecast within this share of the outcome's size ties with it. */
  private static final double ROUNDING = 1e-9;

  private final HeldOutRows rows;
  private final Output output;
  private final boolean[] beyond;
  private final boolean[] tied;

  /** Whether a row's forecast is the least or the greatest outcome. */
  private final boolean[] held;

  private final double expected;

  RateGauge(HeldOutRows rows, Output output) {
    this.rows = rows;
    this.output = output;
    double[] forecast = rows.forecast(output);
    double[] actual = rows.actual();
    double size = Math.abs(Units.of("the target", actual).scale());
    beyond = new boolean[actual.length];
    tied = new boolean[actual.length];
    held = new boolean[actual.length];
    Extremes ends = Extremes.of(actual);
    for (int i = 0; i < actual.length; i++) {
      double excess = output.level().tail().sign() * (actual[i] - forecast[i]);
      tied[i] = Math.abs(excess) <= ROUNDING * size + 4 * Math.ulp(actual[i]);
      beyond[i] = excess > 0 && !tied[i];
      held[i] = forecast[i] == ends.low() || forecast[i] == ends.high();
    }
    double least = 0.5 / actual.length;
    expected =
        hasLevel()
            ? output.level().share()
            : Math.max(least, Math.min(share(rows.all(), beyond), 1 - least));
  }

  @Override
  public double expected() {
    return expected;
  }

  @Override
  public int fewestRows() {
    return (int)
        Math.min(Integer.MAX_VALUE, Math.ceil(FEWEST_EXPECTED / Math.min(expected, 1 - expected)));
  }

  @Override
  public Reading overall() {
    int[] all = rows.all();
    return read(all, effectiveRows(all) / designEffect(List.of(all)), expected, share(all, beyond));
  }

  /**
   * Twice the smaller binomial tail, which stays exact where few exceedances are expected; no less
   * than what few clusters allow.
   */
  @Override
  public double overallPValue() {
    int[] all = rows.all();
    double count = effectiveRows(all) / designEffect(List.of(all));
    double hits = count * rate(all, expected);
    double atLeast = hits <= 0 ? 1 : RegularizedBeta.value(expected, hits, count - hits + 1);
    double atMost = hits >= count ? 1 : RegularizedBeta.value(1 - expected, count - hits, hits + 1);
    double binomial = Math.min(1, 2 * Math.min(atLeast, atMost));
    double clustered =
        rows.clusterOf() == null
            ? 0
            : rows.reference().pValue(Math.max(0, overall().statistic()), 1);
    return hasLevel() ? Math.max(binomial, clustered) : Double.NaN;
  }

  /**
   * The strata are tested against the overall rate, so that an overall miss is not blamed on a
   * feature. Each shows its rate with the ties, so that a right one lies on the chart's line.
   */
  @Override
  public List<Reading> along(List<Stratum> strata) {
    double designEffect = designEffect(strata.stream().map(Stratum::rows).toList());
    double overall = rate(rows.all(), expected);
    return strata.stream()
        .map(Stratum::rows)
        .map(some -> read(some, effectiveRows(some) / designEffect, overall, rate(some, expected)))
        .toList();
  }

  @Override
  public String describe(double observed) {
    return Words.format(
        "%s of held-out rows lie %s it, %s %s",
        SelfCheck.percent(observed),
        output.level().tail() == Tail.UPPER ? "above" : "below",
        hasLevel() ? "where the level says" : "against an overall",
        SelfCheck.percent(expected));
  }

  HeldOutRate overallRate() {
    int[] all = rows.all();
    double count = effectiveRows(all) / designEffect(List.of(all));
    return new HeldOutRate(
        rate(all, expected), expected, Math.sqrt(expected * (1 - expected) / count));
  }

  @Override
  public boolean isGross(int[] some) {
    return avoidableLoss(some) > GROSS_LOSS;
  }

  /** The share of these rows' pinball loss that a shift of their own would save. */
  private double avoidableLoss(int[] some) {
    Tail tail = output.level().tail();
    TailLevel level = new TailLevel(tail == Tail.UPPER ? 1 - expected : expected, tail);
    double[] forecast = rows.forecast(output);
    double[] residuals =
        Arrays.stream(some).mapToDouble(i -> rows.actual()[i] - forecast[i]).toArray();
    double[] all = rows.weights();
    double shift =
        Benchmark.of(level, residuals, all == null ? null : Matrices.select(all, some)).quantile();
    Loss pinball = Loss.pinball(level);
    return 1
        - rows.sum(some, i -> pinball.of(rows.actual()[i], forecast[i] + shift, Double.NaN))
            / rows.sum(some, i -> pinball.of(rows.actual()[i], forecast[i], Double.NaN));
  }

  /** Whether ties, and not the rows strictly beyond, make up the level's share. */
  boolean reliesOnTies() {
    return share(rows.all(), tied) > expected / 2;
  }

  private boolean hasLevel() {
    return output.measure() == Measure.QUANTILE;
  }

  private Reading read(int[] some, double count, double centre, double shown) {
    double rate = rate(some, centre);
    double deviance = 2 * count * (divergence(rate, centre) + divergence(1 - rate, 1 - centre));
    Interval doubt = wilson(rate(some, expected), count, 1);
    boolean matters =
        odds(doubt.lower()) > MATERIAL_ODDS * odds(expected)
            || MATERIAL_ODDS * odds(doubt.upper()) < odds(expected);
    return new Reading(wilson(shown, count, CRITICAL), deviance, matters);
  }

  private double rate(int[] some, double wanted) {
    double hits = 0;
    for (boolean atBound : new boolean[] {false, true}) {
      int[] part = Arrays.stream(some).filter(i -> held[i] == atBound).toArray();
      double strict = rows.sum(part, i -> beyond[i] ? 1 : 0);
      double loose = strict + rows.sum(part, i -> tied[i] ? 1 : 0);
      hits += Math.max(strict, Math.min(wanted * rows.sum(part, i -> 1), loose));
    }
    return hits / rows.sum(some, i -> 1);
  }

  private double share(int[] some, boolean[] holds) {
    return rows.sum(some, i -> holds[i] ? 1 : 0) / rows.sum(some, i -> 1);
  }

  /** Kish's (1965) effective number of weighted rows. */
  private double effectiveRows(int[] some) {
    return Math.pow(rows.sum(some, i -> 1), 2) / rows.sum(some, rows::weight);
  }

  /** By how much clusters, and weights that depend on the outcome, widen the binomial variance. */
  private double designEffect(List<int[]> parts) {
    double seen = 0;
    double binomial = 0;
    for (int[] part : parts) {
      double rate = share(part, beyond);
      seen += rows.variance(part, i -> (beyond[i] ? 1 : 0) - rate);
      binomial += rate * (1 - rate) * rows.sum(part, rows::weight);
    }
    return seen > binomial && binomial > 0 ? seen / binomial : 1;
  }

  private static double divergence(double observed, double promised) {
    return observed <= 0 || observed == promised ? 0 : observed * Math.log(observed / promised);
  }

  private static double odds(double rate) {
    return rate / (1 - rate);
  }

  /** Wilson's (1927) score interval. */
  private static Interval wilson(double rate, double count, double critical) {
    double pull = critical * critical / count;
    double centre = (rate + pull / 2) / (1 + pull);
    double half = Math.sqrt(pull * rate * (1 - rate) + pull * pull / 4) / (1 + pull);
    return new Interval(rate, Math.max(0, centre - half), Math.min(1, centre + half));
  }
}
