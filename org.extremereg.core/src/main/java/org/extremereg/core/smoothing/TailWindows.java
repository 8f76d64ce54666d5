package org.extremereg.core.smoothing;

import java.util.Arrays;
import java.util.List;
import org.extremereg.core.data.Rows;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Bisection;

/**
 * Cuts {@link TailWindow}s from a table with any number of features, under the product Epanechnikov
 * kernel. A window's total weight comes from a slice of the first feature, and its tail from the
 * highest targets down, so nothing is sorted twice.
 */
public final class TailWindows {
  private final double[][] byFirstFeature;
  private final double[][] byTarget;
  private final double[] ascendingTarget;

  public TailWindows(List<SortedFeature> axes, double[] target) {
    int[] order = Rows.ascending(target);
    ascendingTarget = Matrices.select(target, order);
    byTarget = arrange(axes, order);
    byFirstFeature = axes.isEmpty() ? byTarget : arrange(axes, axes.get(0).order());
  }

  /** The window at {@code point}, down to the quantile with {@code share} of the weight above. */
  public TailWindow at(double[] point, double[] bandwidths, double share) {
    double[] inverse = Arrays.stream(bandwidths).map(bandwidth -> 1 / bandwidth).toArray();
    int from = 0;
    int to = ascendingTarget.length;
    if (point.length > 0) {
      from = Bisection.countBelow(byFirstFeature[0], point[0] - bandwidths[0]);
      to = Bisection.countUpTo(byFirstFeature[0], point[0] + bandwidths[0]);
    }
    double total = 0;
    double squares = 0;
    for (int i = from; i < to; i++) {
      double weight = weight(byFirstFeature, i, point, inverse);
      total += weight;
      squares += weight * weight;
    }
    return total > 0
        ? highest(point, inverse, share, total, total * total / squares)
        : new TailWindow(new double[0], new double[0], 0);
  }

  /** The effective rows of an average over the windows at these points, which may overlap. */
  public double effectiveRows(List<double[]> points, double[] bandwidths) {
    double[] inverse = Arrays.stream(bandwidths).map(bandwidth -> 1 / bandwidth).toArray();
    double[] pooled = new double[ascendingTarget.length];
    double[] weights = new double[pooled.length];
    for (double[] point : points) {
      Arrays.setAll(weights, row -> weight(byTarget, row, point, inverse));
      double total = Arrays.stream(weights).sum();
      Arrays.setAll(pooled, row -> total > 0 ? pooled[row] + weights[row] / total : pooled[row]);
    }
    double total = Arrays.stream(pooled).sum();
    return total * total / Arrays.stream(pooled).map(weight -> weight * weight).sum();
  }

  private TailWindow highest(
      double[] point, double[] inverse, double share, double total, double effectiveRows) {
    double[] values = new double[(int) (share * effectiveRows) + 16];
    double[] shares = new double[values.length];
    int size = 0;
    double sum = 0;
    double enough = share * TailWindow.ROUNDING * total;
    for (int i = ascendingTarget.length - 1; i >= 0 && sum <= enough; i--) {
      double weight = weight(byTarget, i, point, inverse);
      if (weight > 0) {
        if (size == values.length) {
          values = Arrays.copyOf(values, 2 * size);
          shares = Arrays.copyOf(shares, 2 * size);
        }
        sum += weight;
        values[size] = ascendingTarget[i];
        shares[size++] = sum / total;
      }
    }
    return new TailWindow(Arrays.copyOf(values, size), Arrays.copyOf(shares, size), effectiveRows);
  }

  private static double weight(double[][] features, int row, double[] point, double[] inverse) {
    double weight = 1;
    for (int j = 0; j < point.length; j++) {
      weight *= Kernel.EPANECHNIKOV.weight((features[j][row] - point[j]) * inverse[j]);
    }
    return weight;
  }

  private static double[][] arrange(List<SortedFeature> axes, int[] rows) {
    return axes.stream().map(axis -> Matrices.select(axis.values(), rows)).toArray(double[][]::new);
  }
}
