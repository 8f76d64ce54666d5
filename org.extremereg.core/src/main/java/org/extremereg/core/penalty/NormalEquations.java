package org.extremereg.core.penalty;

import java.util.Arrays;
import org.extremereg.core.design.SparseColumn;
import org.extremereg.core.run.Execution;

/**
 * The matrix X′DX + E, for diagonal D and E, factored by eliminating its columns from the last to
 * the first. The block's columns go first, and cost little since they do not meet each other.
 *
 * <p>Near an optimum the weights span twenty orders of magnitude. A pivot that rounding has wiped
 * out is passed over, which leaves its coefficient where it is (Wright 1999).
 */
final class NormalEquations {
  private static final double LOST_PIVOT = 1e-14;

  private final double[][] lower;
  private final SparseColumn[] block;
  private final double[] inversePivots;

  NormalEquations(
      WorkingColumns columns, double[] rowWeights, double[] diagonal, Execution execution) {
    lower = columns.gram(rowWeights, execution);
    block = new SparseColumn[columns.width() - lower.length];
    inversePivots = new double[columns.width()];
    double[] floors = new double[lower.length];
    for (int j = 0; j < lower.length; j++) {
      lower[j][j] += diagonal[j];
      floors[j] = LOST_PIVOT * lower[j][j];
    }
    double[] products = new double[lower.length];
    int[] places = new int[lower.length];
    for (int j = lower.length; j < columns.width(); j++) {
      Arrays.fill(products, 0);
      double pivot = columns.addProducts(j, rowWeights, products) + diagonal[j];
      inversePivots[j] = pivot > 0 ? 1 / pivot : 0;
      block[j - lower.length] = compressed(products, places);
      eliminate(block[j - lower.length], inversePivots[j]);
    }
    for (int j = lower.length - 1; j >= 0; j--) {
      execution.checkCancelled();
      inversePivots[j] = lower[j][j] > floors[j] ? 1 / lower[j][j] : 0;
      for (int k = 0; k < j; k++) {
        subtract(lower[k], lower[j][k] * inversePivots[j], lower[j], k + 1);
      }
    }
  }

  /** The solution, which takes the place of the right side. */
  double[] solve(double[] vector) {
    for (int j = lower.length; j < vector.length; j++) {
      block[j - lower.length].addTo(vector, -vector[j] * inversePivots[j]);
    }
    for (int j = lower.length - 1; j >= 0; j--) {
      subtract(vector, vector[j] * inversePivots[j], lower[j], j);
    }
    for (int j = 0; j < lower.length; j++) {
      double rest = vector[j];
      for (int k = 0; k < j; k++) {
        rest -= lower[j][k] * vector[k];
      }
      vector[j] = rest * inversePivots[j];
    }
    for (int j = lower.length; j < vector.length; j++) {
      vector[j] = (vector[j] - block[j - lower.length].dot(vector)) * inversePivots[j];
    }
    return vector;
  }

  private void eliminate(SparseColumn products, double inversePivot) {
    int[] places = products.rows();
    double[] values = products.values();
    for (int k = 0; k < places.length; k++) {
      double[] row = lower[places[k]];
      double factor = values[k] * inversePivot;
      for (int m = 0; m <= k; m++) {
        row[places[m]] -= factor * values[m];
      }
    }
  }

  /** Overwrites both arrays. */
  private static SparseColumn compressed(double[] values, int[] places) {
    int count = 0;
    for (int j = 0; j < values.length; j++) {
      if (values[j] != 0) {
        places[count] = j;
        values[count++] = values[j];
      }
    }
    return new SparseColumn(Arrays.copyOf(places, count), Arrays.copyOf(values, count));
  }

  private static void subtract(double[] from, double factor, double[] values, int length) {
    if (factor != 0) {
      for (int k = 0; k < length; k++) {
        from[k] -= factor * values[k];
      }
    }
  }
}
