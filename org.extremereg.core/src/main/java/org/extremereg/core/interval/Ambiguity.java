package org.extremereg.core.interval;

import java.util.Arrays;
import java.util.List;
import org.extremereg.core.boost.Boosting;
import org.extremereg.core.boost.Ensemble;
import org.extremereg.core.score.Loss;

/**
 * A new row gets the mean of the splits' centres, which errs less than the single one that held a
 * row out: by the variance between them (Krogh and Vedelsby 1995).
 */
final class Ambiguity {
  /** Few rows measure it badly, and a range must not become much too narrow for that. */
  private static final double LARGEST_SHARE = 0.3;

  private Ambiguity() {}

  /** The factor by which a new row's residual is smaller than a held-out one's. */
  static double narrowing(TrainingRows rows, Folding folding, CentreFit fit, SpreadFit spread) {
    Boosting.CrossFit centre = fit.trees();
    double[] weights = fit.weights();
    double[] residuals = fit.residuals(centre.heldOut());
    double[] spreads = Arrays.stream(spread.size().heldOut()).map(Math::exp).toArray();
    int splits = folding.splits().size();
    double between = 0;
    double probed = 0;
    for (int k = 0; k < splits; k++) {
      int[] probes = folding.probes(k);
      double[] second =
          Ensemble.mean(
              List.of(centre.members().get(k)), rows.select(probes).columns(), probes.length);
      for (int i = 0; i < probes.length; i++) {
        int row = probes[i];
        between +=
            weights[row] * Math.pow((second[i] - centre.heldOut()[row]) / spreads[row], 2) / 2;
        probed += weights[row];
      }
    }
    if (between == 0) {
      return 1;
    }
    double[] squares = new double[residuals.length];
    Arrays.setAll(squares, row -> Math.pow(residuals[row] / spreads[row], 2));
    double share = between / probed / Loss.mean(squares, weights) * (splits - 1) / splits;
    return Math.sqrt(1 - Math.min(LARGEST_SHARE, share));
  }
}
