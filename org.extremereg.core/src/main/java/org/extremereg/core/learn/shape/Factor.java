package org.extremereg.core.learn.shape;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.extremereg.core.data.TextColumn;
import org.jspecify.annotations.Nullable;

/**
 * One way for a feature to enter an additive model, on rows that are sorted into cells.
 *
 * @param cellOf each row's category, or its bin of values
 * @param basis each bin's values of the columns; null for categories, which have a dummy each
 */
record Factor(int[] cellOf, int cells, double @Nullable [][] basis) {
  /** A number's range is cut into so many parts to see where it meets another feature. */
  private static final int PARTS = 4;

  private static final double LEAST_OVERLAP = 0.9;

  static Factor ofCategories(TextColumn column) {
    return new Factor(column.codes(), column.categories().size(), null);
  }

  /** The columns that it adds to an intercept. */
  int width() {
    return basis == null ? cells - 1 : basis[0].length;
  }

  /**
   * Which of the {@code width() + 1} columns, which span the intercept too, are not zero in a cell.
   */
  int[] columnsIn(int cell) {
    return basis == null ? new int[] {cell} : IntStream.rangeClosed(0, width()).toArray();
  }

  /**
   * Whether nearly all their combinations occur. Where none did, a product's value would be a
   * guess.
   */
  boolean overlaps(Factor other) {
    BitSet seen = new BitSet();
    for (int row = 0; row < cellOf.length; row++) {
      seen.set(part(row) * other.parts() + other.part(row));
    }
    return seen.cardinality() >= LEAST_OVERLAP * parts() * other.parts();
  }

  private int parts() {
    return basis == null ? cells : Math.min(cells, PARTS);
  }

  private int part(int row) {
    return basis == null ? cellOf[row] : cellOf[row] * parts() / cells;
  }

  /** The most of its columns that are not zero in one row. */
  int valuesInRow() {
    return basis == null ? 1 : width();
  }

  double value(int cell, int column) {
    return basis == null || column == width() ? 1 : basis[cell][column];
  }
}
