package org.extremereg.core.inference;

import java.util.function.Supplier;
import org.extremereg.core.design.sums.RowSums;
import org.extremereg.core.design.sums.RowValues;
import org.jspecify.annotations.Nullable;

/**
 * The third cumulant of the rows' values over their variance, for a row of unit spread. It pools
 * all the rows, so that one with no large value of its own still has the chance of one. The values'
 * mean is taken to grow with the spread.
 */
record JumpSize(Supplier<double[]> sums) {
  static JumpSize of(RowSums rows, RowValues values, RowValues scale) {
    return new JumpSize(
        rows.sum(batch -> powers(batch.get(values), batch.get(scale), batch.design().weights())));
  }

  double size() {
    double[] sum = sums.get();
    double mean = sum[0] / sum[1];
    double second = sum[2] - mean * (2 * sum[3] - mean * sum[4]);
    double third = sum[5] - mean * (3 * sum[6] - mean * (3 * sum[7] - mean * sum[8]));
    return second > 0 ? (third / second) / (sum[8] / sum[4]) : 0;
  }

  /** The values less their mean. */
  RowValues centred(RowValues values, RowValues scale) {
    double mean = sums.get()[0] / sums.get()[1];
    return batch -> {
      double[] centred = batch.copy(values);
      double[] spread = batch.get(scale);
      return batch.fill(centred, i -> centred[i] - mean * spread[i]);
    };
  }

  /** Σ vᵃsᵇ for a + b from 1 to 3, of the weighted values v and spreads s. */
  private static double[] powers(double[] values, double[] scale, double @Nullable [] weights) {
    double[] sums = new double[9];
    for (int i = 0; i < values.length; i++) {
      double weight = weights == null ? 1 : weights[i];
      double v = Math.abs(weight) * values[i];
      double s = Math.abs(weight) * scale[i];
      sums[0] += weight * values[i];
      sums[1] += weight * scale[i];
      sums[2] += v * v;
      sums[3] += v * s;
      sums[4] += s * s;
      sums[5] += v * v * v;
      sums[6] += v * v * s;
      sums[7] += v * s * s;
      sums[8] += s * s * s;
    }
    return sums;
  }
}
