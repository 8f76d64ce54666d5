package org.extremereg.core.fartail;

import org.extremereg.core.run.Execution;
import org.jspecify.annotations.Nullable;

/** Both stages of the fit to one tail. */
record FarTailFit(TailSample outcomes, RatingFactors factors, PooledTail tail) {
  static FarTailFit of(TailSample outcomes, @Nullable Double threshold, Execution execution) {
    RatingFactors factors = RatingFactors.of(outcomes, execution);
    PooledTail tail =
        PooledTail.of(outcomes, outcomes.residuals(factors.heldOutEffects(execution)), threshold)
            .orElseThrow(() -> PooledTail.tooFewRows(outcomes));
    return new FarTailFit(outcomes, factors, tail);
  }
}
