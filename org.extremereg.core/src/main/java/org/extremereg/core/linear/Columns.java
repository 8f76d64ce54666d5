package org.extremereg.core.linear;

import java.util.Arrays;
import org.extremereg.core.run.Execution;
import org.jspecify.annotations.Nullable;

/** Passes over a matrix X that is stored as {@code columns[j][row]}. Null weights are all 1. */
public final class Columns {
  private Columns() {}

  /** Xβ. */
  public static double[] times(double[][] columns, double[] coefficients, Execution execution) {
    double[] result = new double[columns[0].length];
    execution.forBlocks(
        result.length,
        (from, to) -> {
          int j = 0;
          for (; j + 3 < columns.length; j += 4) {
            addFour(columns, coefficients, j, from, to, result);
          }
          for (; j < columns.length; j++) {
            double[] column = columns[j];
            double coefficient = coefficients[j];
            for (int i = from; i < to; i++) {
              result[i] += coefficient * column[i];
            }
          }
        });
    return result;
  }

  /** X′v. */
  public static double[] transposeTimes(double[][] columns, double[] vector, Execution execution) {
    return execution.sumBlocks(
        vector.length,
        (from, to) -> {
          double[] sums = new double[columns.length];
          for (int j = 0; j < columns.length; j++) {
            sums[j] = dot(columns[j], vector, from, to);
          }
          return sums;
        });
  }

  /** X′WX. */
  public static double[][] gram(
      double[][] columns, double @Nullable [] weights, Execution execution) {
    int width = columns.length;
    double[] triangle = new GramTriangle(columns, weights).sum(execution);
    double[][] gram = new double[width][width];
    for (int j = 0, next = 0; j < width; j++) {
      for (int k = 0; k <= j; k++, next++) {
        gram[j][k] = triangle[next];
        gram[k][j] = triangle[next];
      }
    }
    return gram;
  }

  /** The columns at these positions, which are not copied. */
  public static double[][] only(double[][] columns, int[] positions) {
    return Arrays.stream(positions).mapToObj(j -> columns[j]).toArray(double[][]::new);
  }

  /** A copy of these rows of X. */
  public static double[][] select(double[][] columns, int[] rows) {
    return Arrays.stream(columns)
        .map(column -> Matrices.select(column, rows))
        .toArray(double[][]::new);
  }

  /** One row of X. */
  public static double[] row(double[][] columns, int row) {
    double[] values = new double[columns.length];
    for (int j = 0; j < values.length; j++) {
      values[j] = columns[j][row];
    }
    return values;
  }

  /** The product of two long vectors. */
  public static double dot(double[] left, double[] right) {
    return dot(left, right, 0, left.length);
  }

  // Memory delivers four columns at once much faster than one after another.
  private static void addFour(
      double[][] columns, double[] coefficients, int j, int from, int to, double[] sums) {
    double[] p = columns[j];
    double[] q = columns[j + 1];
    double[] r = columns[j + 2];
    double[] s = columns[j + 3];
    double a = coefficients[j];
    double b = coefficients[j + 1];
    double c = coefficients[j + 2];
    double d = coefficients[j + 3];
    for (int i = from; i < to; i++) {
      sums[i] = sums[i] + a * p[i] + b * q[i] + c * r[i] + d * s[i];
    }
  }

  // Four running sums, because the JIT does not reorder one.
  private static double dot(double[] left, double[] right, int from, int to) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      a += left[i] * right[i];
      b += left[i + 1] * right[i + 1];
      c += left[i + 2] * right[i + 2];
      d += left[i + 3] * right[i + 3];
    }
    for (; i < to; i++) {
      a += left[i] * right[i];
    }
    return (a + b) + (c + d);
  }
}
