package org.extremereg.core.quantile;

import java.util.Optional;
import java.util.function.Supplier;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.sums.Batch;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.LevelChecks;
import org.extremereg.core.passes.LargeDesign;
import org.extremereg.core.passes.Vertex;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.solver.QuantileSolution;

/** What the summary says of a quantile fit: its rows beyond and on the plane, and its loss. */
public record FitSummary(
    TailLevel level, long rows, int width, long beyond, long onPlane, double loss, boolean unique) {
  public static FitSummary of(QuantileFit fit, Execution execution) {
    Design design = fit.design();
    QuantileSolution.Tally tally = fit.solution().tally(execution);
    return new FitSummary(
        fit.level(),
        design.rows(),
        design.width(),
        tally.above(),
        tally.onPlane(),
        tally.loss() * Math.abs(design.targetUnits().scale()),
        fit.solution().isUnique(execution));
  }

  /** That of a fit in passes, after the next one. */
  static Supplier<FitSummary> of(LargeDesign design, TailLevel level, Vertex vertex) {
    Supplier<double[]> tally = design.sum(batch -> tally(batch, vertex));
    double unit = Math.abs(design.design().targetUnits().scale());
    return () -> {
      double[] sums = tally.get();
      long beyond = (long) sums[0];
      long onPlane = (long) sums[1];
      boolean unique = vertex.isKnownToBeUnique();
      return new FitSummary(
          level, design.rows(), design.width(), beyond, onPlane, sums[2] * unit, unique);
    };
  }

  /** The rows beyond the plane, those on it, and the loss. */
  private static double[] tally(Batch batch, Vertex vertex) {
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

  /** Whether ties on the plane fill the band from which a density would be estimated. */
  private boolean tied() {
    return onPlane - width > Math.max(width, rows * Densities.bandwidth(level.upperLevel(), rows));
  }

  /** Refuses a level that has no row in its tail. */
  public Diagnostics diagnostics(LevelChecks checks) {
    // Where the tail is one tied value, that value is the quantile: nothing need lie beyond it.
    Diagnostics tail =
        beyond == 0 && tied() && rows * level.share() >= 1
            ? Diagnostics.NONE.with(level, "Rows in the tail", 0)
            : checks.tailRows(level, beyond, width);
    return tail.with(level, "Quantile loss", loss)
        .with(level, "Unique solution", unique ? "yes" : "no");
  }

  /** The warning for intervals other than the default ones, which alone allow for ties. */
  public Optional<Message> ties() {
    return tied()
        ? Optional.of(
            Message.warning(
                    "At level %s, %s tie with the fitted quantile.",
                    Words.exact(level.level()), Words.count(onPlane, "row"))
                .withDetail(
                    "The fit is exact, but this kind of interval assumes a continuous target and is only a rough guide."))
        : Optional.empty();
  }
}
