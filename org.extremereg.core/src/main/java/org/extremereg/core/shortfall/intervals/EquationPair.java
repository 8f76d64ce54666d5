package org.extremereg.core.shortfall.intervals;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.Bootstrap;
import org.extremereg.core.inference.BootstrapPlan;
import org.extremereg.core.inference.Replicates;
import org.extremereg.core.quantile.QuantileFit;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.step.Fitter;
import org.extremereg.core.shortfall.step.QuantileStage;
import org.extremereg.core.shortfall.step.ShortfallFit;
import org.extremereg.core.shortfall.step.TailProblem;
import org.extremereg.core.solver.QuantileSolution;
import org.extremereg.core.solver.Reweighting;

/**
 * Both equations at one level, and what it takes to repeat them on a bootstrap sample.
 *
 * @param first the quantile fit that the estimator started from
 * @param quantile the linear quantile equation that is listed and predicted
 */
public record EquationPair(
    TailProblem problem,
    Fitter fitter,
    QuantileSolution first,
    ShortfallFit fit,
    QuantileFit quantile) {
  /** That of the shortfall. */
  public Design design() {
    return problem.design();
  }

  ShortfallCovariance formulas(Execution execution) {
    return new ShortfallCovariance(problem, fit, execution);
  }

  /** The shortfall's coefficients, and then the first step's, on each of the plan's samples. */
  Replicates draw(BootstrapPlan plan, Execution execution) {
    return plan.run(design(), length(), () -> refit(fitter.forReplicates(problem)), execution);
  }

  /** The same for the default intervals; see {@link BootstrapPlan#runKeepingAll}. */
  Replicates drawKeepingAll(Fitter refitter, BootstrapPlan plan, Execution execution) {
    return plan.runKeepingAll(
        design(), length(), () -> refit(refitter.forReplicates(problem)), execution);
  }

  private int length() {
    return design().width() + problem.basis().length;
  }

  private Bootstrap.Statistic refit(Fitter refitter) {
    Reweighting start = first.reweighting();
    return (weights, random, execution) -> {
      TailProblem sample = problem.withWeights(weights);
      QuantileStage stage = QuantileStage.of(sample, start.solve(weights, execution), execution);
      ShortfallFit refit = refitter.fit(sample, stage, execution);
      return DoubleStream.concat(
              Arrays.stream(refit.coefficients()),
              Arrays.stream(refit.stage().solution().coefficients()))
          .toArray();
    };
  }
}
