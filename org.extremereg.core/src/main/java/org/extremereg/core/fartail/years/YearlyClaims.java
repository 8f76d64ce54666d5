package org.extremereg.core.fartail.years;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The claims of one year as a list of sizes.
 *
 * @param sizes ascending and not negative; the last is infinite if they have no mean
 * @param rates how many claims of each size are expected
 */
public record YearlyClaims(double[] sizes, double[] rates) {
  /** From one size to the next, the rate of larger claims falls by this part. */
  private static final double STEP = 0.002;

  /** One size stands for all claims that are rarer, by their mean. */
  private static final double RAREST = 1e-10;

  /** Given the size that is passed at each rate, and the rate of all claims. */
  public static YearlyClaims of(DoubleUnaryOperator level, double all) {
    int steps = (int) Math.ceil(Math.log(Math.max(1, all) / RAREST) / STEP);
    double[] sizes = new double[steps + 1];
    double[] rates = new double[steps + 1];
    double size = 0;
    for (int k = 0; k < steps; k++) {
      size = Math.max(size, level.applyAsDouble(all * Math.exp(-STEP * (k + 0.5))));
      sizes[k] = size;
      rates[k] = -all * Math.exp(-STEP * k) * Math.expm1(-STEP);
    }
    rates[steps] = all * Math.exp(-STEP * steps);
    double shape = size > 0 ? Math.log(size / sizes[steps - 2]) / STEP : 0;
    sizes[steps] = shape < 1 ? size / (1 - shape) : Double.POSITIVE_INFINITY;
    return new YearlyClaims(sizes, rates);
  }

  /**
   * Cut off at limits.
   *
   * @param limits ascending
   * @param stopped the share of the claims that reach each limit which it stops
   */
  public YearlyClaims limited(double[] limits, double[] stopped) {
    double[] cutSizes = new double[sizes.length + limits.length];
    double[] cutRates = new double[cutSizes.length];
    double[] beyond = new double[sizes.length + 1];
    for (int k = sizes.length - 1; k >= 0; k--) {
      beyond[k] = beyond[k + 1] + rates[k];
    }
    double uncut = 1;
    for (int k = 0, l = 0; k + l < cutSizes.length; ) {
      if (l < limits.length && (k == sizes.length || limits[l] < sizes[k])) {
        cutSizes[k + l] = limits[l];
        cutRates[k + l] = uncut * beyond[k] * stopped[l];
        uncut *= 1 - stopped[l++];
      } else {
        cutSizes[k + l] = sizes[k];
        cutRates[k + l] = uncut * rates[k];
        k++;
      }
    }
    return new YearlyClaims(cutSizes, cutRates);
  }

  /** The expected yearly sum of a function of the size. */
  public double sum(DoubleUnaryOperator ofSize) {
    return IntStream.range(0, sizes.length)
        .filter(k -> rates[k] > 0)
        .mapToDouble(k -> rates[k] * ofSize.applyAsDouble(sizes[k]))
        .sum();
  }

  /** The size that claims pass at this rate; 0 if there are fewer. */
  double level(double rate) {
    double beyond = 0;
    for (int k = sizes.length - 1; k >= 0; k--) {
      beyond += rates[k];
      if (beyond >= rate) {
        return sizes[k];
      }
    }
    return 0;
  }
}
