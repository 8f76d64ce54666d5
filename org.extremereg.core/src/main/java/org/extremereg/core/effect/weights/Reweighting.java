package org.extremereg.core.effect.weights;

import java.util.List;
import org.extremereg.core.effect.Overlap;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.jspecify.annotations.Nullable;

/**
 * The weights for one group.
 *
 * @param overlap null if every row is kept
 */
public record Reweighting(Weighting weighting, @Nullable Overlap overlap, List<Message> messages) {
  public static Reweighting of(Cases all, boolean randomised, long seed, Execution execution) {
    double[][] basis =
        Covariate.of(all.features()).stream()
            .flatMap(covariate -> Controls.clipped(covariate.values()).stream())
            .toArray(double[][]::new);
    return new Reweighting(new Weighting(all, all.weights(), basis, execution), null, List.of());
  }
}
