package org.extremereg.core.quantile;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.passes.Batch;
import org.extremereg.core.passes.LargeDesign;
import org.extremereg.core.passes.LargeSpreads;
import org.extremereg.core.passes.RowValues;
import org.extremereg.core.passes.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * One level of a quantile regression in passes, with the sums that share the pass that checks it.
 */
public final class LargeQuantile {
  private final LargeDesign design;
  private final TailLevel level;
  private final Vertex vertex;
  private final RowValues varianceScores;
  private final Supplier<double[]> sums;
  private final @Nullable LargeWindow window;

  /** {@code spreads} are null if no intervals are wanted. */
  public LargeQuantile(
      LargeDesign design, TailLevel level, Vertex vertex, @Nullable LargeSpreads spreads) {
    this.design = design;
    this.level = level;
    this.vertex = vertex;
    varianceScores = scores(vertex, QuantileFit.basisScore(level));
    sums = design.scheduler().sum(batch -> summary(batch, vertex));
    window = spreads == null ? null : new LargeWindow(design, vertex, spreads.scale());
    if (spreads != null) {
      spreads.expectLoadings();
    }
  }

  public TailLevel level() {
    return level;
  }

  public Vertex vertex() {
    return vertex;
  }

  public FitSummary summary() {
    double[] found = sums.get();
    return new FitSummary(
        level,
        design.rows(),
        design.width(),
        (long) found[0],
        (long) found[1],
        found[2] * Math.abs(design.design().targetUnits().scale()),
        vertex.isUnique());
  }

  /** wᵢψᵢ, where a basis row, which lies on neither side, has the given ψ. */
  public static RowValues scores(Vertex vertex, double ofBasis) {
    return batch -> {
      double[] residuals = batch.get(vertex);
      double[] scores =
          batch.perRow(i -> batch.weight(i) * ((residuals[i] > 0 ? 1 : 0) - vertex.share()));
      vertex.basisIn(batch).forEach(row -> scores[row] = batch.weight(row) * ofBasis);
      return scores;
    };
  }

  RowValues varianceScores() {
    return varianceScores;
  }

  Supplier<Optional<double[][]>> bread() {
    return Objects.requireNonNull(window).bread();
  }

  /** The rows beyond the plane, those on it, and the loss. */
  private static double[] summary(Batch batch, Vertex vertex) {
    double[] residuals = batch.get(vertex);
    double[] sums = new double[3];
    for (int i = 0; i < residuals.length; i++) {
      double residual = residuals[i];
      sums[0] += residual > 0 ? 1 : 0;
      sums[1] += residual == 0 ? 1 : 0;
      sums[2] += batch.weight(i) * residual * (residual < 0 ? vertex.level() - 1 : vertex.level());
    }
    return sums;
  }
}
