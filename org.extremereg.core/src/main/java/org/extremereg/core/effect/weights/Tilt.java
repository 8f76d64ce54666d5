package org.extremereg.core.effect.weights;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.numeric.Newton;
import org.extremereg.core.run.Execution;

/**
 * Minimises Σ wᵢ φ(xᵢ′β) − t′β + ridge · |β|²/2, in which the first column is the intercept's and
 * has no penalty. At the minimum, the sums of the columns under the weights wᵢ φ′ are the totals t,
 * but for the ridge.
 */
enum Tilt {
  /** φ = exp: raking, which calibrates weights and keeps them positive. */
  EXPONENTIAL,
  /** φ = log(1 + exp): logistic regression. */
  LOGISTIC;

  private static final Newton NEWTON = Newton.upTo(50);
  private static final double SMALLEST_GAIN = 1e-12;

  private record Point(double[] coefficients, double loss, double[] index)
      implements Newton.Point {}

  /** Each row's φ′ at the minimum. The weights sum to one. */
  double[] slopes(
      double[][] columns, double[] weights, double[] totals, double ridge, Execution execution) {
    Function<double[], Point> evaluate =
        beta -> {
          double[] index = Columns.times(columns, beta, execution);
          double loss = ridge * (Columns.dot(beta, beta) - beta[0] * beta[0]) / 2;
          for (int i = 0; i < index.length; i++) {
            loss += weights[i] * value(index[i]);
          }
          return new Point(beta, loss - Columns.dot(totals, beta), index);
        };
    Point last =
        NEWTON
            .minimise(
                evaluate.apply(new double[columns.length]),
                evaluate,
                point -> step(point, columns, weights, totals, ridge, execution))
            .point();
    return Arrays.stream(last.index()).map(this::slope).toArray();
  }

  /** The factor of Σ wᵢxᵢxᵢ′ with the ridge; nothing if the weights have vanished. */
  static Optional<Cholesky> curvature(
      double[][] columns, double[] weights, double ridge, Execution execution) {
    double[][] gram = Columns.gram(columns, weights, execution);
    for (int j = 1; j < gram.length; j++) {
      gram[j][j] += ridge;
    }
    return Cholesky.ifPositive(gram);
  }

  private Newton.Step step(
      Point point,
      double[][] columns,
      double[] weights,
      double[] totals,
      double ridge,
      Execution execution) {
    double[] first = new double[weights.length];
    double[] second = new double[weights.length];
    for (int i = 0; i < weights.length; i++) {
      double slope = slope(point.index()[i]);
      first[i] = weights[i] * slope;
      second[i] = this == EXPONENTIAL ? first[i] : first[i] * (1 - slope);
    }
    double[] descent = Columns.transposeTimes(columns, first, execution);
    Arrays.setAll(
        descent, j -> totals[j] - descent[j] - (j == 0 ? 0 : ridge * point.coefficients()[j]));
    return curvature(columns, second, ridge, execution)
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

  private double value(double index) {
    return this == EXPONENTIAL
        ? Math.exp(index)
        : Math.max(0, index) + Math.log1p(Math.exp(-Math.abs(index)));
  }

  private double slope(double index) {
    return this == EXPONENTIAL ? Math.exp(index) : 1 / (1 + Math.exp(-index));
  }
}
