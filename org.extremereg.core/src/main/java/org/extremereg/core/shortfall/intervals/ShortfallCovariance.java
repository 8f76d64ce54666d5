package org.extremereg.core.shortfall.intervals;

import java.util.function.IntToDoubleFunction;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.Design;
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
import org.extremereg.core.quantile.ResidualWindow;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.ScoreVariance;
import org.extremereg.core.shortfall.spread.TruncatedVariance;
import org.extremereg.core.shortfall.step.Influence;
import org.extremereg.core.shortfall.step.RowEquation;
import org.extremereg.core.shortfall.step.ShortfallFit;
import org.extremereg.core.shortfall.step.TailProblem;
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

  /**
   * The sandwich with the first step's term. Z is insensitive to errors in q only where q is the
   * true quantile; elsewhere the shortfall inherits a part of them.
   *
   * @param quantileError null if ties leave the quantile no error of first order
   */
  double[][] robust(@Nullable Linearization quantileError) {
    Linearization error = error(equation, influence.columns(), influence::weight, quantileError);
    return error.covariance(problem.design().clusters(), execution);
  }

  /**
   * The error of the joint fit's quantile. Its weights fall with the shortfall at the rates aᵢ, so
   * where its line is not the truth each equation passes a part of its error to the other.
   *
   * @return null if ties leave the quantile no density
   */
  @Nullable Linearization jointQuantileError(ResidualWindow window) {
    double[][] bread = window.bread(execution);
    Linearization own = window.error(execution);
    if (bread == null || own == null) {
      return null;
    }
    double[] residuals = influence.quantileResiduals();
    double[][] pull =
        Linearization.crossProducts(
            problem.basis(),
            influence.columns(),
            // The rows on the plane balance the others, and are left out.
            products(
                influence::weight,
                i -> residuals[i] == 0 ? 0 : problem.share() - (residuals[i] > 0 ? 1 : 0)),
            execution);
    Linearization direct =
        error(equation, influence.columns(), influence::weight, null)
            .mappedBy(Matrices.times(bread, pull))
            .plus(own);
    // Both equations minimise one loss, so what returns is in the Schur complement of its Hessian.
    double[][] returned =
        Matrices.sandwich(pull, inverseSlope(equation, influence.columns(), influence::weight));
    try {
      double[][] hessian = Cholesky.of(bread).inverse();
      double[][] complement =
          Matrices.sum(hessian, Matrices.scaled(returned, -1 / problem.share()));
      return direct.mappedBy(Matrices.times(Cholesky.of(complement).inverse(), hessian));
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
            degrees)
        .withEstimatedWeights(spreads.loadings());
  }

  /** The normal reference, or t with one degree of freedom fewer than there are clusters. */
  static Reference largeSample(Design design) {
    Clusters clusters = design.clusters();
    return clusters == null ? Reference.normal() : Reference.student(clusters.count() - 1);
  }

  private Linearization error(
      RowEquation own,
      double[][] columns,
      IntToDoubleFunction weights,
      @Nullable Linearization quantileError) {
    Linearization sum = Linearization.of(columns, products(weights, own.score()));
    if (quantileError != null) {
      sum =
          sum.plus(
              quantileError.mappedBy(
                  Linearization.crossProducts(
                      columns,
                      problem.basis(),
                      products(weights, own.alongQuantile()),
                      execution)));
    }
    RowEquation.Pilot pilot = own.pilot();
    if (pilot != null) {
      sum =
          sum.plus(
              error(pilot.equation(), columns, problem.design()::weight, quantileError)
                  .mappedBy(Columns.gram(columns, products(weights, pilot.effect()), execution)));
    }
    return sum.mappedBy(inverseSlope(own, columns, weights));
  }

  /** The observed Hessian's inverse, or the expected one's where that is not positive. */
  private double[][] inverseSlope(
      RowEquation own, double[][] columns, IntToDoubleFunction weights) {
    double[][] observed = Columns.gram(columns, products(weights, own.slope()), execution);
    boolean positive = Cholesky.independentColumns(observed).length == observed.length;
    return Cholesky.of(
            positive ? observed : Columns.gram(columns, problem.perRow(weights), execution))
        .inverse();
  }

  private double[] products(IntToDoubleFunction weights, IntToDoubleFunction values) {
    return problem.perRow(i -> weights.applyAsDouble(i) * values.applyAsDouble(i));
  }

  private Estimate estimate(
      IntToDoubleFunction residuals, @Nullable Clusters clusters, Reference reference) {
    double[][] bread =
        Cholesky.of(Columns.gram(influence.columns(), influence.weights(), execution)).inverse();
    double[][] meat =
        Scores.variance(
            influence.columns(), products(influence::weight, residuals), clusters, execution);
    return new Estimate(
        coefficients,
        Matrices.scaled(Matrices.sandwich(bread, meat), influence.inflation()),
        reference);
  }
}
