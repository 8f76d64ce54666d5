package org.extremereg.core.penalty;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import org.extremereg.core.design.SparseColumn;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Words;

/**
 * Some columns X of a sparse design, laid out for products with vectors and for X′DX. The dense
 * columns come first, then the sparse ones, and last a block of columns that share no row.
 */
final class WorkingColumns {
  /** With values in more than this share of the rows, a column is faster to visit in full. */
  private static final double DENSE_SHARE = 0.15;

  private final int rows;
  private final int[] positions;
  private final SparseColumn[] columns;
  private final int blockStart;
  private final double[][] dense;
  private final double[][] denseRows;

  // The sparse columns before the block, row by row.
  private final int[] rowStarts;
  private final int[] entryColumns;
  private final double[] entryValues;

  /** Takes the intercept among the chosen columns, and marks those of the block. */
  WorkingColumns(SparseDesign design, int[] chosen, boolean[] inBlock) {
    rows = design.rows();
    IntPredicate isDense = j -> !inBlock[j] && design.column(j).size() > DENSE_SHARE * rows;
    positions =
        Arrays.stream(chosen)
            .boxed()
            .sorted(Comparator.comparing(j -> isDense.test(j) ? 0 : inBlock[j] ? 2 : 1))
            .mapToInt(Integer::intValue)
            .toArray();
    columns = Arrays.stream(positions).mapToObj(design::column).toArray(SparseColumn[]::new);
    blockStart = (int) Arrays.stream(chosen).filter(j -> !inBlock[j]).count();
    int denseCount = (int) Arrays.stream(chosen).filter(isDense).count();
    Limits.requireMemory(
        16.0 * rows * denseCount + 16.0 * blockStart * blockStart,
        Words.format("Fitting %,d rows with %,d coefficients", rows, chosen.length));
    dense = new double[denseCount][];
    Arrays.setAll(dense, j -> columns[j].dense(rows));
    denseRows = new double[rows][];
    Arrays.setAll(denseRows, row -> Columns.row(dense, row));
    rowStarts = new int[rows + 1];
    for (int j = denseCount; j < blockStart; j++) {
      for (int row : columns[j].rows()) {
        rowStarts[row + 1]++;
      }
    }
    for (int row = 0; row < rows; row++) {
      rowStarts[row + 1] = Math.addExact(rowStarts[row + 1], rowStarts[row]);
    }
    entryColumns = new int[rowStarts[rows]];
    entryValues = new double[rowStarts[rows]];
    int[] next = rowStarts.clone();
    for (int j = denseCount; j < blockStart; j++) {
      for (int k = 0; k < columns[j].size(); k++) {
        int entry = next[columns[j].rows()[k]]++;
        entryColumns[entry] = j;
        entryValues[entry] = columns[j].values()[k];
      }
    }
  }

  int width() {
    return columns.length;
  }

  /** Where each column stands in the design. */
  int[] positions() {
    return positions;
  }

  int blockStart() {
    return blockStart;
  }

  /** Xβ. */
  double[] times(double[] coefficients, Execution execution) {
    double[] result = Columns.times(dense, coefficients, execution);
    for (int j = dense.length; j < columns.length; j++) {
      columns[j].addTo(result, coefficients[j]);
    }
    return result;
  }

  /** X′v, for a vector that may go on beyond the rows. */
  double[] transposeTimes(double[] vector, Execution execution) {
    double[] sums = Columns.transposeTimes(dense, Arrays.copyOf(vector, rows), execution);
    double[] result = Arrays.copyOf(sums, columns.length);
    for (int j = dense.length; j < columns.length; j++) {
      result[j] = columns[j].dot(vector);
    }
    return result;
  }

  /** The lower triangle of X′DX, for the columns before the block. */
  double[][] gram(double[] weights, Execution execution) {
    double[][] gram = Arrays.copyOf(Columns.gram(dense, weights, execution), blockStart);
    for (int j = dense.length; j < blockStart; j++) {
      gram[j] = new double[j + 1];
      gram[j][j] = addProducts(j, weights, gram[j]);
    }
    return gram;
  }

  /**
   * Adds a sparse column's weighted products with the earlier columns outside the block to the
   * sums, and returns that with itself.
   */
  double addProducts(int column, double[] weights, double[] sums) {
    int[] own = columns[column].rows();
    double[] values = columns[column].values();
    double square = 0;
    for (int k = 0; k < own.length; k++) {
      int row = own[k];
      double factor = weights[row] * values[k];
      square += factor * values[k];
      double[] denseRow = denseRows[row];
      for (int j = 0; j < denseRow.length; j++) {
        sums[j] += factor * denseRow[j];
      }
      for (int e = rowStarts[row]; e < rowStarts[row + 1] && entryColumns[e] < column; e++) {
        sums[entryColumns[e]] += factor * entryValues[e];
      }
    }
    return square;
  }
}
