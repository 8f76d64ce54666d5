package org.extremereg.core.quantile;

import java.util.Arrays;
import java.util.List;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.Bootstrap;
import org.extremereg.core.inference.BootstrapPlan;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.Replicates;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.core.solver.Reweighting;

/** The pairs bootstrap. Every level is refitted on the same samples, so levels can be compared. */
record BootstrapIntervals(List<QuantileFit> fits, Replicates replicates)
    implements QuantileIntervals {
  /**
   * A covariance from fewer draws for each coefficient than this makes a Wald test reject too
   * often: its mean grows by about the coefficients' share of the draws.
   */
  private static final int DRAWS_PER_JOINT_COEFFICIENT = 5;

  static BootstrapIntervals draw(List<QuantileFit> fits, BootstrapPlan plan, Execution execution) {
    Design design = fits.get(0).design();
    return new BootstrapIntervals(
        fits, plan.run(design, fits.size() * design.width(), () -> refit(fits), execution));
  }

  static BootstrapIntervals drawKeepingAll(
      List<QuantileFit> fits, BootstrapPlan plan, Execution execution) {
    Design design = fits.get(0).design();
    return new BootstrapIntervals(
        fits,
        plan.runKeepingAll(design, fits.size() * design.width(), () -> refit(fits), execution));
  }

  @Override
  public Estimate estimate(int index, Execution execution) {
    QuantileFit fit = fits.get(index);
    int width = fit.design().width();
    return new Estimate(
        fit.solution().coefficients(),
        replicates.covariance(index * width, width, execution),
        fit.reference());
  }

  @Override
  public Estimate joint(Execution execution) {
    int length = fits.size() * fits.get(0).design().width();
    boolean few = replicates.draws().size() < DRAWS_PER_JOINT_COEFFICIENT * length;
    return new Estimate(
        fits.stream()
            .flatMapToDouble(fit -> Arrays.stream(fit.solution().coefficients()))
            .toArray(),
        few ? null : replicates.covariance(0, length, execution),
        fits.get(0).reference());
  }

  @Override
  public Diagnostics diagnostics(String name) {
    return Diagnostics.NONE
        .with(name, Words.option(QuantileInference.BOOTSTRAP))
        .plus(Diagnostics.ofBootstrap(Double.NaN, replicates));
  }

  private static Bootstrap.Statistic refit(List<QuantileFit> fits) {
    List<Reweighting> workspaces = fits.stream().map(fit -> fit.solution().reweighting()).toList();
    int width = fits.get(0).design().width();
    return (weights, random, execution) -> {
      double[] stacked = new double[fits.size() * width];
      for (int k = 0; k < fits.size(); k++) {
        double[] refit = workspaces.get(k).solve(weights, execution).coefficients();
        System.arraycopy(refit, 0, stacked, k * width, width);
      }
      return stacked;
    };
  }
}
