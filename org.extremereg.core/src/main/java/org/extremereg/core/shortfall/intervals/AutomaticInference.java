package org.extremereg.core.shortfall.intervals;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Transform;
import org.extremereg.core.inference.BootstrapPlan;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.Linearization;
import org.extremereg.core.inference.Replicates;
import org.extremereg.core.inference.RowSpreads;
import org.extremereg.core.inference.TailReference;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.quantile.QuantileFit;
import org.extremereg.core.quantile.ResidualWindow;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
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
        level.draw(
            estimator == ShortfallEstimator.HUBER ? TwoStep::plain : level.fitter(),
            plan,
            execution);
    return replicates.suffice() || !hasFormula ? replicates : null;
  }

  /** The estimate, with a warning of the coefficients that few rows of the tail stand behind. */
  Diagnosed<Estimate> estimate(
      EquationPair level, @Nullable Replicates replicates, Execution execution) {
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
    return new Diagnosed<>(
        new Estimate(level.fit().coefficients(), covariance, reference),
        thinSupport(design, reference).at(level.quantile().level()));
  }

  /** The joint fit's quantile, whose weights come from the shortfall and vary with it. */
  Estimate jointQuantile(EquationPair level, @Nullable Replicates replicates, Execution execution) {
    QuantileFit fit = level.quantile();
    Design design = fit.design();
    double degrees = TailReference.degreesOfFreedom(design);
    return new Estimate(
        fit.solution().coefficients(),
        replicates == null
            ? sandwichOfQuantile(level, execution)
            : replicates.covariance(level.design().width(), design.width(), execution),
        fit.skewedReference(
            spreads.loadings(design.columns(), design.weights(), execution),
            replicates == null ? degrees : replicates.degreesOfFreedom(degrees),
            execution));
  }

  private double @Nullable [][] sandwichOfQuantile(EquationPair level, Execution execution) {
    ShortfallCovariance formulas = level.formulas(execution);
    ResidualWindow window = formulas.window(level.fit().stage().solution(), spreads);
    return window.bread().get().isEmpty()
        ? null
        : formulas.jointQuantileError(window).covariance(execution).get();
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

  /** Warns of the coefficients that few rows of the tail stand behind. */
  public static Diagnostics thinSupport(Design design, TailReference reference) {
    // The intercept is left out: it lies far from the rows whenever zero does.
    Map<String, double[]> contrasts = new LinkedHashMap<>();
    for (int j = 1; j < design.width(); j++) {
      if (!(design.terms().get(j - 1).expression() instanceof Transform.Spline)) {
        contrasts.put(design.label(j), design.contrast(j));
      }
    }
    design.effects().forEach(effect -> contrasts.put(effect.label(), design.contrast(effect)));
    contrasts.values().removeIf(c -> !(reference.tailRows(c) < TailReference.FEW_ROWS));
    if (contrasts.isEmpty()) {
      return Diagnostics.NONE;
    }
    return Diagnostics.NONE.with(
        Message.warning(
                "fewer than about %.0f rows of the tail decide the shortfall's coefficient of %s, so the intervals there may be too narrow.",
                TailReference.FEW_ROWS, Words.list(List.copyOf(contrasts.keySet())))
            .withRemedy(
                "%s",
                contrasts.values().stream().anyMatch(reference::isThinnedByWeights)
                    ? "This estimator gives a few rows most of the weight: use the two-step estimator, or list curved features under "
                        + Words.setting("Smooth")
                        + "."
                    : "Use a level nearer 0.5, merge rare categories, or take the logarithm of a skewed feature."));
  }
}
