package org.extremereg.core.quantile;

import java.util.List;
import java.util.function.Supplier;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.inference.RowSpreads;
import org.extremereg.core.learn.LargeSample;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.passes.LargeDesign;
import org.extremereg.core.passes.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * One level of a quantile regression in passes, with the sums that share the pass that checks it.
 *
 * @param window and {@code steps} are null if no intervals are wanted
 */
public record LargeQuantile(
    TailLevel level,
    Vertex vertex,
    Supplier<FitSummary> summary,
    @Nullable ResidualWindow window,
    @Nullable Steps steps) {
  /** {@code spreads} are null if no intervals are wanted. */
  public static LargeQuantile of(
      LargeDesign design, TailLevel level, Vertex vertex, @Nullable RowSpreads spreads) {
    if (spreads != null) {
      spreads.loadings().expectCoefficients();
    }
    return new LargeQuantile(
        level,
        vertex,
        FitSummary.of(design, level, vertex),
        spreads == null ? null : new ResidualWindow(design, vertex, spreads),
        spreads == null ? null : new Steps(design, vertex, spreads));
  }

  /**
   * The default intervals, whose sums the next pass brings; without spreads, none.
   *
   * @param joint whether the covariance between levels will be needed
   */
  public static QuantileIntervals intervals(
      LargeDesign design, List<LargeQuantile> fits, @Nullable RowSpreads spreads, boolean joint) {
    SandwichIntervals sandwich =
        new SandwichIntervals(design, fits.stream().map(LargeQuantile::sandwich).toList());
    if (spreads == null) {
      return sandwich;
    }
    sandwich.expect(joint);
    return sandwich.automatic(spreads);
  }

  /** Without intervals. */
  public LinearFit point(LargeSample sample) {
    return LinearFit.of(Measure.QUANTILE, level, sample.facing(level), vertex.coefficients());
  }

  private SandwichIntervals.Level sandwich() {
    return window == null || steps == null
        ? SandwichIntervals.Level.named(level, vertex, QuantileInference.NONE, null)
        : SandwichIntervals.Level.robust(
            level, vertex, window, steps.allowance(summary.get().onPlane()));
  }
}
