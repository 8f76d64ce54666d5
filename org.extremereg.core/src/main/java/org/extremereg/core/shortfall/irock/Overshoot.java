package org.extremereg.core.shortfall.irock;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.step.TailProblem;

/**
 * Whether i-Rock's fit lies grossly beyond some bin's own shortfall. Its loss charges τ for falling
 * short of a bin and only 1 − τ for passing it. So where the shortfall is not linear, it follows
 * the most extreme bins, and may predict for the others what no row comes near.
 */
final class Overshoot {
  /** A normal error is this large on one side in one of 30,000 bins. */
  private static final double STANDARD_ERRORS = 4;

  private Overshoot() {}

  /**
   * True if a bin is passed by more than chance explains, and by more than its whole gap ES − q.
   *
   * @param estimates each bin's shortfall
   * @param residuals each row's distance from its bin's quantile
   */
  static boolean isGross(
      TailProblem problem,
      LocalFits fits,
      double[] estimates,
      double[] residuals,
      double[] coefficients,
      Execution execution) {
    double[] fitted = Columns.times(fits.points(), coefficients, execution);
    double[] ownGaps =
        fits.estimates(problem.perRow(i -> Math.max(residuals[i], 0) / problem.share()));
    int[] suspects =
        IntStream.range(0, fitted.length)
            .filter(bin -> fits.sizes()[bin] > 0 && fitted[bin] - estimates[bin] > ownGaps[bin])
            .toArray();
    if (suspects.length == 0 || Arrays.stream(ownGaps).noneMatch(gap -> gap > 0)) {
      return false;
    }
    BinSpreads spreads = BinSpreads.of(problem, fits.bins(), residuals, execution);
    double[] squaredLoadings = fits.estimates(fits.loadings());
    for (int bin : suspects) {
      double error = Math.sqrt(spreads.variances()[bin] * squaredLoadings[bin]);
      if (fitted[bin] - estimates[bin] > Math.max(spreads.gaps()[bin], STANDARD_ERRORS * error)) {
        return true;
      }
    }
    return false;
  }
}
