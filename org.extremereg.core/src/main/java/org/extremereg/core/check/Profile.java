package org.extremereg.core.check;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Tail;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Bisection;
import org.jspecify.annotations.Nullable;

/**
 * What one pass over a numeric column tells, with an evenly spaced sample of it.
 *
 * @param present the number of cells that are not missing
 * @param sample ascending, without missing cells
 * @param ends those of all the rows, where the column is only a sample of them
 */
record Profile(
    NumberColumn column,
    int present,
    double sum,
    double low,
    double high,
    double[] sample,
    @Nullable ColumnEnds ends) {
  /** Places a share to within 3%, which is all that the checks ask of it. */
  private static final int SAMPLE_SIZE = 1_000;

  static Profile of(NumberColumn column) {
    double[] values = column.values();
    int present = 0;
    double sum = 0;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      if (Double.isFinite(value)) {
        present++;
        sum += value;
        low = value < low ? value : low;
        high = value > high ? value : high;
      }
    }
    double[] filled = present == values.length ? values : filled(values, present);
    double[] sample = Matrices.select(filled, spaced(present, SAMPLE_SIZE));
    Arrays.sort(sample);
    return new Profile(column, present, sum, low, high, sample, null);
  }

  /** At most {@code most} of the rows, spread over all of them. */
  static int[] spaced(int rows, int most) {
    int[] picked = new int[Math.min(rows, most)];
    for (int i = 0; i < picked.length; i++) {
      int from = (int) ((long) i * rows / picked.length);
      int to = (int) ((i + 1L) * rows / picked.length);
      // A fixed stride would see only one phase of a table whose rows cycle.
      picked[i] = from + Math.floorMod((i * 0x9E3779B9) >>> 8, to - from);
    }
    return picked;
  }

  private static double[] filled(double[] values, int present) {
    double[] filled = new double[present];
    int size = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        filled[size++] = value;
      }
    }
    return filled;
  }

  String name() {
    return column.name();
  }

  double[] values() {
    return column.values();
  }

  double extreme(Tail side) {
    return side == Tail.UPPER ? high : low;
  }

  /** The end at which sums of the values lie. */
  Tail sideOfSums() {
    return sum < 0 ? Tail.LOWER : Tail.UPPER;
  }

  double quantile(double level) {
    return sample[(int) (level * (sample.length - 1))];
  }

  /** The interquartile range. */
  double spread() {
    return quantile(0.75) - quantile(0.25);
  }

  /** The step of the grid that the values lie on. */
  double step() {
    return Resolution.step(sample);
  }

  int distinctInSample() {
    return distinct(sample);
  }

  static int distinct(double[] sorted) {
    return (int)
        IntStream.range(0, sorted.length).filter(i -> i == 0 || sorted[i] != sorted[i - 1]).count();
  }

  /** The share of the values that are at least as far from zero; that of one row at the least. */
  double shareAsLarge(double value) {
    double size = Math.abs(value);
    int smaller = Bisection.countBelow(sample, size) - Bisection.countUpTo(sample, -size);
    return Math.max(1.0 / present, 1 - (double) Math.max(0, smaller) / sample.length);
  }
}
