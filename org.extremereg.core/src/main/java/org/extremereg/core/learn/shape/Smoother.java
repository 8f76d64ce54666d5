package org.extremereg.core.learn.shape;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Matrices;
import org.jspecify.annotations.Nullable;

/** The least squares fit of any response on one {@link Factor}, or on all the products of two. */
final class Smoother {
  /** The share of its diagonal that keeps a Gram matrix with empty or repeated columns positive. */
  private static final double RIDGE = 1e-9;

  private final int[] cellOf;
  private final double[] weights;
  private final double[] cellWeights;
  private final int[][] columns;
  private final double[][] values;
  private final int width;

  /** Null for one factor of categories, whose Gram matrix is the cells' weights. */
  private final @Nullable Cholesky gram;

  /**
   * @param gain how much the weighted sum of squares falls
   */
  record Result(int[] cellOf, double[] cells, double gain) {
    void addTo(double[] rows, int sign) {
      for (int row = 0; row < rows.length; row++) {
        rows[row] += sign * cells[cellOf[row]];
      }
    }
  }

  Smoother(Factor factor, double[] weights) {
    this(factor, new Factor(new int[0], 1, null), weights);
  }

  Smoother(Factor one, Factor other, double[] weights) {
    this.weights = weights;
    cellOf =
        other.cells() == 1
            ? one.cellOf()
            : IntStream.range(0, weights.length)
                .map(row -> one.cellOf()[row] * other.cells() + other.cellOf()[row])
                .toArray();
    cellWeights = new double[one.cells() * other.cells()];
    for (int row = 0; row < weights.length; row++) {
      cellWeights[cellOf[row]] += weights[row];
    }
    width = (one.width() + 1) * (other.width() + 1);
    columns = new int[cellWeights.length][0];
    values = new double[cellWeights.length][0];
    for (int cell = 0; cell < cellWeights.length; cell++) {
      if (cellWeights[cell] > 0) {
        multiply(one, other, cell);
      }
    }
    gram = one.basis() == null && other.basis() == null ? null : factorise();
  }

  Result fit(double[] response) {
    double[] sums = new double[cellWeights.length];
    for (int row = 0; row < response.length; row++) {
      sums[cellOf[row]] += weights[row] * response[row];
    }
    double[] cells = new double[sums.length];
    if (gram == null) {
      Arrays.setAll(cells, cell -> cellWeights[cell] > 0 ? sums[cell] / cellWeights[cell] : 0);
    } else {
      double[] products = new double[width];
      for (int cell = 0; cell < sums.length; cell++) {
        for (int k = 0; k < columns[cell].length; k++) {
          products[columns[cell][k]] += values[cell][k] * sums[cell];
        }
      }
      double[] coefficients = gram.solve(products);
      Arrays.setAll(
          cells, cell -> Matrices.dot(values[cell], Matrices.select(coefficients, columns[cell])));
    }
    return new Result(cellOf, cells, Matrices.dot(cells, sums));
  }

  private void multiply(Factor one, Factor other, int cell) {
    int first = cell / other.cells();
    int second = cell % other.cells();
    int[] left = one.columnsIn(first);
    int[] right = other.columnsIn(second);
    columns[cell] = new int[left.length * right.length];
    values[cell] = new double[left.length * right.length];
    for (int k = 0; k < columns[cell].length; k++) {
      int a = left[k / right.length];
      int b = right[k % right.length];
      columns[cell][k] = a * (other.width() + 1) + b;
      values[cell][k] = one.value(first, a) * other.value(second, b);
    }
  }

  private Cholesky factorise() {
    double[][] matrix = new double[width][width];
    for (int cell = 0; cell < cellWeights.length; cell++) {
      for (int j = 0; j < columns[cell].length; j++) {
        double[] row = matrix[columns[cell][j]];
        double weighted = cellWeights[cell] * values[cell][j];
        for (int k = 0; k <= j; k++) {
          row[columns[cell][k]] += weighted * values[cell][k];
        }
      }
    }
    for (int j = 0; j < width; j++) {
      matrix[j][j] = matrix[j][j] > 0 ? matrix[j][j] * (1 + RIDGE) : 1;
    }
    return Cholesky.of(matrix);
  }
}
