package org.extremereg.core.linear;

import java.util.Arrays;
import org.extremereg.core.run.Execution;

/** Arithmetic on small dense matrices, stored as {@code matrix[row][column]}. */
public final class Matrices {
  private Matrices() {}

  /** The vector of {@code length} zeros with a one at {@code index}. */
  public static double[] unit(int length, int index) {
    double[] unit = new double[length];
    unit[index] = 1;
    return unit;
  }

  /** The largest absolute value; 0 if there is none. */
  public static double largestSize(double[] vector) {
    return Arrays.stream(vector).map(Math::abs).max().orElse(0);
  }

  public static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int j = 0; j < left.length; j++) {
      sum += left[j] * right[j];
    }
    return sum;
  }

  public static double[] times(double[][] matrix, double[] vector) {
    double[] product = new double[matrix.length];
    Arrays.setAll(product, j -> dot(matrix[j], vector));
    return product;
  }

  public static double[][] times(double[][] left, double[][] right) {
    double[][] product = new double[left.length][right[0].length];
    for (int i = 0; i < left.length; i++) {
      Execution.checkInterrupted();
      double[] target = product[i];
      for (int k = 0; k < right.length; k++) {
        double factor = left[i][k];
        double[] source = right[k];
        if (factor != 0) {
          for (int j = 0; j < target.length; j++) {
            target[j] += factor * source[j];
          }
        }
      }
    }
    return product;
  }

  public static double[][] transpose(double[][] matrix) {
    double[][] transposed = new double[matrix[0].length][];
    Arrays.setAll(transposed, j -> Columns.row(matrix, j));
    return transposed;
  }

  public static double[] scaled(double[] vector, double factor) {
    return Arrays.stream(vector).map(value -> value * factor).toArray();
  }

  public static double[][] scaled(double[][] matrix, double factor) {
    double[][] scaled = new double[matrix.length][];
    Arrays.setAll(scaled, i -> scaled(matrix[i], factor));
    return scaled;
  }

  public static double[] sum(double[] left, double[] right) {
    double[] sum = new double[left.length];
    for (int j = 0; j < sum.length; j++) {
      sum[j] = left[j] + right[j];
    }
    return sum;
  }

  public static double[][] sum(double[][] left, double[][] right) {
    double[][] sum = new double[left.length][];
    Arrays.setAll(sum, i -> sum(left[i], right[i]));
    return sum;
  }

  /** A M A′, for a symmetric M. */
  public static double[][] sandwich(double[][] bread, double[][] meat) {
    return times(bread, transpose(times(bread, meat)));
  }

  /** v′Mv. */
  public static double quadraticForm(double[][] matrix, double[] vector) {
    double sum = 0;
    for (int j = 0; j < vector.length; j++) {
      if (vector[j] != 0) {
        sum += vector[j] * dot(matrix[j], vector);
      }
    }
    return sum;
  }

  /** The entries at the given positions. */
  public static double[] select(double[] vector, int[] positions) {
    double[] selected = new double[positions.length];
    for (int i = 0; i < selected.length; i++) {
      selected[i] = vector[positions[i]];
    }
    return selected;
  }

  /** The rows and columns at the given positions. */
  public static double[][] select(double[][] matrix, int[] positions) {
    return Arrays.stream(positions)
        .mapToObj(j -> select(matrix[j], positions))
        .toArray(double[][]::new);
  }
}
