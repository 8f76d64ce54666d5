package org.extremereg.core.shortfall.twostep;

import java.util.Arrays;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.shortfall.step.Fitter;
import org.extremereg.core.shortfall.step.QuantileStage;
import org.extremereg.core.shortfall.step.ShortfallFit;
import org.extremereg.core.shortfall.step.TailProblem;
import org.extremereg.core.solver.QuantileStep;

/**
 * The mean of the quantile coefficients at the midpoints of {@code grid} equal parts of the tail.
 */
public record QuantileAverage(int grid) implements Fitter {
  /** A convention: the outermost level then leaves half a percent of the tail beyond it. */
  private static final int DEFAULT_STEPS = 100;

  @Override
  public ShortfallFit fit(TailProblem problem, QuantileStage stage, Execution execution) {
    int steps = grid == ShortfallLearner.AUTOMATIC ? DEFAULT_STEPS : grid;
    double[] levels = new double[steps];
    Arrays.setAll(levels, j -> problem.level() + problem.share() * (j + 0.5) / steps);
    double[] mean = new double[problem.design().width()];
    QuantileStep.Listener add =
        (position, step) -> {
          double[] coefficients = step.coefficients();
          Arrays.setAll(mean, j -> mean[j] + coefficients[j] / steps);
          execution.report((position + 1.0) / steps);
        };
    problem.quantileSolver().path(levels, add, execution);

    return ShortfallFit.weighted(problem, stage, mean, problem.weights())
        .with(Diagnostics.NONE.with("Grid levels", steps));
  }
}
