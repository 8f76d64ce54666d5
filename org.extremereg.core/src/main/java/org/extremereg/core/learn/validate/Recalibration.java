package org.extremereg.core.learn.validate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Shape;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Equation;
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
 *
 * <p>A forecast that is held at a cap or a floor says nothing of its line, so the shift rests on
 * the other rows, as Powell's fit does.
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
  private final List<Equation> equations;
  private final ToDoubleFunction<TailLevel> reach;
  private final Map<Output, Double> shifts = new LinkedHashMap<>();
  private HeldOutRows rows;

  /** {@code reach} is the share of the refits' miss that the whole fit has at a level. */
  Recalibration(
      HeldOutRows rows, Shape shape, List<Equation> equations, ToDoubleFunction<TailLevel> reach) {
    this.equations = equations;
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
    HeldOutRows free = offBounds(rows.having(List.of(quantile)), quantile);
    if (free.count() * level.share() < 1) {
      return false;
    }
    HeldOutRate rate = HeldOutRate.of(free, quantile);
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
    double[] before = rows.forecast(quantile);
    shift(quantile, shift);
    if (!rows.forecasts().containsKey(shortfall)) {
      return;
    }
    if (isGap(shortfall)) {
      scaleGap(shortfall, before, 1);
      double factor = gapFactor(quantile, shortfall);
      scaleGap(shortfall, rows.forecast(quantile), factor);
      shifts.put(shortfall, level.tail().sign() * Math.log(factor));
    } else {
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
    return new Diagnosed<>(
        fit.withEquations(
            fit.equations().stream()
                .map(
                    e ->
                        e.shifted(
                            reach.applyAsDouble(e.level())
                                * shifts.getOrDefault(new Output(e.measure(), e.level()), 0.0)))
                .toList()),
        Diagnostics.ofFacts(
            shifts.entrySet().stream().map(e -> fact(e.getKey(), e.getValue())).toList()));
  }

  private Fact fact(Output output, double shift) {
    TailLevel level = output.level();
    double applied = reach.applyAsDouble(level) * shift;
    String label = output.measure().label();
    return isGap(output)
        ? new Fact.Figure(
            level.level(),
            label + "'s gap recalibrated by a factor of",
            Math.exp(level.tail().sign() * applied))
        : new Fact.Figure(
            level.level(),
            label
                + (shape.link() == Link.LOG ? " recalibrated by a factor of" : " recalibrated by"),
            shape.link().invert(applied));
  }

  private double quantileShift(Output quantile) {
    HeldOutRows known = offBounds(withoutWild(List.of(quantile)), quantile);
    if (known.count() * quantile.level().share() < 1) {
      return 0;
    }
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
   * How far the shortfall lies below the mean of q + (y − q)₊/α, less one standard error of that
   * mean: what a single row makes of it is no evidence.
   */
  private static double clearMiss(HeldOutRows known, Output quantile, Output shortfall) {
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
    return Math.signum(miss) * Math.max(0, Math.abs(miss) - known.errorOfMean(misses));
  }

  private double gapFactor(Output quantile, Output shortfall) {
    HeldOutRows known = withoutWild(List.of(quantile, shortfall));
    double gap =
        Loss.mean(known.forecast(shortfall), known.weights())
            - Loss.mean(known.forecast(quantile), known.weights());
    double factor = 1 + clearMiss(known, quantile, shortfall) / gap;
    return Double.isFinite(factor) ? Math.max(factor, 1 - MOST_NARROWING) : 1;
  }

  /** Puts a multiple of the shortfall's distance from {@code base} beyond today's quantile. */
  private void scaleGap(Output shortfall, double[] base, double factor) {
    double[] q = rows.forecast(new Output(Measure.QUANTILE, shortfall.level()));
    double[] e = rows.forecast(shortfall).clone();
    Bounds bounds = bounds(shortfall);
    Arrays.setAll(e, i -> bounds.hold(q[i] + factor * (e[i] - base[i])));
    rows = rows.withForecast(shortfall, e);
  }

  /** The further shift of a shortfall that has a line of its own. */
  private double widening(Output quantile, Output shortfall) {
    HeldOutRows known = offBounds(withoutWild(List.of(quantile, shortfall)), shortfall);
    int sign = quantile.level().tail().sign();
    double[] q = known.forecast(quantile);
    double[] e = known.forecast(shortfall);
    double clear = clearMiss(known, quantile, shortfall);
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

  private HeldOutRows offBounds(HeldOutRows known, Output output) {
    Bounds bounds = bounds(output);
    double[] free =
        Arrays.stream(known.forecast(output))
            .map(f -> isHeld(f, bounds) ? Double.NaN : f)
            .toArray();
    return known.withForecast(output, free).having(List.copyOf(known.forecasts().keySet()));
  }

  private static boolean isHeld(double forecast, Bounds bounds) {
    return forecast == bounds.floor() || forecast == bounds.cap();
  }

  private Bounds bounds(Output output) {
    return equation(output).map(Equation::bounds).orElse(Bounds.NONE);
  }

  private boolean isGap(Output output) {
    return equation(output).filter(Equation::gap).isPresent();
  }

  private Optional<Equation> equation(Output output) {
    return equations.stream()
        .filter(e -> output.equals(new Output(e.measure(), e.level())))
        .findFirst();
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
    Bounds bounds = bounds(output);
    return some.withForecast(
        output,
        Arrays.stream(some.forecast(output))
            .map(f -> isHeld(f, bounds) ? f : bounds.hold(link.invert(link.apply(f) + shift)))
            .toArray());
  }
}
