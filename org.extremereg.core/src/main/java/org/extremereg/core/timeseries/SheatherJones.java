package org.extremereg.core.timeseries;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.numeric.Spread;

/** The direct plug-in bandwidth of Sheather and Jones (1991), for a normal kernel. */
final class SheatherJones {
  /** Fine enough to agree with R's {@code bw.SJ} to 0.1%. */
  private static final int BINS_PER_SCALE = 100;

  /** In scales: values farther apart add nothing to the density's derivatives. */
  private static final int REACH = 8;

  /** In scales from the median: the few values farther out are too sparse to count. */
  private static final int RANGE = 20;

  private final int count;

  /** The number of ordered pairs of values that lie so many bins apart. */
  private final double[] pairs = new double[REACH * BINS_PER_SCALE];

  private SheatherJones(double[] values, double centre, double scale) {
    count = values.length;
    double[] bins = new double[2 * RANGE * BINS_PER_SCALE + 1];
    for (double value : values) {
      double position = Math.rint(((value - centre) / scale + RANGE) * BINS_PER_SCALE);
      if (position >= 0 && position < bins.length) {
        bins[(int) position]++;
      }
    }
    for (int bin = 0; bin < bins.length; bin++) {
      int farthest = bins[bin] == 0 ? 0 : Math.min(pairs.length, bins.length - bin);
      for (int distance = 0; distance < farthest; distance++) {
        pairs[distance] += (distance == 0 ? 1 : 2) * bins[bin] * bins[bin + distance];
      }
    }
  }

  /** The kernel's standard deviation; 0 if the values are all equal. */
  static double bandwidth(double[] values) {
    double scale = Spread.of(values).smaller();
    return scale > 0
        ? scale * new SheatherJones(values, new Median().evaluate(values), scale).inScales()
        : 0;
  }

  // The constants are the paper's for a normal kernel, at a scale of 1.
  private double inScales() {
    double pilot = 1.23 * Math.pow(count, -1.0 / 9);
    double third = -roughness(pilot, 6, s -> s * s * s - 15 * s * s + 45 * s - 15);
    double second =
        roughness(Math.pow(2.394 / (count * third), 1.0 / 7), 4, s -> s * s - 6 * s + 3);
    return Math.pow(2 * Math.sqrt(Math.PI) * count * second, -0.2);
  }

  /** The mean of the kernel's derivative over all pairs, given its Hermite polynomial in z². */
  private double roughness(double bandwidth, int order, DoubleUnaryOperator hermite) {
    double[] terms = new double[pairs.length];
    for (int distance = 0; distance < terms.length; distance++) {
      double z = distance / (BINS_PER_SCALE * bandwidth);
      terms[distance] = pairs[distance] * hermite.applyAsDouble(z * z) * StandardNormal.density(z);
    }
    return Arrays.stream(terms).sum() / (count * (count - 1.0) * Math.pow(bandwidth, order + 1));
  }
}
