package org.extremereg.core.shortfall.intervals;

import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.sums.MemoryDesign;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.Linearization;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.inference.RowSpreads;
import org.extremereg.core.inference.Scores;
import org.extremereg.core.inference.TailReference;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.passes.Vertex;
import org.extremereg.core.quantile.ResidualWindow;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.ScoreVariance;
import org.extremereg.core.shortfall.spread.TruncatedVariance;
import org.extremereg.core.shortfall.step.Influence;
import org.extremereg.core.shortfall.step.RowEquation;
import org.extremereg.core.shortfall.step.ShortfallFit;
import org.extremereg.core.shortfall.step.TailProblem;
import org.extremereg.core.solver.QuantileSolution;
import org.jspecify.annotations.Nullable;

/**
 * The covariance B⁻¹(Σ aᵢ²σᵢ²xᵢxᵢ′)B⁻¹ with B = Σ aᵢxᵢxᵢ′ (Peng and Wang, Theorem 2; Li, Zhang and
 * He, Theorem 4.2), where σᵢ² = Var(Z | xᵢ), and its form for lines that are not the truth.
 */
final class ShortfallCovariance {
  private final TailProblem problem;
  private final Influence influence;
  private final double[] coefficients;
  private final double[] fitted;
  private final RowEquation equation;
  private final MemoryDesign rows;
  private final MemoryDesign basis;
  private final TwoStepError own;
  private final Execution execution;

  ShortfallCovariance(TailProblem problem, ShortfallFit fit, Execution execution) {
    this.problem = problem;
    this.execution = execution;
    influence = fit.influence().get();
    coefficients = fit.coefficients();
    fitted = Columns.times(problem.columns(), coefficients, execution);
    equation =
        influence
            .equation()
            .apply(RowEquation.ofPseudoResponse(problem, influence.quantileResiduals(), fitted));
    rows = MemoryDesign.of(problem.design(), influence.columns(), influence.weights(), execution);
    basis = MemoryDesign.of(problem.design(), problem.basis(), fit.quantileWeights(), execution);
    own = new TwoStepError(rows, batch -> equation);
  }

  /** σᵢ² = (Zᵢ − ESᵢ)²: White's HC0, or its cluster-robust form. */
  Estimate sandwich() {
    return estimate(equation.score(), problem.design().clusters(), largeSample(problem.design()));
  }

  /** Takes the variances from {@link #modelled}. */
  Estimate modelledEstimate(ScoreVariance kind) {
    double[] variances = modelled(kind);
    return estimate(i -> Math.sqrt(variances[i]), null, Reference.normal());
  }

  /** σᵢ² = (ψᵢ + τ(ESᵢ − qᵢ)²)/(1 − τ): Peng and Wang (7). */
  double[] modelled(ScoreVariance kind) {
    double[] residuals = influence.quantileResiduals();
    double[] truncated =
        kind == ScoreVariance.IID
            ? TruncatedVariance.iid(problem, residuals)
            : TruncatedVariance.nid(problem, residuals, execution);
    return problem.perRow(
        i -> {
          double gap = fitted[i] - problem.target()[i] + residuals[i];
          return (truncated[i] + problem.level() * gap * gap) / problem.share();
        });
  }

  /** The rows near the quantile that Z is made from. */
  ResidualWindow window(QuantileSolution quantile, RowSpreads spreads) {
    return new ResidualWindow(basis, Vertex.of(quantile), spreads);
  }

  /** The sandwich with the terms of the first step, and of any fit that the weights came from. */
  double[][] robust(Linearization quantileError) {
    Linearization sum = own.scores(basis, quantileError);
    RowEquation.Pilot pilot = equation.pilot();
    if (pilot != null) {
      MemoryDesign plain =
          MemoryDesign.of(problem.design(), influence.columns(), problem.weights(), execution);
      sum =
          sum.plus(
              new TwoStepError(plain, batch -> pilot.equation())
                  .given(basis, quantileError)
                  .mappedBy(rows.gram(batch -> weighted(pilot.effect()))));
    }
    return sum.mappedBy(own.inverseSlope()).covariance(execution).get();
  }

  /**
   * The error of the joint fit's quantile. Its weights fall with the shortfall at the rates aᵢ, so
   * where its line is not the truth each equation passes a part of its error to the other.
   */
  Linearization jointQuantileError(ResidualWindow window) {
    double[][] bread = window.bread().get().orElse(null);
    if (bread == null) {
      return window.error();
    }
    double[] residuals = influence.quantileResiduals();
    // The rows on the plane balance the others, and are left out.
    IntToDoubleFunction sides =
        i -> residuals[i] == 0 ? 0 : problem.share() - (residuals[i] > 0 ? 1 : 0);
    double[][] pull = basis.gram(rows, batch -> weighted(sides)).get();
    Supplier<double[][]> inverseSlope = own.inverseSlope();
    Linearization direct =
        own.scores()
            .mappedBy(inverseSlope)
            .mappedBy(() -> Matrices.times(bread, pull))
            .plus(window.error());
    // Both equations minimise one loss, so what returns is in the Schur complement of its Hessian.
    double[][] returned = Matrices.sandwich(pull, inverseSlope.get());
    try {
      double[][] hessian = Cholesky.of(bread).inverse();
      double[][] complement =
          Matrices.sum(hessian, Matrices.scaled(returned, -1 / problem.share()));
      double[][] feedback = Matrices.times(Cholesky.of(complement).inverse(), hessian);
      return direct.mappedBy(() -> feedback);
    } catch (SingularException e) {
      // A noisy density can leave the loss no curvature.
      return direct;
    }
  }

  /** The reference that allows for the skew of the rows beyond the quantile. */
  TailReference skewed(RowSpreads spreads, double degrees) {
    return TailReference.ofMean(
        problem.design(),
        spreads.loadings(influence.columns(), influence.weights(), execution),
        problem.share(),
        problem.perRow(equation.excess()),
        degrees);
  }

  /** The normal reference, or t with one degree of freedom fewer than there are clusters. */
  static Reference largeSample(Design design) {
    Clusters clusters = design.clusters();
    return clusters == null ? Reference.normal() : Reference.student(clusters.fewest() - 1);
  }

  private double[] weighted(IntToDoubleFunction values) {
    return problem.perRow(i -> influence.weight(i) * values.applyAsDouble(i));
  }

  private Estimate estimate(
      IntToDoubleFunction residuals, @Nullable Clusters clusters, Reference reference) {
    double[][] bread = Cholesky.of(rows.crossProducts()).inverse();
    double[][] meat =
        Scores.variance(influence.columns(), weighted(residuals), clusters, execution);
    return new Estimate(
        coefficients,
        Matrices.scaled(Matrices.sandwich(bread, meat), influence.inflation()),
        reference);
  }
}
