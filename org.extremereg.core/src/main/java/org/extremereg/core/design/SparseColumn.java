package org.extremereg.core.design;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The values of a column that are not zero, and their rows in ascending order. */
public record SparseColumn(int[] rows, double[] values) {
  /** The column that has the function's values in the given rows, and is zero elsewhere. */
  static SparseColumn of(int[] candidates, IntToDoubleFunction valueInRow) {
    int[] rows = new int[candidates.length];
    double[] values = new double[candidates.length];
    int count = 0;
    for (int row : candidates) {
      rows[count] = row;
      values[count] = valueInRow.applyAsDouble(row);
      count += values[count] != 0 ? 1 : 0;
    }
    return count == candidates.length
        ? new SparseColumn(candidates, values)
        : new SparseColumn(Arrays.copyOf(rows, count), Arrays.copyOf(values, count));
  }

  /** The number of values that are not zero. */
  public int size() {
    return rows.length;
  }

  /** The product with a vector that has a value for every row. */
  public double dot(double[] vector) {
    double sum = 0;
    for (int k = 0; k < rows.length; k++) {
      sum += values[k] * vector[rows[k]];
    }
    return sum;
  }

  /** Σ wᵢxᵢ², with a weight for every row. */
  public double sumOfSquares(double[] weights) {
    double sum = 0;
    for (int k = 0; k < rows.length; k++) {
      sum += weights[rows[k]] * values[k] * values[k];
    }
    return sum;
  }

  /** Adds a multiple of this column to a vector that has a value for every row. */
  public void addTo(double[] vector, double factor) {
    for (int k = 0; k < rows.length; k++) {
      vector[rows[k]] += factor * values[k];
    }
  }

  /** The value in each of so many rows. */
  public double[] dense(int length) {
    double[] dense = new double[length];
    addTo(dense, 1);
    return dense;
  }

  /** With each row at its new position, which keeps their order, or left out where that is −1. */
  SparseColumn moved(int[] positions) {
    int[] moved = new int[rows.length];
    double[] kept = new double[rows.length];
    int count = 0;
    for (int k = 0; k < rows.length; k++) {
      moved[count] = positions[rows[k]];
      kept[count] = values[k];
      count += moved[count] >= 0 ? 1 : 0;
    }
    return new SparseColumn(Arrays.copyOf(moved, count), Arrays.copyOf(kept, count));
  }

  /** The weighted standard deviation, with the total weight as divisor; exactly 0 if constant. */
  double deviation(double[] weights, double totalWeight) {
    if (size() == weights.length && Arrays.stream(values).allMatch(value -> value == values[0])) {
      return 0;
    }
    double mean = dot(weights) / totalWeight;
    double squares = 0;
    double weightOfZeros = totalWeight;
    for (int k = 0; k < rows.length; k++) {
      squares += weights[rows[k]] * (values[k] - mean) * (values[k] - mean);
      weightOfZeros -= weights[rows[k]];
    }
    return Math.sqrt((squares + Math.max(0, weightOfZeros) * mean * mean) / totalWeight);
  }
}
