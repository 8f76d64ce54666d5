package org.extremereg.core.shortfall.twostep;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.LeastSquares;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.Exceedances;
import org.extremereg.core.shortfall.step.QuantileStage;
import org.extremereg.core.shortfall.step.RowEquation;
import org.extremereg.core.shortfall.step.ShortfallFit;
import org.extremereg.core.shortfall.step.TailProblem;
import org.jspecify.annotations.Nullable;

/** The estimators that regress on the pseudo-response or on the rows beyond the quantile. */
public final class TwoStep {
  /**
   * No gap between shortfall and quantile counts as less than this share of the mean gap. The paper
   * has no floor; this one is a convention, which keeps any weight within 25 times a typical one.
   */
  private static final double SMALLEST_GAP = 0.2;

  private TwoStep() {}

  /** Least squares of Z on x (Barendse 2020). */
  public static ShortfallFit plain(TailProblem problem, QuantileStage stage, Execution execution) {
    return regress(problem, stage, problem.weights(), execution);
  }

  /** The same with the weights 1/(ES − q)² of Li, Zhang and He (D.45), from a plain fit. */
  public static ShortfallFit weighted(
      TailProblem problem, QuantileStage stage, Execution execution) {
    double[] plain = plain(problem, stage, execution).coefficients();
    double[] fitted = Columns.times(problem.columns(), plain, execution);
    double[] gaps = problem.perRow(i -> fitted[i] - problem.target()[i] + stage.residuals()[i]);
    double floor = SMALLEST_GAP * problem.mean(i -> gaps[i]);
    if (!(floor > 0)) {
      throw new SingularException();
    }
    Diagnostics capped =
        Diagnostics.NONE.with(
            "Rows with a capped weight",
            (double) Arrays.stream(gaps).filter(g -> g < floor).count());
    double[] weights = problem.weighted(i -> Math.pow(floor / Math.max(floor, gaps[i]), 2));
    IntToDoubleFunction fade = i -> gaps[i] > floor ? 2 / gaps[i] : 0;
    ShortfallFit fit = regress(problem, stage, weights, execution);
    RowEquation pilot = RowEquation.ofPseudoResponse(problem, stage.residuals(), fitted);
    return new ShortfallFit(
        fit.coefficients(),
        stage,
        problem.weights(),
        () -> fit.influence().get().withEquation(own -> withEstimatedWeights(own, pilot, fade)),
        capped);
  }

  /** A weight falls by the share {@code fade} for each unit that the pilot's ES − q grows. */
  private static RowEquation withEstimatedWeights(
      RowEquation fixed, RowEquation pilot, IntToDoubleFunction fade) {
    IntToDoubleFunction alongGap = i -> -fade.applyAsDouble(i) * fixed.score().applyAsDouble(i);
    return new RowEquation(
        fixed.score(),
        fixed.slope(),
        i -> fixed.alongQuantile().applyAsDouble(i) - alongGap.applyAsDouble(i),
        fixed.excess(),
        new RowEquation.Pilot(pilot, alongGap));
  }

  /** Least squares of y on x in the rows strictly beyond the quantile. */
  public static ShortfallFit exceedance(
      TailProblem problem, QuantileStage stage, Execution execution) {
    double[] coefficients =
        Exceedances.regress(
            problem.columns(), problem.target(), stage.residuals(), problem.weights(), execution);
    return ShortfallFit.weighted(problem, stage, coefficients, problem.weights());
  }

  private static ShortfallFit regress(
      TailProblem problem, QuantileStage stage, double @Nullable [] weights, Execution execution) {
    double[] coefficients =
        new LeastSquares(problem.columns(), weights, execution).fit(stage.pseudo(), execution);
    return ShortfallFit.weighted(problem, stage, coefficients, weights);
  }
}
