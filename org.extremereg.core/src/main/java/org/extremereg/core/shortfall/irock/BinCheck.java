package org.extremereg.core.shortfall.irock;

import java.util.Arrays;
import java.util.List;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallEstimator;
import org.extremereg.core.shortfall.step.TailProblem;

/** Whether i-Rock's bins hold enough rows: notes their sizes, and warns of or refuses thin ones. */
record BinCheck(TailProblem problem, FeatureBins bins, ShortfallEstimator estimator) {

  /** With fewer, a bin has no row on each side of its quantile. */
  private static final int FEWEST_ROWS = 3;

  /**
   * A mean of fewer tail rows is biased by about a tenth of the gap ES − q. It only sets a warning.
   */
  private static final double FEW_TAIL_ROWS = 5;

  /**
   * Thin bins bias the fit in proportion to M/k, for M bins and k tail rows, while its standard
   * error falls as 1/√k. The two are about equal where M/√k reaches this.
   */
  private static final double BIASED_BINS = 6;

  private static final String REMEDY =
      "Use fewer features or bins, or the two-step estimator, which needs no bins.";

  Diagnostics run(Execution execution) {
    double[][] points = LocalFits.of(problem, bins, execution).points();
    requireUsable(points, execution);
    double tailRows = bins.typicalSize() * problem.share();
    Diagnostics found = Diagnostics.NONE.with("Bins", bins.count());
    if (bins.recursive()) {
      found = found.with("Binning", "recursive splits, as the paper's bins would be thin");
    } else if (bins.continuous().length > 0) {
      found = found.with("Bins per continuous feature", bins.parts());
    }
    found = found.with("Tail rows in a typical bin", Words.rounded(tailRows));
    double most = BIASED_BINS * Math.sqrt(problem.rows() * problem.share());
    if (tailRows < FEW_TAIL_ROWS || bins.filled(problem.share()) > most) {
      return found.with(
          Message.warning(
                  "the bins are thin: a typical one of the %,d expects %s tail rows, which biases %s.",
                  bins.count(), Words.rounded(tailRows), Words.option(estimator))
              .withRemedy(REMEDY));
    }
    double[] full =
        Arrays.stream(bins.rows())
            .mapToDouble(bin -> bin.length * problem.share() >= FEW_TAIL_ROWS ? 1 : 0)
            .toArray();
    List<String> weak = problem.design().undetermined(Columns.gram(points, full, execution));
    if (!weak.isEmpty()) {
      found =
          found.with(
              Message.warning(
                      "only thin bins bear on %s, so the estimates and intervals there are unreliable.",
                      Words.list(weak))
                  .withRemedy(REMEDY));
    }
    return found;
  }

  private void requireUsable(double[][] points, Execution execution) {
    String count = Words.count(bins.count(), "bin");
    if (bins.typicalSize() < FEWEST_ROWS) {
      throw new InputException(
          Words.format(
              "The bins of %s are too thin: the features cut %s into %s. %s",
              Words.option(estimator), Words.count(problem.rows(), "row"), count, REMEDY));
    }
    List<String> unseen = problem.design().undetermined(Columns.gram(points, null, execution));
    if (!unseen.isEmpty()) {
      throw new InputException(
          Words.format(
              "The %s of %s do not determine %s. Use more bins, or the two-step estimator, which needs none.",
              count, Words.option(estimator), Words.list(unseen)));
    }
  }
}
