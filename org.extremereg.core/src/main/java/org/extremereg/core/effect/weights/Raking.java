package org.extremereg.core.effect.weights;

import java.util.Arrays;
import java.util.Optional;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Newton;
import org.extremereg.core.run.Execution;

/**
 * Minimises Σ wᵢ exp(xᵢ′β) − t′β + ridge · |β|²/2, in which the first column is the intercept's and
 * has no penalty. At the minimum, the columns' sums under the weights wᵢ exp(xᵢ′β) are the totals
 * t, but for the ridge.
 *
 * @param start the weights w, which sum to one
 */
record Raking(
    double[][] columns, double[] start, double[] totals, double ridge, Execution execution) {
  private static final Newton NEWTON = Newton.upTo(50);
  private static final double SMALLEST_GAIN = 1e-12;

  private record Point(double[] coefficients, double loss, double[] weights)
      implements Newton.Point {}

  /** Those at the minimum, which sum to one. */
  double[] weights() {
    double[] weights =
        NEWTON.minimise(at(new double[columns.length]), this::at, this::step).point().weights();
    return Matrices.scaled(weights, 1 / Arrays.stream(weights).sum());
  }

  /** The factor of Σ wᵢxᵢxᵢ′ with the ridge; nothing if the weights have vanished. */
  Optional<Cholesky> curvature(double[] weights) {
    double[][] gram = Columns.gram(columns, weights, execution);
    for (int j = 1; j < gram.length; j++) {
      gram[j][j] += ridge;
    }
    return Cholesky.ifPositive(gram);
  }

  private Point at(double[] beta) {
    double[] weights = Columns.times(columns, beta, execution);
    Arrays.setAll(weights, i -> start[i] * Math.exp(weights[i]));
    double penalty = ridge * (Columns.dot(beta, beta) - beta[0] * beta[0]) / 2;
    return new Point(
        beta, Arrays.stream(weights).sum() - Columns.dot(totals, beta) + penalty, weights);
  }

  private Newton.Step step(Point point) {
    double[] descent = Columns.transposeTimes(columns, point.weights(), execution);
    Arrays.setAll(
        descent, j -> totals[j] - descent[j] - (j == 0 ? 0 : ridge * point.coefficients()[j]));
    return curvature(point.weights())
        .map(factor -> factor.solve(descent))
        .map(
            change ->
                new Newton.Step(
                    change,
                    Columns.dot(change, descent) < SMALLEST_GAIN
                        ? Newton.Rule.LAST
                        : Newton.Rule.DAMPED))
        .orElse(Newton.Step.none());
  }
}
