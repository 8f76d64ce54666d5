package org.extremereg.core.quantile;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.passes.Batch;
import org.extremereg.core.passes.LargeDesign;
import org.extremereg.core.passes.PassScheduler;
import org.extremereg.core.passes.RankSearch;
import org.extremereg.core.passes.RowValues;
import org.extremereg.core.passes.Vertex;

/** The {@link ResidualWindow} of a fit in passes: one pass finds its edges, and the next its H. */
final class LargeWindow {
  /** On a table so long that its edges would take two passes, they may be off by this share. */
  private static final double SLACK = 1e-3;

  private final LargeDesign design;
  private final Vertex vertex;
  private final RowValues scale;
  private final Supplier<RankSearch.Place> upper;
  private final Supplier<RankSearch.Place> lower;
  private final Supplier<double[]> tiedWeight;

  LargeWindow(LargeDesign design, Vertex vertex, RowValues scale) {
    this.design = design;
    this.vertex = vertex;
    this.scale = scale;
    upper = edge(design.scheduler(), vertex, scale, 1);
    lower = edge(design.scheduler(), vertex, scale, -1);
    tiedWeight =
        design
            .scheduler()
            .sum(
                batch -> {
                  double[] residuals = batch.get(vertex);
                  double[] weights = batch.perRow(i -> residuals[i] == 0 ? batch.weight(i) : 0);
                  vertex.basisIn(batch).forEach(row -> weights[row] = 0);
                  return new double[] {Arrays.stream(weights).sum()};
                });
  }

  /** H⁻¹, after the next pass; empty if no row lies off the plane, or H is singular. */
  Supplier<Optional<double[][]>> bread() {
    double above = upper.get().value();
    double below = lower.get().value();
    double inside =
        inside(upper.get())
            + inside(lower.get())
            + ResidualWindow.membership(0, -below, above) * tiedWeight.get()[0];
    double share = inside / design.weight();
    if (!(above + below > 0 && share > 0)) {
      return Optional::empty;
    }
    Supplier<double[][]> hessian =
        design.scheduler().gram(new Density(vertex, scale, design.lengths(), below, above, share));
    return () -> {
      try {
        return Optional.of(Cholesky.of(hessian.get()).inverse());
      } catch (SingularException e) {
        return Optional.empty();
      }
    };
  }

  /** wᵢfᵢ. */
  private record Density(
      Vertex vertex, RowValues scale, RowValues lengths, double below, double above, double share)
      implements RowValues {
    @Override
    public double[] of(Batch batch) {
      double[] residuals = batch.get(vertex);
      double[] spread = batch.get(scale);
      double[] squared = batch.get(lengths);
      double[] inside =
          batch.perRow(i -> ResidualWindow.membership(residuals[i] / spread[i], -below, above));
      vertex.basisIn(batch).forEach(row -> inside[row] = 0);
      return batch.perRow(
          i ->
              batch.weight(i)
                  * ResidualWindow.steadied(inside[i], share, batch.weight(i) * squared[i])
                  / ((above + below) * spread[i]));
    }
  }

  private static double inside(RankSearch.Place edge) {
    return edge.weightBefore() + edge.weightAt() / 2;
  }

  private static Supplier<RankSearch.Place> edge(
      PassScheduler scheduler, Vertex vertex, RowValues scale, int side) {
    return RankSearch.byCount(
        scheduler,
        batch -> {
          double[] residuals = batch.get(vertex);
          double[] spread = batch.get(scale);
          return batch.perRow(
              i -> side * residuals[i] > 0 ? side * (residuals[i] / spread[i]) : Double.NaN);
        },
        onSide -> (double) ResidualWindow.reach(vertex.level(), scheduler.rows(), onSide),
        SLACK);
  }
}
