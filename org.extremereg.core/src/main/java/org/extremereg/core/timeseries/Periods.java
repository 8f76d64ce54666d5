package org.extremereg.core.timeseries;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.numeric.Bisection;

/**
 * The runs of a design's rows that share a time. In a single series each row is a period. In a
 * panel the units of a period may share its shocks, so every kind of inference keeps them together.
 *
 * @param starts the first row of each period, and last the number of rows
 */
record Periods(int[] starts) {

  static Periods ofRows(int rows) {
    return new Periods(IntStream.rangeClosed(0, rows).toArray());
  }

  static Periods ofTimes(double[] ascending) {
    int rows = ascending.length;
    return new Periods(
        IntStream.rangeClosed(0, rows)
            .filter(row -> row == 0 || row == rows || ascending[row] != ascending[row - 1])
            .toArray());
  }

  int count() {
    return starts.length - 1;
  }

  int rows() {
    return starts[count()];
  }

  /** Whether some period has several rows. */
  boolean pooled() {
    return count() < rows();
  }

  /** The period's first row, which is also the number of rows before it. */
  int start(int period) {
    return starts[period];
  }

  /** The number of rows up to the period's end. */
  int end(int period) {
    return starts[period + 1];
  }

  int of(int row) {
    return pooled() ? Bisection.first(count(), period -> end(period) > row) : row;
  }

  /** The sum over each period's rows. */
  double[] sums(IntToDoubleFunction ofRow) {
    double[] sums = new double[count()];
    for (int period = 0; period < sums.length; period++) {
      for (int row = start(period); row < end(period); row++) {
        sums[period] += ofRow.applyAsDouble(row);
      }
    }
    return sums;
  }

  double[] means(double[] values) {
    double[] means = sums(row -> values[row]);
    Arrays.setAll(means, period -> means[period] / (end(period) - start(period)));
    return means;
  }
}
