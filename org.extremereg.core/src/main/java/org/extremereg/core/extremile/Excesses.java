package org.extremereg.core.extremile;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.pareto.GeneralizedPareto;
import org.extremereg.core.smoothing.TailWindow;

/**
 * A window's rows above an anchor quantile.
 *
 * @param sizes how far each lies above it, descending
 * @param weights their kernel weights, which sum to 1
 * @param share of the window's weight that they hold, which ties at the anchor make smaller
 * @param rows their effective number
 */
record Excesses(double anchor, double[] sizes, double[] weights, double share, double rows) {
  private static final double ACCURACY = 1e-12;
  private static final int MOST_EVALUATIONS = 1_000;

  /** Takes a window that is not empty. */
  static Excesses of(TailWindow window, double share) {
    double anchor = window.quantileBeyond(share);
    double[] values = window.values();
    double[] shares = window.shares();
    int count = Bisection.first(values.length, i -> values[i] <= anchor);
    double above = count == 0 ? 0 : shares[count - 1];
    double[] sizes = new double[count];
    double[] weights = new double[count];
    Arrays.setAll(sizes, i -> values[i] - anchor);
    Arrays.setAll(weights, i -> (shares[i] - (i == 0 ? 0 : shares[i - 1])) / above);
    return new Excesses(anchor, sizes, weights, above, above * window.effectiveRows());
  }

  /** The likeliest law of a shape ξ above −1. Its scale σ solves E[(1 + ξ)X/(σ + ξX)] = 1. */
  GeneralizedPareto withShape(double shape) {
    double largest = sizes[0];
    DoubleUnaryOperator scale = log -> largest * (Math.max(0, -shape) + Math.exp(log));
    DoubleUnaryOperator score =
        log -> {
          double trial = scale.applyAsDouble(log);
          return (1 + shape) * mean(x -> x / (trial + shape * x)) - 1;
        };
    double lowest =
        shape < 0 ? Math.log(ACCURACY) : Math.log(sizes[sizes.length - 1] / largest) - 1;
    double log = score.applyAsDouble(lowest) > 0 ? root(score, lowest, 1) : lowest;
    return new GeneralizedPareto(scale.applyAsDouble(log), shape);
  }

  /**
   * The derivative in ξ of the mean log-likelihood, with the best scale for each ξ other than 0.
   */
  double shapeScore(double shape) {
    double scale = withShape(shape).scale();
    return (mean(x -> Math.log1p(shape * x / scale)) / shape - 1) / shape;
  }

  /** By how much this shape's mean log-likelihood exceeds that of the best power law, Hill's. */
  double gainOverPowerLaw(double shape) {
    double index = mean(x -> Math.log1p(x / anchor));
    return withShape(shape).logLikelihood(sizes, weights, null)
        - new GeneralizedPareto(index * anchor, index).logLikelihood(sizes, weights, null);
  }

  static double root(DoubleUnaryOperator function, double from, double to) {
    return new BrentSolver(ACCURACY).solve(MOST_EVALUATIONS, function::applyAsDouble, from, to);
  }

  private double mean(DoubleUnaryOperator function) {
    double sum = 0;
    for (int i = 0; i < sizes.length; i++) {
      sum += weights[i] * function.applyAsDouble(sizes[i]);
    }
    return sum;
  }
}
