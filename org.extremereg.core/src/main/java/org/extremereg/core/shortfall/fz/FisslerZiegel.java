package org.extremereg.core.shortfall.fz;

import org.extremereg.core.design.Units;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.linear.LeastSquares;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.Specification;
import org.extremereg.core.shortfall.step.Fitter;
import org.extremereg.core.shortfall.step.Influence;
import org.extremereg.core.shortfall.step.QuantileStage;
import org.extremereg.core.shortfall.step.RowEquation;
import org.extremereg.core.shortfall.step.ShortfallFit;
import org.extremereg.core.shortfall.step.TailProblem;
import org.extremereg.core.solver.QuantileSolution;
import org.extremereg.core.solver.QuantileSolver;
import org.jspecify.annotations.Nullable;

/**
 * The estimators that minimise the Fissler–Ziegel loss with G₁ = 0: Peng and Wang's two-step
 * (3)–(4) and Dimitriadis and Bayer's joint one. The loss sees (y − origin)/unit, where the unit is
 * the target's standard deviation, so that every specification is equivariant.
 */
public final class FisslerZiegel {
  /** A share of the squared residuals, so about 11 digits of the coefficients. */
  private static final double TOLERANCE = 1e-22;

  /** A guard: the alternation usually ends within ten rounds. */
  private static final int MOST_ALTERNATIONS = 100;

  /** A pseudo-response this near the origin, in standard deviations, lies on it. */
  private static final double TOUCHING = 1e-9;

  /** How much further the origin then moves, in standard deviations; a convention. */
  private static final double FURTHER_SHIFT = 0.1;

  private final TailProblem problem;
  private final FzLoss family;
  private final double unit;
  private final double origin;
  private final Execution execution;

  private Diagnostics found = Diagnostics.NONE;

  private FisslerZiegel(
      TailProblem problem, Specification specification, QuantileStage stage, Execution execution) {
    this.problem = problem;
    family = new FzLoss(specification);
    this.execution = execution;
    double[] target = problem.target();
    double mean = problem.mean(i -> target[i]);
    unit = Math.sqrt(problem.mean(i -> (target[i] - mean) * (target[i] - mean)));
    if (!(unit > 0)) {
      throw new SingularException();
    }
    double extreme = problem.least(target);
    double further = touches(stage, extreme) ? FURTHER_SHIFT * unit : 0;
    origin = family.needsPositive() ? extreme - further : mean;
    Units units = problem.design().targetUnits();
    found = found.with("Shift", units.restore(origin));
    if (further > 0) {
      found = found.with("Shift beyond the extreme row", further * Math.abs(units.scale()));
    }
  }

  public static Fitter twoStep(Specification specification) {
    return (problem, stage, execution) -> {
      FisslerZiegel loss = new FisslerZiegel(problem, specification, stage, execution);
      return loss.result(stage, loss.firstFit(stage), problem.weights());
    };
  }

  public static Fitter joint(Specification specification) {
    return (problem, stage, execution) ->
        new FisslerZiegel(problem, specification, stage, execution).alternate(stage);
  }

  /**
   * Z = y + ρ(y − q)/(1 − τ), so given the shortfall the best quantile is a weighted quantile
   * regression. Each half-step lowers the loss, starting from the two-step fit.
   */
  private ShortfallFit alternate(QuantileStage first) {
    QuantileStage stage = first;
    BregmanRegression.Point point = firstFit(first);
    double[] quantileWeights = problem.weights();
    int rounds = 0;
    for (; rounds < MOST_ALTERNATIONS; rounds++) {
      double[] fitted = point.fitted();
      double[] weights = problem.weighted(i -> family.quantileWeight(fitted[i]));
      QuantileSolution solution =
          QuantileSolver.of(problem.basis(), problem.target(), weights)
              .solve(problem.level(), stage.solution(), execution);
      QuantileStage next = QuantileStage.of(problem, solution, execution);
      if (touches(next, origin)) {
        found = found.with("Stopped early", "The next quantile would pass through the extreme row");
        break;
      }
      quantileWeights = weights;
      BregmanRegression regression = regression(next);
      double gain = point.loss() - regression.at(point.coefficients(), execution).loss();
      if (gain <= 1e-13 * (1 + Math.abs(point.loss()))) {
        break;
      }
      stage = next;
      point = regression.minimise(point.coefficients(), TOLERANCE, execution);
    }
    found = found.with("Alternations", rounds);
    return result(stage, point, quantileWeights);
  }

  /** If a row's Z is the origin, the loss falls without limit as that row's shortfall nears it. */
  private boolean touches(QuantileStage stage, double level) {
    return family.needsPositive() && problem.least(stage.pseudo()) - level <= TOUCHING * unit;
  }

  private BregmanRegression.Point firstFit(QuantileStage stage) {
    BregmanRegression regression = regression(stage);
    double[] start =
        new LeastSquares(problem.columns(), problem.weights(), execution)
            .fit(regression.response(), execution);
    return regression.minimise(start, TOLERANCE, execution);
  }

  private BregmanRegression regression(QuantileStage stage) {
    double[] response = problem.perRow(i -> (stage.pseudo()[i] - origin) / unit);
    return new BregmanRegression(problem, family, response);
  }

  private ShortfallFit result(
      QuantileStage stage, BregmanRegression.Point point, double @Nullable [] quantileWeights) {
    found = found.with("FZ loss", point.loss());
    double[] coefficients = Matrices.scaled(point.coefficients(), unit);
    coefficients[0] += origin;
    // Over the unit, these weights are also how fast the quantile's fall as the shortfall rises.
    return new ShortfallFit(
        coefficients,
        stage,
        quantileWeights,
        () ->
            new Influence(
                    problem.columns(),
                    problem.weighted(i -> family.shortfallWeight(point.fitted()[i]) / unit),
                    stage.residuals())
                .withEquation(fixed -> withMovingWeights(fixed, point.fitted())),
        found);
  }

  /** The weights φ″(e) move with the fit, which matters where the scores' mean is not zero. */
  private RowEquation withMovingWeights(RowEquation fixed, double[] fitted) {
    return new RowEquation(
        fixed.score(),
        i -> 1 + family.decay(fitted[i]) * fixed.score().applyAsDouble(i) / unit,
        fixed.alongQuantile(),
        fixed.excess(),
        null);
  }
}
