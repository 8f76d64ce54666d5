package org.extremereg.core.solver;

import java.util.Arrays;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.linear.Whitening;
import org.extremereg.core.run.Execution;
import org.jspecify.annotations.Nullable;

/**
 * Measures a change δ of the coefficients by how far it moves a typical fitted value, and a row x
 * by its leverage, so that |x′δ| ≤ leverage × length (Cauchy–Schwarz). The inequality holds for any
 * means and covariance, so both come from a sample.
 */
final class Geometry {

  /**
   * Gives the columns' scales and correlations to a few percent, which is all that pricing needs.
   */
  private static final int SAMPLE_ROWS = 1024;

  /** Odd, for a median; only its order of magnitude matters. */
  private static final int SCALE_SAMPLE = 31;

  /** Rows whose columns stay in the cache together. */
  private static final int LEVERAGE_TILE = 512;

  /** With more columns their correlations would cost more time than they save. */
  private static final int MOST_CORRELATED_COLUMNS = 16;

  private final double[][] columns;
  private final double[] scales;
  private final double[] means;
  private final double[] variances;
  private final double[][] covariance;
  private final boolean correlated;
  private float @Nullable [] leverages;

  Geometry(double[][] columns) {
    this.columns = columns;
    int width = columns.length;
    int rows = columns[0].length;
    int[] sample = new int[Math.min(rows, SAMPLE_ROWS)];
    Arrays.setAll(sample, i -> RowLoops.sampleRow(i, sample.length, rows));
    scales = new double[width];
    means = new double[width];
    correlated = width <= MOST_CORRELATED_COLUMNS;
    covariance = new double[width][];
    covariance[0] = new double[] {1};
    double[][] centred = new double[width][];
    Arrays.setAll(scales, j -> typicalSize(columns[j]));
    for (int j = 1; j < width; j++) {
      centred[j] = centre(j, sample);
      covariance[j] = new double[j + 1];
      for (int k = correlated ? 1 : j; k <= j; k++) {
        covariance[j][k] = Matrices.dot(centred[j], centred[k]) / sample.length;
      }
      // Allows for a category that the sample missed, and keeps the matrix positive definite.
      covariance[j][j] += 1e-6 * covariance[j][j] + scales[j] * scales[j] / (4.0 * sample.length);
    }
    variances = new double[width];
    Arrays.setAll(variances, j -> covariance[j][j]);
  }

  /** The median size of the values that are not zero, from a sample; 1 if it finds none. */
  static double typicalSize(double[] values) {
    double[] sizes = new double[Math.min(SCALE_SAMPLE, values.length)];
    int count = 0;
    for (int i = 0; i < sizes.length; i++) {
      double size = Math.abs(values[RowLoops.sampleRow(i, sizes.length, values.length)]);
      if (size > 0) {
        sizes[count++] = size;
      }
    }
    Arrays.sort(sizes, 0, count);
    // A few values may all be outliers.
    return count < 5 ? 1 : sizes[(count - 1) / 2];
  }

  double scale(int column) {
    return scales[column];
  }

  double variance(int column) {
    return variances[column];
  }

  /** Σ|xⱼδⱼ| for a typical row: what the rounding error of x′δ is proportional to. */
  double size(double[] change) {
    double size = 0;
    for (int j = 0; j < change.length; j++) {
      size += Math.abs(change[j]) * scales[j];
    }
    return size;
  }

  /** The mean square of x′δ. */
  double squaredLength(double[] change) {
    double shift = change[0];
    double sum = 0;
    for (int j = 1; j < change.length; j++) {
      shift += means[j] * change[j];
      sum += variances[j] * change[j] * change[j];
    }
    for (int j = 2; correlated && j < change.length; j++) {
      double[] row = covariance[j];
      double across = 0;
      for (int k = 1; k < j; k++) {
        across += row[k] * change[k];
      }
      sum += 2 * across * change[j];
    }
    return shift * shift + sum;
  }

  /** Every row's leverage, computed once and shared by all fits on these columns. */
  synchronized float[] leverages(Execution execution) {
    if (leverages == null) {
      float[] all = new float[columns[0].length];
      double[][] whitening = correlated ? whitening() : new double[0][];
      execution.forBlocks(all.length, (from, to) -> fillLeverages(whitening, from, to, all));
      leverages = all;
    }
    return leverages;
  }

  private double[] centre(int column, int[] sample) {
    double[] values = Matrices.select(columns[column], sample);
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    means[column] = sum / values.length;
    for (int i = 0; i < values.length; i++) {
      values[i] -= means[column];
    }
    return values;
  }

  /** The combinations of the columns that are uncorrelated and have unit variance. */
  private double[][] whitening() {
    double[][] whitening =
        Matrices.transpose(Whitening.of(Cholesky.of(covariance), columns.length).inverse());
    for (double[] combination : whitening) {
      combination[0] -= Matrices.dot(combination, means);
    }
    return whitening;
  }

  private void fillLeverages(double[][] whitening, int from, int to, float[] out) {
    int size = Math.min(LEVERAGE_TILE, to - from);
    double[][] tile = new double[columns.length][size];
    double[] values = new double[size];
    double[] squares = new double[size];
    for (int start = from; start < to; start += size) {
      int length = Math.min(size, to - start);
      Arrays.fill(squares, 1);
      for (int j = 0; j < columns.length; j++) {
        // On a copy the loops share one index, which lets the JIT vectorise them.
        System.arraycopy(columns[j], start, tile[j], 0, length);
      }
      for (int j = 1; j < columns.length; j++) {
        if (correlated) {
          RowLoops.combine(tile, whitening[j], 0, length, values);
          addSquares(values, 0, 1, length, squares);
        } else {
          addSquares(tile[j], means[j], 1 / variances[j], length, squares);
        }
      }
      for (int i = 0; i < length; i++) {
        out[start + i] = (float) Math.sqrt(squares[i]);
      }
    }
  }

  private static void addSquares(
      double[] values, double centre, double factor, int length, double[] sums) {
    for (int i = 0; i < length; i++) {
      double distance = values[i] - centre;
      sums[i] += factor * distance * distance;
    }
  }
}
