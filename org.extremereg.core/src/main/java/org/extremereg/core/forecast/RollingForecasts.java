package org.extremereg.core.forecast;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Seeds;

/**
 * Every method's forecasts of one series of losses, each made from earlier periods alone: a scale
 * times the tail of past losses over their scales.
 */
final class RollingForecasts {
  /** The Basel Committee's least history, a year of trading days. Forecasts start after it. */
  static final int FIRST = 250;

  /** With fewer periods, a tenth of them is too few to show a tail. */
  static final int FEWEST = 100;

  /** Eight years: twenty losses beyond the 1% level, and a crisis or two. */
  static final int WINDOW = 2_000;

  private static final List<ForecastMethod> FILTERS =
      List.of(
          ForecastMethod.EWMA, ForecastMethod.GARCH, ForecastMethod.REGRESSION, ForecastMethod.HAR);

  /** The plain average takes the first three filters. */
  private static final double[] THIRDS = {1.0 / 3, 1.0 / 3, 1.0 / 3};

  private final double[] losses;
  private final double unit;
  private final ForecastOptions options;
  private final double[] shares;
  private final Map<ForecastMethod, Risks> risks = new EnumMap<>(ForecastMethod.class);
  private final Map<ForecastMethod, Double> lastWeights = new EnumMap<>(ForecastMethod.class);

  /** One filter's forecasts, and its penalised misfit on each span's window. */
  private record Rolled(Risks plain, Risks smoothed, double[] misfits) {}

  RollingForecasts(
      double[] given, double[][] features, ForecastOptions options, Execution execution) {
    double size = Arrays.stream(given).limit(FEWEST).map(Math::abs).sum() / FEWEST;
    // A power of two changes no digit, and brings any currency's amounts near 1.
    this.unit = Math.scalb(1.0, Math.getExponent(size));
    this.losses = Arrays.stream(given).map(loss -> loss / unit).toArray();
    this.options = options;
    this.shares = options.shares();
    List<Span> spans = spans(WINDOW);
    List<Filter> filters =
        List.of(
            Filter.ewma(losses),
            new GarchFilter(losses),
            new RegressionFilter(losses, features),
            new HarFilter(losses));
    List<Rolled> rolled =
        execution.map(filters.size(), (k, part) -> roll(filters.get(k), spans, part));
    IntFunction<double[]> weights =
        s ->
            Combination.weights(
                rolled.stream().mapToDouble(r -> r.misfits()[s]).toArray(), Combination.TRUST);
    for (int k = 0; k < FILTERS.size(); k++) {
      risks.put(FILTERS.get(k), rolled.get(k).plain());
      lastWeights.put(FILTERS.get(k), weights.apply(spans.size() - 1)[k]);
    }
    risks.put(ForecastMethod.HISTORICAL, historical(execution));
    risks.put(
        ForecastMethod.AVERAGE,
        Combination.of(rolled.stream().map(Rolled::plain).toList(), spans, s -> THIRDS));
    risks.put(
        ForecastMethod.COMBINED,
        Combination.of(rolled.stream().map(Rolled::smoothed).toList(), spans, weights));
  }

  Risks of(ForecastMethod method) {
    return Objects.requireNonNull(risks.get(method));
  }

  /** Each filter's share in the combined forecast for the next period. */
  Map<ForecastMethod, Double> lastWeights() {
    return lastWeights;
  }

  private List<Span> spans(int usualWindow) {
    return Span.of(
        losses.length,
        Math.min(FIRST, losses.length),
        Objects.requireNonNullElse(options.window(), usualWindow));
  }

  private Rolled roll(Filter filter, List<Span> spans, Execution execution) {
    Rolled rolled = new Rolled(emptyRisks(), emptyRisks(), new double[spans.size()]);
    for (int s = 0; s < spans.size(); s++) {
      execution.checkCancelled();
      Span span = spans.get(s);
      Filtered filtered = filter.fit(span, execution);
      // Akaike's penalty.
      rolled.misfits()[s] = filtered.misfit(losses, span) + filter.parameters();
      double[] shocks = filtered.shocks(losses, span);
      IntToDoubleFunction scale = place -> filtered.scales()[place];
      if (options.horizon() > 1) {
        Horizon horizon = new Horizon(filtered, shocks, options.horizon());
        shocks =
            horizon.simulate(span.known(), Seeds.stream(options.series().seed(), s), execution);
        double momentum = horizon.momentum();
        scale = place -> momentum * horizon.scale(place);
      }
      SampleTail tail = SampleTail.of(shocks, shares[shares.length - 1]);
      List<SampleTail.Risk> plain = Arrays.stream(shares).mapToObj(tail::at).toList();
      List<SampleTail.Risk> smoothed = Arrays.stream(shares).mapToObj(tail::smoothedAt).toList();
      for (int t = span.origin(); t < span.to(); t++) {
        double size = unit * scale.applyAsDouble(t - span.from());
        rolled.plain().set(t, size, plain);
        rolled.smoothed().set(t, size, smoothed);
      }
    }
    return rolled;
  }

  /** One period ahead, the window is kept sorted as it moves by a period at a time. */
  private Risks historical(Execution execution) {
    List<Span> spans = spans(FIRST);
    if (options.horizon() > 1) {
      return roll(Filter.constant(losses), spans, execution).plain();
    }
    int most = Objects.requireNonNullElse(options.window(), FIRST);
    Risks daily = emptyRisks();
    Span start = spans.get(0);
    double[] window = Arrays.stream(losses, start.from(), start.origin()).sorted().toArray();
    for (int t = start.origin(); t <= losses.length; t++) {
      execution.checkCancelled();
      daily.set(t, unit, Arrays.stream(shares).mapToObj(new SampleTail(window)::at).toList());
      if (t < losses.length) {
        boolean grows = window.length < most;
        int leaving = grows ? window.length : Bisection.countBelow(window, losses[t - most]);
        window = grows ? Arrays.copyOf(window, window.length + 1) : window;
        replace(window, leaving, losses[t]);
      }
    }
    return daily;
  }

  /** Drops the value at a place in a sorted array, and puts another where it belongs. */
  private static void replace(double[] sorted, int place, double value) {
    int at = place;
    for (; at > 0 && sorted[at - 1] > value; at--) {
      sorted[at] = sorted[at - 1];
    }
    for (; at + 1 < sorted.length && sorted[at + 1] < value; at++) {
      sorted[at] = sorted[at + 1];
    }
    sorted[at] = value;
  }

  private Risks emptyRisks() {
    return Risks.empty(shares.length, losses.length);
  }
}
