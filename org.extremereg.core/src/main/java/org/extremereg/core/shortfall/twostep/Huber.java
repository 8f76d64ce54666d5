package org.extremereg.core.shortfall.twostep;

import java.util.Arrays;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.linear.LeastSquares;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.shortfall.step.QuantileStage;
import org.extremereg.core.shortfall.step.ShortfallFit;
import org.extremereg.core.shortfall.step.TailProblem;

/**
 * Adaptive Huber regression of the pseudo-response (He, Tan and Zhou 2023). The threshold c and the
 * coefficients are found together, so that the residuals r satisfy Σ min(r²/c², 1) = p + log n.
 */
public final class Huber {
  /** A guard: the fit usually settles within a few dozen steps. */
  private static final int MOST_STEPS = 500;

  /** Near the rounding of the residuals, so that the result does not depend on the start. */
  private static final double TOLERANCE = 1e-11;

  /**
   * In a small tail the rule above would cap every tail row, and so return the quantile. A quarter
   * is a convention: most of the tail then counts in full.
   */
  private static final double LARGEST_CAPPED_SHARE = 0.25;

  private Huber() {}

  public static ShortfallFit fit(TailProblem problem, QuantileStage stage, Execution execution) {
    LeastSquares squares = new LeastSquares(problem.columns(), problem.weights(), execution);
    double[] coefficients = squares.fit(stage.pseudo(), execution);
    double[] residuals = squares.residuals(stage.pseudo(), coefficients, execution);
    double threshold = threshold(problem, residuals);
    boolean settled = false;
    for (int step = 0; step < MOST_STEPS && !settled; step++) {
      double cap = threshold;
      double[] before = residuals;
      // Least squares on the capped residuals lowers the loss, and reuses one factorisation.
      double[] change =
          squares.fit(problem.perRow(i -> Math.max(-cap, Math.min(cap, before[i]))), execution);
      Arrays.setAll(coefficients, j -> coefficients[j] + change[j]);
      double[] after = squares.residuals(stage.pseudo(), coefficients, execution);
      residuals = after;
      threshold = threshold(problem, after);
      settled = problem.mean(i -> Math.abs(after[i] - before[i])) <= TOLERANCE * threshold;
    }
    Diagnostics found = Diagnostics.NONE;
    if (!settled) {
      found =
          found.with(
              Message.warning("the Huber fit did not settle, so its coefficients are approximate.")
                  .withRemedy("Merge rare categories, or use two-step."));
    }
    double cap = threshold;
    found =
        found
            .with("Huber threshold", cap * Math.abs(problem.design().targetUnits().scale()))
            .with(
                "Rows capped",
                (double) Arrays.stream(residuals).filter(r -> Math.abs(r) > cap).count());
    return ShortfallFit.weighted(problem, stage, coefficients, problem.weights()).with(found);
  }

  /** Solves mean min(r², c²) = share × c² from above, which takes a step for each batch capped. */
  private static double threshold(TailProblem problem, double[] residuals) {
    double share =
        Math.min(
            (problem.design().width() + Math.log(problem.rows())) / problem.rows(),
            LARGEST_CAPPED_SHARE * problem.share());
    double threshold = Math.sqrt(problem.mean(i -> residuals[i] * residuals[i]) / share);
    while (true) {
      double cap = threshold;
      double capped = problem.mean(i -> Math.abs(residuals[i]) > cap ? 1 : 0);
      double rest =
          problem.mean(i -> Math.abs(residuals[i]) > cap ? 0 : residuals[i] * residuals[i]);
      threshold = Math.sqrt(rest / (share - capped));
      if (!(threshold < cap && threshold > 0)) {
        return cap;
      }
    }
  }
}
