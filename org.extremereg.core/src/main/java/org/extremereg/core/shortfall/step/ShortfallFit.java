package org.extremereg.core.shortfall.step;

import java.util.function.Supplier;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.jspecify.annotations.Nullable;

/**
 * Shortfall coefficients, with the quantile fit that belongs to them.
 *
 * @param quantileWeights the weights under which that quantile was fitted
 * @param diagnostics the estimator's choices and doubts, which name no level
 * @param influence costs a pass over the rows, so is left until intervals need it
 */
public record ShortfallFit(
    double[] coefficients,
    QuantileStage stage,
    double @Nullable [] quantileWeights,
    Supplier<Influence> influence,
    Diagnostics diagnostics) {
  public ShortfallFit(
      double[] coefficients,
      QuantileStage stage,
      double @Nullable [] quantileWeights,
      Supplier<Influence> influence) {
    this(coefficients, stage, quantileWeights, influence, Diagnostics.NONE);
  }

  public ShortfallFit with(Diagnostics more) {
    return new ShortfallFit(
        coefficients, stage, quantileWeights, influence, diagnostics.plus(more));
  }

  /** A fit that behaves as least squares of the pseudo-response under the given weights. */
  public static ShortfallFit weighted(
      TailProblem problem,
      QuantileStage stage,
      double[] coefficients,
      double @Nullable [] weights) {
    Influence influence = new Influence(problem.columns(), weights, stage.residuals());
    return new ShortfallFit(coefficients, stage, problem.weights(), () -> influence);
  }
}
