package org.extremereg.core.backtest.input;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.BacktestOptions;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.score.Benchmark;

/**
 * Recognises sums over h periods that are listed every period. Such a sum changes by the period
 * that enters less the one that leaves, so changes h rows apart share a term with opposite signs,
 * and no others share any. The signs of those changes have the correlation −1/3 whatever the
 * distribution; without overlap, that is at lag 1.
 */
final class OverlapCheck {
  /** Halfway to −1/3, which leaves room for forecasts that move too. */
  private static final double CORRELATION = 1.0 / 6;

  /** In standard errors: chance then passes it at one of 250 lags in under 1% of series. */
  private static final double SIGNIFICANT = 4;

  /** More rows would cost time and add nothing. */
  private static final int MOST_ROWS = 4_000;

  private static final int ROWS_PER_LAG = 4;

  private OverlapCheck() {}

  /** The number of rows that each forecast error seems to span; 1 if they do not overlap. */
  static int periods(Outcomes outcomes) {
    int changes = Math.min(outcomes.rows() - 1, MOST_ROWS);
    int lags = Math.min(BacktestOptions.LONGEST_HORIZON + 1, changes / ROWS_PER_LAG);
    if (lags < 3) {
      return 1;
    }
    double[] y = outcomes.actual();
    double[] q = outcomes.quantile();
    double[] signs = new double[changes];
    Arrays.setAll(signs, t -> Math.signum((y[t + 1] - q[t + 1]) - (y[t] - q[t])));
    double[] correlations = new double[lags + 1];
    Arrays.setAll(correlations, lag -> correlation(signs, lag));
    int lowest = 1;
    for (int lag = 2; lag < lags; lag++) {
      lowest = correlations[lag] < correlations[lowest] ? lag : lowest;
    }
    double depth = -correlations[lowest];
    // A season or a cycle moves the neighbouring lags too, and comes back at twice the lag.
    boolean alone =
        IntStream.of(1, lowest - 1, lowest + 1, Math.min(lags, 2 * lowest))
            .allMatch(lag -> Math.abs(correlations[lag]) < depth / 2);
    boolean deep = depth > Math.max(CORRELATION, SIGNIFICANT / Math.sqrt(changes));
    return alone && deep && forgets(Arrays.copyOf(y, changes), lowest) ? lowest : 1;
  }

  /** Sums that lie a whole span apart share nothing, unlike the values of a persistent series. */
  private static boolean forgets(double[] values, int span) {
    double median = Benchmark.of(TailChoice.AUTO.at(0.5), values, null).quantile();
    double[] signs = Arrays.stream(values).map(value -> Math.signum(value - median)).toArray();
    return correlation(signs, span) < correlation(signs, 1) / 2;
  }

  private static double correlation(double[] signs, int lag) {
    double sum = 0;
    for (int t = lag; t < signs.length; t++) {
      sum += signs[t] * signs[t - lag];
    }
    return sum / (signs.length - lag);
  }
}
