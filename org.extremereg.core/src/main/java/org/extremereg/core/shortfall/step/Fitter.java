package org.extremereg.core.shortfall.step;

import org.extremereg.core.run.Execution;

/** An estimator, prepared for one design. It is called again for each bootstrap replicate. */
@FunctionalInterface
public interface Fitter {
  /** Throws {@code SingularException} if the rows do not determine the coefficients. */
  ShortfallFit fit(TailProblem problem, QuantileStage stage, Execution execution);

  /** The same estimator for the bootstrap samples of a problem that it has fitted. */
  default Fitter forReplicates(TailProblem problem) {
    return this;
  }
}
