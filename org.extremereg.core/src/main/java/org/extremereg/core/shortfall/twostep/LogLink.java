package org.extremereg.core.shortfall.twostep;

import java.util.Arrays;
import java.util.Optional;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.LeastSquares;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.numeric.Newton;
import org.extremereg.core.numeric.Newton.Rule;
import org.extremereg.core.numeric.Newton.Step;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.step.Influence;
import org.extremereg.core.shortfall.step.QuantileStage;
import org.extremereg.core.shortfall.step.RowEquation;
import org.extremereg.core.shortfall.step.ShortfallFit;
import org.extremereg.core.shortfall.step.TailProblem;

/**
 * The two-step estimator for a log target. The quantile Q = exp(x′α) carries back from the
 * logarithm, but a mean does not. So Z is formed in the target's own units, and β solves Σ (Z/μ −
 * 1)x = 0 with μ = exp(x′β). That minimises Σ (Z/μ + log μ), the FZ0 loss. Only ratios occur, so
 * the target's unit does not matter.
 */
public final class LogLink {
  /** It needs about five steps. */
  private static final Newton NEWTON = Newton.upTo(100);

  /**
   * A step that promises to lower the mean loss by less than this is taken on trust and is the
   * last: Newton's error is then its square, which is below rounding.
   */
  static final double LAST_GAIN = 1e-12;

  private final TailProblem problem;
  private final QuantileStage stage;
  private final Execution execution;

  /** The change in log y for one unit of the design's target; negative for the lower tail. */
  private final double scale;

  /** Each row's Z/Q − 1. In the lower tail it is negative, and may be below −1. */
  private final double[] excess;

  /** A fit, with each row's Q/μ. */
  private record Point(double[] coefficients, double[] quantileRatios, double loss)
      implements Newton.Point {}

  private LogLink(TailProblem problem, QuantileStage stage, Execution execution) {
    this.problem = problem;
    this.stage = stage;
    this.execution = execution;
    scale = problem.design().targetUnits().scale();
    double[] residuals = stage.residuals();
    excess =
        problem.perRow(
            i -> residuals[i] > 0 ? Math.expm1(scale * residuals[i]) / problem.share() : 0);
  }

  /** Throws {@link SingularException} if the equation has no solution near the quantile. */
  public static ShortfallFit fit(TailProblem problem, QuantileStage stage, Execution execution) {
    LogLink link = new LogLink(problem, stage, execution);
    Point best =
        NEWTON.minimise(link.start(), link::at, link::step).orElseThrow(SingularException::new);
    double[] residuals = stage.residuals();
    RowEquation equation =
        RowEquation.ofLogLink(residuals, best.quantileRatios(), link.scale, problem.share());
    Influence influence =
        new Influence(problem.columns(), problem.weights(), residuals)
            .withEquation(linear -> equation);
    return new ShortfallFit(best.coefficients(), stage, problem.weights(), () -> influence);
  }

  /** The quantile's plane, moved so that the intercept's equation holds. */
  private Point start() {
    double[] plane =
        Arrays.equals(problem.basis(), problem.columns())
            ? stage.solution().coefficients()
            : new LeastSquares(problem.columns(), problem.weights(), execution)
                .fit(problem.perRow(i -> problem.target()[i] - stage.residuals()[i]), execution);
    double ratio = 1 + problem.mean(i -> excess[i]);
    plane[0] += ratio > 0 ? Math.log(ratio) / scale : 0;
    return at(plane);
  }

  private Step step(Point from) {
    if (!Double.isFinite(from.loss())) {
      throw new SingularException();
    }
    double[][] columns = problem.columns();
    double[] slope =
        Columns.transposeTimes(columns, problem.weighted(i -> ratio(from, i) - 1), execution);
    Optional<Cholesky> hessian =
        Cholesky.ifPositive(
            Columns.gram(columns, problem.weighted(i -> ratio(from, i)), execution));
    double[] direction =
        hessian
            .orElseGet(() -> Cholesky.of(Columns.gram(columns, problem.weights(), execution)))
            .solve(slope);
    double gain = Matrices.dot(direction, slope) / Arrays.stream(problem.weighted(i -> 1)).sum();
    if (hessian.isPresent() && gain <= LAST_GAIN) {
      return new Step(Matrices.scaled(direction, 1 / scale), Rule.LAST);
    }
    // No step changes a row's shortfall by more than a factor e, lest it jump past a local minimum.
    double largest = Matrices.largestSize(Columns.times(columns, direction, execution));
    return new Step(Matrices.scaled(direction, 1 / Math.max(1, largest) / scale), Rule.DAMPED);
  }

  private Point at(double[] coefficients) {
    double[] logs = Columns.times(problem.columns(), coefficients, execution);
    Arrays.setAll(logs, i -> scale * (problem.target()[i] - stage.residuals()[i] - logs[i]));
    double[] ratios = problem.perRow(i -> problem.design().weight(i) > 0 ? Math.exp(logs[i]) : 0);
    return new Point(
        coefficients, ratios, problem.mean(i -> ratios[i] * (1 + excess[i]) - logs[i]));
  }

  /** Z/μ. */
  private double ratio(Point point, int row) {
    return point.quantileRatios()[row] * (1 + excess[row]);
  }
}
