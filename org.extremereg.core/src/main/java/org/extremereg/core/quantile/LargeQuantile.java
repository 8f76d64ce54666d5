package org.extremereg.core.quantile;

import java.util.List;
import java.util.Optional;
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
 * @param window null if no intervals are wanted
 */
public record LargeQuantile(
    TailLevel level, Vertex vertex, Supplier<FitSummary> summary, @Nullable ResidualWindow window) {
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
        spreads == null ? null : new ResidualWindow(design, vertex, spreads));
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
    return new AutomaticIntervals(
        design,
        fits.stream().map(LargeQuantile::vertex).toList(),
        sandwich,
        spreads.loadings(),
        design.degreesOfFreedom());
  }

  /** Without intervals. */
  public LinearFit point(LargeSample sample) {
    return LinearFit.of(Measure.QUANTILE, level, sample.facing(level), vertex.coefficients());
  }

  private SandwichIntervals.Level sandwich() {
    return window == null
        ? new SandwichIntervals.Level(level, vertex, QuantileInference.NONE, Optional::empty, 0)
        : new SandwichIntervals.Level(
            level, vertex, QuantileInference.AUTO, window.bread(), summary.get().onPlane());
  }
}
