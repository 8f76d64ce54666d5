package org.extremereg.core.forecast;

import java.util.Arrays;
import java.util.List;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;

/**
 * Absolute returns remembered over a week, a month, half a year and the whole window, in the spirit
 * of Corsi's (2009) heterogeneous autoregression. The weights are fixed: on a few years of data,
 * fitting them loses more than it gains. Only the week's split between losses and gains is
 * estimated.
 *
 * <p>The weights were chosen on the series that docs/methods/forecast.md lists for that purpose.
 */
final class HarFilter implements Filter {
  private static final double WEEK_DECAY = 0.8;
  private static final double HALF_YEAR_DECAY = 0.99;
  private static final double WEEK = 0.25;
  private static final double MONTH = 0.25;
  private static final double HALF_YEAR = 0.4;
  private static final double WINDOW = 0.1;

  /** The share of the week's weight that goes to losses: none, half or all. */
  private static final double[] LOSS_SHARES = {0, 0.5, 1};

  /** Tempers the likelihood by which those are averaged. */
  private static final double TRUST = 0.5;

  @Override
  public int parameters() {
    return 1;
  }

  @Override
  public Filtered fit(Window window, Execution execution) {
    double[] losses = window.losses();
    Span span = window.within();
    double usual =
        Arrays.stream(losses, span.from(), span.origin()).map(Math::abs).sum() / span.known();
    double[] misfits = new double[LOSS_SHARES.length];
    Arrays.setAll(misfits, k -> filter(LOSS_SHARES[k], usual, losses, span).misfit(losses, span));
    return filter(
        Matrices.dot(LOSS_SHARES, Combination.weights(misfits, TRUST)), usual, losses, span);
  }

  private static Filtered filter(double share, double usual, double[] losses, Span span) {
    return new Volatility(
            false,
            List.of(
                Volatility.Memory.average(WEEK_DECAY, 2 * WEEK * share, 2 * WEEK * (1 - share)),
                Volatility.Memory.average(DECAY, MONTH, MONTH),
                Volatility.Memory.average(HALF_YEAR_DECAY, HALF_YEAR, HALF_YEAR),
                Volatility.Memory.constant(WINDOW * usual)))
        .filter(losses, span);
  }
}
