package org.extremereg.core.quantile;

import java.util.List;
import java.util.function.Supplier;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.sums.MemoryDesign;
import org.extremereg.core.design.sums.SummedDesign;
import org.extremereg.core.inference.BootstrapPlan;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.RowSpreads;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.passes.Vertex;
import org.extremereg.core.run.Execution;

/**
 * The uncertainty of quantile fits at several levels. Every learner's quantile rows come from here.
 */
public sealed interface QuantileIntervals
    permits BootstrapIntervals, SandwichIntervals, AutomaticIntervals {
  /** What the summary calls the default where the bootstrap is too slow. */
  String ROBUST_SANDWICH = "robust sandwich";

  /**
   * The default: the bootstrap where the plan affords it, and otherwise a sandwich that likewise
   * holds when the line is not the truth.
   */
  static QuantileIntervals automatic(
      List<QuantileFit> fits, RowSpreads spreads, BootstrapPlan plan, Execution execution) {
    Design design = fits.get(0).design();
    SummedDesign rows = new MemoryDesign(design, execution);
    List<Vertex> vertices = fits.stream().map(fit -> Vertex.of(fit.solution())).toList();
    if (plan.affords(design, fits.size(), 1)) {
      BootstrapIntervals bootstrap = BootstrapIntervals.drawKeepingAll(fits, plan, execution);
      if (bootstrap.replicates().suffice()) {
        List<Double> sparsities =
            vertices.stream()
                .map(fit -> new ResidualWindow(rows, fit, spreads).sparsity())
                .toList();
        return new AutomaticIntervals(rows, vertices, sparsities, bootstrap, spreads.loadings());
      }
    }
    return SandwichIntervals.robust(fits, spreads, execution).automatic(spreads);
  }

  static QuantileIntervals of(
      List<QuantileFit> fits, QuantileInference kind, BootstrapPlan plan, Execution execution) {
    return switch (kind) {
      case AUTO -> automatic(fits, RowSpreads.of(fits.get(0).design(), execution), plan, execution);
      case BOOTSTRAP -> BootstrapIntervals.draw(fits, plan, execution);
      case IID, NID, KERNEL, NONE -> SandwichIntervals.of(fits, List.of(kind), execution);
    };
  }

  /** {@code NID}, or {@code KERNEL} at a level where ties or a thin tail leave that no density. */
  static QuantileIntervals assumingTheLine(List<QuantileFit> fits, Execution execution) {
    return SandwichIntervals.of(
        fits, List.of(QuantileInference.NID, QuantileInference.KERNEL), execution);
  }

  /** Work on the estimates; see {@link org.extremereg.core.inference.Loadings#rehearsed}. */
  default <T> T rehearsed(Supplier<T> work) {
    return work.get();
  }

  /** The estimate at level number {@code index}. */
  Estimate estimate(int index, Execution execution);

  /**
   * All levels' coefficients, one level after another; without a covariance if that is not known.
   */
  Estimate joint(Execution execution);

  /** Notes the method under the given name, and warns where it gave no intervals. */
  Diagnostics diagnostics(String name);
}
