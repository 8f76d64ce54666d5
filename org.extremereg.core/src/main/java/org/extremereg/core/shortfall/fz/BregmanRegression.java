package org.extremereg.core.shortfall.fz;

import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.numeric.Newton;
import org.extremereg.core.numeric.Newton.Rule;
import org.extremereg.core.numeric.Newton.Step;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.step.TailProblem;

/**
 * Minimises the mean of {@link FzLoss#at} over linear fits to a response: Newton's method, with the
 * expected Hessian where the observed one is not positive.
 */
public record BregmanRegression(TailProblem problem, FzLoss family, double[] response) {
  /** It needs about ten steps. */
  private static final Newton NEWTON = Newton.upTo(200);

  /** A gain below this is lost in the rounding of the loss, so the step is taken on trust. */
  private static final double UNMEASURABLE_GAIN = 1e-12;

  /** A fit; its loss is infinite outside the specification's domain. */
  public record Point(double[] coefficients, double[] fitted, double loss)
      implements Newton.Point {}

  /** A direction, and the gain that it promises as a share of the weighted squared residuals. */
  private record Direction(double[] change, double gain) {}

  public Point at(double[] coefficients, Execution execution) {
    double[] fitted = Columns.times(problem.columns(), coefficients, execution);
    boolean outside = family.needsPositive() && problem.least(fitted) <= 0;
    double loss =
        outside ? Double.POSITIVE_INFINITY : problem.mean(i -> family.at(response[i], fitted[i]));
    return new Point(coefficients, fitted, loss);
  }

  /** The best fit without slopes. */
  public Point constant(Execution execution) {
    double[] coefficients = new double[problem.design().width()];
    coefficients[0] = problem.mean(i -> response[i]);
    return at(coefficients, execution);
  }

  /** Descends from {@code start}, or from the constant fit if that is better. */
  public Point minimise(double[] start, double tolerance, Execution execution) {
    Point given = at(start, execution);
    Point constant = constant(execution);
    double[] lastGain = {Double.POSITIVE_INFINITY};
    Newton.Result<Point> result =
        NEWTON.minimise(
            given.loss() <= constant.loss() ? given : constant,
            coefficients -> at(coefficients, execution),
            point -> {
              Direction direction = direction(point.fitted(), execution);
              boolean tiny = direction.gain() < UNMEASURABLE_GAIN;
              boolean stalled = tiny && direction.gain() >= lastGain[0];
              lastGain[0] = direction.gain();
              return direction.gain() > tolerance && !stalled
                  ? new Step(direction.change(), tiny ? Rule.TRUSTED : Rule.DAMPED)
                  : Step.none();
            });
    if (result.status() == Newton.Status.TOO_MANY_STEPS) {
      throw new SingularException();
    }
    return result.point();
  }

  private Direction direction(double[] fitted, Execution execution) {
    double[] weights = problem.weighted(i -> family.shortfallWeight(fitted[i]));
    double[] scores = new double[fitted.length];
    double[] observed = new double[fitted.length];
    double squares = 0;
    for (int i = 0; i < fitted.length; i++) {
      if (weights[i] > 0) {
        double residual = response[i] - fitted[i];
        scores[i] = weights[i] * residual;
        observed[i] = weights[i] + scores[i] * family.decay(fitted[i]);
        squares += scores[i] * residual;
      }
    }
    double[] slope = Columns.transposeTimes(problem.columns(), scores, execution);
    double[] change =
        Cholesky.ifPositive(Columns.gram(problem.columns(), observed, execution))
            .orElseGet(() -> Cholesky.of(Columns.gram(problem.columns(), weights, execution)))
            .solve(slope);
    return new Direction(change, Matrices.dot(change, slope) / squares);
  }
}
