package org.extremereg.core.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.run.Execution;

/**
 * The Cholesky factor of a symmetric matrix, taken in column order and passing over each column
 * that the earlier ones explain. The order is why no library's factor serves: users expect the
 * later of two repeated columns to be the one that is dropped.
 */
public final class Cholesky {
  /** A column is redundant when no more than this share of its sum of squares is its own. */
  private static final double REDUNDANT_SHARE = 1e-11;

  private final double[][] lower;

  private Cholesky(double[][] matrix) {
    this(matrix, j -> Math.abs(matrix[j][j]));
  }

  private Cholesky(double[][] matrix, IntToDoubleFunction squares) {
    lower = new double[matrix.length][];
    for (int j = 0; j < matrix.length; j++) {
      Execution.checkInterrupted();
      double[] row = new double[j + 1];
      for (int k = 0; k < j; k++) {
        row[k] = lower[k][k] == 0 ? 0 : (matrix[j][k] - dot(row, lower[k], k)) / lower[k][k];
      }
      double own = matrix[j][j] - dot(row, row, j);
      row[j] = own > REDUNDANT_SHARE * squares.applyAsDouble(j) ? Math.sqrt(own) : 0;
      lower[j] = row;
    }
  }

  /** Factors a positive definite matrix, or throws {@link SingularException}. */
  public static Cholesky of(double[][] matrix) {
    return ifPositive(matrix).orElseThrow(SingularException::new);
  }

  /** The factor, or nothing if the matrix is not positive definite. */
  public static Optional<Cholesky> ifPositive(double[][] matrix) {
    Cholesky factor = new Cholesky(matrix);
    return factor.independent().length < matrix.length ? Optional.empty() : Optional.of(factor);
  }

  /** The columns of a Gram matrix that are not combinations of earlier columns. */
  public static int[] independentColumns(double[][] gram) {
    return new Cholesky(gram).independent();
  }

  /** The same, with each column's own part set against the given sum of squares. */
  static int[] independentColumns(double[][] gram, double[] squares) {
    return new Cholesky(gram, j -> squares[j]).independent();
  }

  /** A⁻¹b. */
  public double[] solve(double[] rightSide) {
    double[] solution = whiten(rightSide);
    for (int j = solution.length - 1; j >= 0; j--) {
      double[] row = lower[j];
      double value = solution[j] / row[j];
      solution[j] = value;
      for (int k = 0; k < j; k++) {
        solution[k] -= value * row[k];
      }
    }
    return solution;
  }

  /** L⁻¹b, whose squared length is b′A⁻¹b. */
  public double[] whiten(double[] rightSide) {
    Execution.checkInterrupted();
    double[] solution = new double[lower.length];
    for (int j = 0; j < solution.length; j++) {
      solution[j] = (rightSide[j] - dot(lower[j], solution, j)) / lower[j][j];
    }
    return solution;
  }

  /** A⁻¹. */
  public double[][] inverse() {
    double[][] inverse = new double[lower.length][];
    Arrays.setAll(inverse, j -> solve(Matrices.unit(lower.length, j)));
    return inverse;
  }

  private int[] independent() {
    return IntStream.range(0, lower.length).filter(j -> lower[j][j] > 0).toArray();
  }

  private static double dot(double[] left, double[] right, int length) {
    double sum = 0;
    for (int k = 0; k < length; k++) {
      sum += left[k] * right[k];
    }
    return sum;
  }
}
