package org.extremereg.core.selfcheck;

import java.util.Arrays;
import java.util.List;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;

/**
 * The mean excess beyond the quantile, Σ (y − q)₊/α, over that which the shortfall forecasts, Σ (e
 * − q). Its variance is the larger of the rows' own and a pooled one: the first keeps one huge
 * outcome from raising an alarm, and the second a run without any.
 */
final class ExcessGauge implements Gauge {
  /** Twice the count for a rate, as the excesses are skewed too. */
  private static final int FEWEST_EXPECTED = 10;

  /** An excess this many times too large or too small matters, as odds do for a rate. */
  private static final double MATERIAL_RATIO = 1.5;

  /** A miss is gross if its whole interval lies beyond this. */
  private static final double GROSS_RATIO = 2;

  /**
   * A row's scale is at least this share of the mean, since a fitted shortfall may touch its
   * quantile.
   */
  private static final double LEAST_SCALE = 0.25;

  private final HeldOutRows rows;
  private final double share;

  private final double[] misses;
  private final double[] scales;
  private final double dispersion;

  ExcessGauge(HeldOutRows rows, Output shortfall) {
    this.rows = rows;
    share = shortfall.level().share();
    int sign = shortfall.level().tail().sign();
    double[] quantile = rows.forecast(new Output(Measure.QUANTILE, shortfall.level()));
    double[] mean = rows.forecast(shortfall);
    double[] forecast = new double[rows.count()];
    misses = new double[rows.count()];
    for (int i = 0; i < misses.length; i++) {
      forecast[i] = sign * (mean[i] - quantile[i]);
      misses[i] = Math.max(0, sign * (rows.actual()[i] - quantile[i])) / share - forecast[i];
    }
    double floor = LEAST_SCALE * Arrays.stream(forecast).map(Math::abs).average().orElse(0);
    scales = Arrays.stream(forecast).map(excess -> Math.max(excess, floor)).toArray();
    int[] all = rows.all();
    dispersion = rows.variance(all, i -> misses[i] / scales[i]) / rows.sum(all, rows::weight);
  }

  @Override
  public double expected() {
    return 1;
  }

  @Override
  public int fewestRows() {
    return (int) Math.min(Integer.MAX_VALUE, Math.ceil(FEWEST_EXPECTED / share));
  }

  @Override
  public Reading overall() {
    return read(rows.all());
  }

  @Override
  public double overallPValue() {
    return rows.count() < fewestRows()
        ? Double.NaN
        : rows.reference().pValue(overall().statistic(), 1);
  }

  @Override
  public List<Reading> along(List<Stratum> strata) {
    return strata.stream().map(stratum -> read(stratum.rows())).toList();
  }

  @Override
  public String describe(double observed) {
    return Words.format(
        "held-out outcomes reach %.2f times as far beyond the quantile as it says", observed);
  }

  @Override
  public boolean isGross(int[] some) {
    Interval ratio = read(some).observed();
    return ratio.lower() > GROSS_RATIO || GROSS_RATIO * ratio.upper() < 1;
  }

  private Reading read(int[] some) {
    double scale = rows.sum(some, i -> scales[i]);
    double pooled = dispersion * rows.sum(some, i -> rows.weight(i) * scales[i] * scales[i]);
    double error = Math.sqrt(Math.max(pooled, rows.variance(some, i -> misses[i]))) / scale;
    double ratio = 1 + rows.sum(some, i -> misses[i]) / scale;
    if (!(error > 0 && Double.isFinite(error))) {
      return new Reading(Interval.MISSING, 0, false);
    }
    return new Reading(
        new Interval(ratio, Math.max(0, ratio - CRITICAL * error), ratio + CRITICAL * error),
        Math.pow((ratio - 1) / error, 2),
        ratio - error > MATERIAL_RATIO || MATERIAL_RATIO * (ratio + error) < 1);
  }
}
