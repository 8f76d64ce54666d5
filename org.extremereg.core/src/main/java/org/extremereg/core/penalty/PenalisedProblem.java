package org.extremereg.core.penalty;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.extremereg.core.design.SparseDesign;

/**
 * The weighted mean of the pinball loss plus λ Σ sdⱼ |βⱼ| over the columns that are not free.
 *
 * @param target less any offset
 * @param shares the weights, which sum to 1
 * @param spread a typical distance between the target's values, which outliers do not move
 */
record PenalisedProblem(
    SparseDesign design,
    double[] target,
    double[] shares,
    double spread,
    double level,
    double lambda) {
  /** A loss this small beside the target's spread is mostly rounding. */
  private static final double SMALLEST_LOSS = 1e-4;

  PenalisedProblem withLambda(double lambda) {
    if (!(lambda >= 0)) {
      throw new IllegalArgumentException("A penalty cannot be " + lambda + ".");
    }
    return new PenalisedProblem(design, target, shares, spread, level, lambda);
  }

  /** What the objective gains for each unit of a coefficient's size. */
  double cost(int column) {
    return design.free()[column] ? 0 : lambda * design.deviations()[column];
  }

  double[] residuals(double[] coefficients) {
    double[] residuals = design.times(coefficients);
    Arrays.setAll(residuals, i -> target[i] - residuals[i]);
    return residuals;
  }

  double loss(double[] residuals) {
    double sum = 0;
    for (int i = 0; i < target.length; i++) {
      sum += shares[i] * residuals[i] * (residuals[i] < 0 ? level - 1 : level);
    }
    return sum;
  }

  double penalty(double[] coefficients) {
    return IntStream.range(0, coefficients.length)
        .filter(j -> coefficients[j] != 0)
        .mapToDouble(j -> cost(j) * Math.abs(coefficients[j]))
        .sum();
  }

  /**
   * The objective less the dual's, y′a, summed so that a wild row cancels against its own score and
   * no rounding error in one column hides another's.
   */
  double gap(double[] coefficients, double[] scores) {
    double[] residuals = residuals(coefficients);
    double gap = 0;
    for (int j = 0; j < coefficients.length; j++) {
      double value = coefficients[j];
      gap +=
          value == 0
              ? 0
              : Math.abs(cost(j) * Math.abs(value) - value * design.column(j).dot(scores));
    }
    for (int i = 0; i < target.length; i++) {
      gap += residuals[i] * (shares[i] * (residuals[i] < 0 ? level - 1 : level) - scores[i]);
    }
    return gap;
  }

  /**
   * What errors in an objective of this size are set against. A wild row makes the objective large,
   * but must not make the coefficients rough.
   */
  double scale(double objective) {
    double typical = level * (1 - level) * spread;
    return Math.max(SMALLEST_LOSS * typical, Math.min(objective, typical));
  }
}
