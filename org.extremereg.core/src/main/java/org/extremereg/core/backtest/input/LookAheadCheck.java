package org.extremereg.core.backtest.input;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;

/**
 * Recognises a value at risk that was made after its own period's outcome. Forecasts of market risk
 * rise after a large move; such a one rises with it. The quantiles must be positive.
 */
final class LookAheadCheck {
  /** A forecast that foresees turbulence, but too weakly, reaches about 0.3. */
  private static final double CORRELATION = 0.4;

  /** In standard errors. */
  private static final double SIGNIFICANT = 5;

  private static final double NEARLY_ALL = 0.8;
  private static final double CHANCE = 1e-6;

  /** A forecast from past returns mostly changes by less than this share in a period. */
  private static final double SMOOTH = 0.1;

  private static final int FEWEST_ROWS = 30;

  /** More rows would cost time and add nothing. */
  private static final int MOST_ROWS = 10_000;

  private LookAheadCheck() {}

  static boolean knowsItsOutcome(Outcomes outcomes) {
    int steps = Math.min(outcomes.rows() - 1, MOST_ROWS);
    if (steps < FEWEST_ROWS) {
      return false;
    }
    double[] y = outcomes.actual();
    double[] q = outcomes.quantile();
    double[] growth = new double[steps];
    double[] sizes = new double[steps];
    Arrays.setAll(growth, t -> q[t + 1] / q[t] - 1);
    Arrays.setAll(sizes, t -> Math.abs(y[t + 1]) / q[t + 1]);
    if (Arrays.stream(growth).filter(g -> Math.abs(g) > SMOOTH).count() > steps / 3) {
      return false;
    }
    // Historical simulation hardly moves, except on each day that breaches the forecast before.
    int[] breaches = IntStream.range(0, steps).filter(t -> y[t + 1] > q[t]).toArray();
    double rising = (double) Arrays.stream(growth).filter(g -> g > 0).count() / steps;
    long risen = Arrays.stream(breaches).filter(t -> growth[t] > 0).count();
    return (risen > NEARLY_ALL * breaches.length
            && Beta.regularizedBeta(rising, (double) risen, breaches.length - risen + 1.0) < CHANCE)
        || new SpearmansCorrelation().correlation(growth, sizes)
            > Math.max(CORRELATION, SIGNIFICANT / Math.sqrt(steps));
  }
}
