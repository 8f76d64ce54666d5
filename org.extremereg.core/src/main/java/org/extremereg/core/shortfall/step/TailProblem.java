package org.extremereg.core.shortfall.step;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.extremereg.core.design.Design;
import org.extremereg.core.solver.QuantileSolver;
import org.jspecify.annotations.Nullable;

/**
 * The upper tail at one level.
 *
 * @param design the shortfall equation's columns, the target and the weights, which in a bootstrap
 *     replicate may be zero
 * @param basis the quantile equation's columns
 */
public record TailProblem(Design design, double[][] basis, double level) {
  public double[][] columns() {
    return design.columns();
  }

  public double[] target() {
    return design.target();
  }

  public double @Nullable [] weights() {
    return design.weights();
  }

  public int rows() {
    return design.rows();
  }

  /** The tail's share of the rows, 1 − τ. */
  public double share() {
    return 1 - level;
  }

  public TailProblem withWeights(double[] weights) {
    return new TailProblem(design.withWeights(weights), basis, level);
  }

  public QuantileSolver quantileSolver() {
    return QuantileSolver.of(basis, target(), weights());
  }

  /** A value for each row. */
  public double[] perRow(IntToDoubleFunction value) {
    double[] values = new double[rows()];
    Arrays.setAll(values, value);
    return values;
  }

  /** Each row's own weight times a factor. */
  public double[] weighted(IntToDoubleFunction factor) {
    return perRow(i -> design.weight(i) > 0 ? design.weight(i) * factor.applyAsDouble(i) : 0);
  }

  /** The weighted mean of a value over the rows. */
  public double mean(IntToDoubleFunction value) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < rows(); i++) {
      double weight = design.weight(i);
      if (weight > 0) {
        sum += weight * value.applyAsDouble(i);
        total += weight;
      }
    }
    return sum / total;
  }

  /** The least of the values in the rows that count. */
  public double least(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < values.length; i++) {
      if (values[i] < least && design.weight(i) > 0) {
        least = values[i];
      }
    }
    return least;
  }
}
