package org.extremereg.core.shortfall.intervals;

import org.extremereg.core.design.Design;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.sums.MemoryDesign;
import org.extremereg.core.inference.BootstrapPlan;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.Linearization;
import org.extremereg.core.inference.Replicates;
import org.extremereg.core.inference.RowSpreads;
import org.extremereg.core.inference.TailReference;
import org.extremereg.core.passes.Vertex;
import org.extremereg.core.quantile.QuantileFit;
import org.extremereg.core.quantile.QuantileReference;
import org.extremereg.core.quantile.ResidualWindow;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.ShortfallEstimator;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.twostep.TwoStep;
import org.jspecify.annotations.Nullable;

/**
 * The default intervals of a shortfall: the bootstrap where the plan affords it, and otherwise the
 * sandwich with the first step's term. Both hold when the lines are not the truth, and both allow
 * for skew. The binned estimators always take their sandwich: with few tail rows in a bin, their
 * bootstrap understates the error.
 *
 * @param spreads those of the shortfall's design
 */
public record AutomaticInference(
    ShortfallEstimator estimator, BootstrapPlan plan, int levels, RowSpreads spreads) {
  /**
   * The shortfall may take twice the quantile's budget, so that two-step bootstraps when that does.
   */
  private static final double BUDGETS = 2;

  /** The replicates; null if the sandwich is to be used. */
  @Nullable Replicates draw(EquationPair level, Execution execution) {
    Design design = level.design();
    boolean hasFormula = estimator.inferences().contains(ShortfallInference.SANDWICH);
    if (estimator.isBinned()
        || (hasFormula && !plan.affords(design, levels, cost(design.link()) / BUDGETS))) {
      return null;
    }
    // Huber's own variance would leave no room for its bias; that of the uncapped rows does.
    Replicates replicates =
        level.drawKeepingAll(
            estimator == ShortfallEstimator.HUBER ? TwoStep::plain : level.fitter(),
            plan,
            execution);
    return replicates.suffice() || !hasFormula ? replicates : null;
  }

  /** That of the shortfall. */
  Estimate estimate(EquationPair level, @Nullable Replicates replicates, Execution execution) {
    Design design = level.design();
    ShortfallCovariance formulas = level.formulas(execution);
    double degrees = TailReference.degreesOfFreedom(design);
    double[][] covariance =
        replicates != null
            ? replicates.covariance(0, design.width(), execution)
            : estimator.isBinned()
                ? formulas.sandwich().covariance()
                : formulas.robust(quantileError(level, formulas));
    TailReference reference =
        formulas.skewed(
            spreads, replicates == null ? degrees : replicates.degreesOfFreedom(degrees));
    return reference.estimate(level.fit().coefficients(), covariance);
  }

  /** The joint fit's quantile, whose weights come from the shortfall and vary with it. */
  Estimate jointQuantile(EquationPair level, @Nullable Replicates replicates, Execution execution) {
    QuantileFit fit = level.quantile();
    Design design = fit.design();
    double[] coefficients = fit.solution().coefficients();
    ShortfallCovariance formulas = level.formulas(execution);
    ResidualWindow window = formulas.window(level.fit().stage().solution(), spreads);
    QuantileReference reference =
        QuantileReference.of(
            new MemoryDesign(design, execution),
            Vertex.of(fit.solution()),
            spreads.loadings(design.columns(), design.weights(), execution),
            window.sparsity());
    if (replicates != null) {
      int from = level.design().width();
      return new Estimate(
          coefficients,
          replicates.covariance(from, design.width(), execution),
          reference.with(replicates, from, coefficients));
    }
    return window.bread().get().isEmpty()
        ? Estimate.withoutIntervals(coefficients)
        : new Estimate(
            coefficients,
            formulas.jointQuantileError(window).covariance(execution).get(),
            reference);
  }

  private Linearization quantileError(EquationPair level, ShortfallCovariance formulas) {
    ResidualWindow window = formulas.window(level.fit().stage().solution(), spreads);
    return estimator == ShortfallEstimator.JOINT
        ? formulas.jointQuantileError(window)
        : window.error();
  }

  /**
   * One replicate's time in quantile refits, rounded from timings on the tables of the coverage
   * study.
   */
  private double cost(Link link) {
    return switch (estimator) {
      case TWO_STEP -> link == Link.LOG ? 8 : 2;
      case HUBER, EXCEEDANCE -> 2;
      case WEIGHTED_TWO_STEP -> 5;
      case FZ_TWO_STEP -> 20;
      case JOINT, QUANTILE_AVERAGE, IROCK, WEIGHTED_IROCK, LINEARIZED -> 100;
    };
  }
}
