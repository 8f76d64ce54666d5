package org.extremereg.core.forecast;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.run.Execution;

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

  RollingForecasts(
      double[] given, double[][] features, ForecastOptions options, Execution execution) {
    this.unit = RollingFit.unit(given);
    this.losses = Matrices.scaled(given, 1 / unit);
    this.options = options;
    this.shares = options.shares();
    List<Span> spans = spans(WINDOW);
    List<RollingFit> fits = RollingFit.ofEachFilter(windows(spans), features, options, execution);
    double[] weights = RollingFit.weights(fits, spans.size() - 1);
    for (int k = 0; k < FILTERS.size(); k++) {
      risks.put(FILTERS.get(k), fits.get(k).plain());
      lastWeights.put(FILTERS.get(k), weights[k]);
    }
    risks.put(ForecastMethod.HISTORICAL, historical(execution));
    risks.put(
        ForecastMethod.AVERAGE,
        Combination.of(fits.stream().map(RollingFit::plain).toList(), spans, s -> THIRDS));
    risks.put(ForecastMethod.COMBINED, RollingFit.combined(fits, spans));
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
        losses.length, Objects.requireNonNullElse(options.window(), usualWindow), new BitSet());
  }

  private List<Window> windows(List<Span> spans) {
    return IntStream.range(0, spans.size())
        .mapToObj(s -> new Window(s, spans.get(s), losses, spans.get(s), unit))
        .toList();
  }

  /** One period ahead, the window is kept sorted as it moves by a period at a time. */
  private Risks historical(Execution execution) {
    List<Span> spans = spans(FIRST);
    if (options.horizon() > 1) {
      return RollingFit.of(Filter.constant(), windows(spans), options, execution).plain();
    }
    int most = Objects.requireNonNullElse(options.window(), FIRST);
    Risks daily = Risks.empty(shares.length, losses.length);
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
}
