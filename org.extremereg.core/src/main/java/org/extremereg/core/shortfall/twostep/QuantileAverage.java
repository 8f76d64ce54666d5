package org.extremereg.core.shortfall.twostep;

import java.util.Arrays;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.shortfall.step.Fitter;
import org.extremereg.core.shortfall.step.QuantileStage;
import org.extremereg.core.shortfall.step.ShortfallFit;
import org.extremereg.core.shortfall.step.TailProblem;

/**
 * The mean of the quantile coefficients at the midpoints of {@code steps} equal parts of the tail.
 */
public record QuantileAverage(int steps) implements Fitter {
  /** A convention: the outermost level then leaves half a percent of the tail beyond it. */
  private static final int DEFAULT_STEPS = 100;

  public static QuantileAverage of(int grid) {
    return new QuantileAverage(grid == ShortfallLearner.AUTOMATIC ? DEFAULT_STEPS : grid);
  }

  @Override
  public ShortfallFit fit(TailProblem problem, QuantileStage stage, Execution execution) {
    double[] levels = new double[steps];
    Arrays.setAll(levels, j -> problem.level() + problem.share() * (j + 0.5) / steps);
    double[] mean = new double[problem.design().width()];
    problem
        .quantileSolver()
        .path(
            levels,
            (position, step) -> {
              double[] coefficients = step.coefficients();
              Arrays.setAll(mean, j -> mean[j] + coefficients[j] / steps);
              execution.report((position + 1.0) / steps);
            },
            execution);

    return ShortfallFit.weighted(problem, stage, mean, problem.weights())
        .with(Diagnostics.NONE.with("Grid levels", steps));
  }
}
