package org.extremereg.core.learn.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Shape;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.numeric.Extremes;
import org.extremereg.core.predict.Output;
import org.extremereg.core.score.Benchmark;
import org.extremereg.core.score.Loss;
import org.extremereg.core.selfcheck.HeldOutRate;
import org.extremereg.core.selfcheck.HeldOutRows;

/**
 * Moves a quantile by the conformal quantile of its held-out residuals (Romano, Patterson and
 * Candès 2019), and its shortfall with it. The shift is one constant on the link's scale: the error
 * of the coefficients is shared by all rows whatever their spread, and shifts in proportion to the
 * spread give wider ranges (Sesia and Candès 2020).
 *
 * <p>A fit has the right rate in its own rows. What it misses in others comes from overfitting,
 * which falls as one over the rows; so the whole fit moves by less than the refits need.
 */
final class Recalibration {
  /**
   * A rate misses if it is off by so many binomial standard errors. With every row held out once it
   * varies far less than a binomial, since each row also pulls the other folds' fits.
   */
  private static final double ERRORS = 1.5;

  /** And by this part of the smaller tail: 5.5% for 5%. */
  private static final double MATERIAL = 0.1;

  /** At most this share of the forecasts, at each end, counts as wild. */
  private static final double MOST_WILD = 0.02;

  /** The most that a shortfall gives up of its least distance from the quantile. */
  private static final double MOST_NARROWING = 0.5;

  private final Shape shape;
  private final ToDoubleFunction<TailLevel> reach;
  private final Map<Output, Double> shifts = new LinkedHashMap<>();
  private HeldOutRows rows;

  /** {@code reach} is the share of the refits' miss that the whole fit has at a level. */
  Recalibration(HeldOutRows rows, Shape shape, ToDoubleFunction<TailLevel> reach) {
    this.rows = rows;
    this.shape = shape;
    this.reach = reach;
  }

  /** Whether the whole fit is exceeded too often, or too seldom, by more than noise. */
  boolean misses(TailLevel level) {
    if (!hasRowsFor(level)) {
      return false;
    }
    Output quantile = new Output(Measure.QUANTILE, level);
    HeldOutRate rate = HeldOutRate.of(rows.having(List.of(quantile)), quantile);
    double tail = Math.min(level.share(), 1 - level.share());
    return reach.applyAsDouble(level) * rate.miss()
        > Math.max(ERRORS * rate.error(), MATERIAL * tail);
  }

  boolean hasRowsFor(TailLevel level) {
    return count(level) * level.share() >= 1;
  }

  int count(TailLevel level) {
    Output quantile = new Output(Measure.QUANTILE, level);
    return rows.forecasts().containsKey(quantile) ? rows.having(List.of(quantile)).count() : 0;
  }

  /**
   * Moves a level that {@linkplain #hasRowsFor has the rows}. Unless {@code always}, it stays as it
   * is where no shift brings its rate nearer, as with ties.
   */
  void move(TailLevel level, boolean always) {
    Output quantile = new Output(Measure.QUANTILE, level);
    Output shortfall = new Output(Measure.EXPECTED_SHORTFALL, level);
    double shift = quantileShift(quantile);
    if (shift == 0 && !always) {
      return;
    }
    shift(quantile, shift);
    if (rows.forecasts().containsKey(shortfall)) {
      shift(shortfall, shift);
      shift(shortfall, widening(quantile, shortfall));
    }
  }

  boolean hasMoved(TailLevel level) {
    return shifts.containsKey(new Output(Measure.QUANTILE, level));
  }

  /** The held-out rows with their forecasts moved. */
  HeldOutRows rows() {
    return rows;
  }

  /** The fit with its predictions moved; the coefficient table stays as it was fitted. */
  Diagnosed<GroupFit> apply(GroupFit fit) {
    Link link = shape.link();
    List<Fact> facts = new ArrayList<>();
    shifts.forEach(
        (output, shift) ->
            facts.add(
                new Fact.Figure(
                    output.level().level(),
                    output.measure().label()
                        + (link == Link.LOG ? " recalibrated by a factor of" : " recalibrated by"),
                    link.invert(reach.applyAsDouble(output.level()) * shift))));
    return new Diagnosed<>(
        fit.withEquations(
            fit.equations().stream()
                .map(
                    e ->
                        e.shifted(
                            reach.applyAsDouble(e.level())
                                * shifts.getOrDefault(new Output(e.measure(), e.level()), 0.0)))
                .toList()),
        Diagnostics.ofFacts(facts));
  }

  private double quantileShift(Output quantile) {
    HeldOutRows known = withoutWild(List.of(quantile));
    double[] forecast = known.forecast(quantile);
    double[] residuals = new double[known.count()];
    Arrays.setAll(residuals, i -> linked(known.actual()[i]) - linked(forecast[i]));
    // The new row counts among the residuals, which makes the promise hold in a finite sample.
    double share =
        Math.max(0, (quantile.level().share() * (known.count() + 1) - 1) / known.count());
    Tail tail = quantile.level().tail();
    double shift =
        Benchmark.of(
                new TailLevel(tail == Tail.UPPER ? 1 - share : share, tail),
                residuals,
                known.weights())
            .quantile();
    if (!Double.isFinite(shift)) {
      return 0;
    }
    double before = HeldOutRate.of(known, quantile).miss();
    return HeldOutRate.of(moved(known, quantile, shift), quantile).miss() < before ? shift : 0;
  }

  /**
   * The further shift that gives the shortfall the mean of q + (y − q)₊/α, less one standard error
   * of that mean: what a single row makes of it is no evidence.
   */
  private double widening(Output quantile, Output shortfall) {
    HeldOutRows known = withoutWild(List.of(quantile, shortfall));
    int sign = quantile.level().tail().sign();
    double[] q = known.forecast(quantile);
    double[] e = known.forecast(shortfall);
    double[] misses = new double[q.length];
    Arrays.setAll(
        misses,
        i ->
            q[i]
                + sign * Math.max(0, sign * (known.actual()[i] - q[i])) / quantile.level().share()
                - e[i]);
    double miss = Loss.mean(misses, known.weights());
    double clear = Math.signum(miss) * Math.max(0, Math.abs(miss) - known.errorOfMean(misses));
    double shift =
        shape.link() == Link.IDENTITY ? clear : Math.log1p(clear / Loss.mean(e, known.weights()));
    double least =
        IntStream.range(0, q.length)
            .mapToDouble(i -> sign * (linked(e[i]) - linked(q[i])))
            .min()
            .orElse(0);
    return Double.isFinite(shift + least)
        ? sign * Math.max(sign * shift, -MOST_NARROWING * Math.max(0, least))
        : 0;
  }

  /**
   * Without the few rows whose forecasts lie beyond every outcome, as a refit's do for a category
   * that it hardly saw, or far out on a skewed feature. No row is left out for its outcome.
   */
  private HeldOutRows withoutWild(List<Output> outputs) {
    HeldOutRows known = rows.having(outputs);
    if (known.count() < 3) {
      return known;
    }
    Extremes outcomes = Extremes.of(known.actual());
    int most = (int) Math.ceil(MOST_WILD * known.count());
    for (Output output : outputs) {
      double[] forecast = known.forecast(output);
      double[] sorted = forecast.clone();
      Arrays.sort(sorted);
      double low = Math.min(outcomes.low(), sorted[most]);
      double high = Math.max(outcomes.high(), sorted[sorted.length - 1 - most]);
      known =
          known.withForecast(
              output,
              Arrays.stream(forecast).map(f -> f < low || f > high ? Double.NaN : f).toArray());
    }
    return known.having(outputs);
  }

  private double linked(double value) {
    return shape.link().apply(shape.link() == Link.LOG ? Math.max(value, shape.floor()) : value);
  }

  private void shift(Output output, double shift) {
    shifts.merge(output, shift, Double::sum);
    rows = moved(rows, output, shift);
  }

  private HeldOutRows moved(HeldOutRows some, Output output, double shift) {
    Link link = shape.link();
    return some.withForecast(
        output,
        Arrays.stream(some.forecast(output))
            .map(value -> link.invert(link.apply(value) + shift))
            .toArray());
  }
}
