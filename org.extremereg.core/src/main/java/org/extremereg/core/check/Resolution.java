package org.extremereg.core.check;

import java.util.Arrays;
import org.apache.commons.math3.util.ArithmeticUtils;

/** How finely numbers were written down, which decides how surprising a coincidence is. */
public final class Resolution {
  private static final int MOST_DECIMALS = 9;

  /** Beyond this, a double no longer shows whether a scaled value was whole. */
  private static final double LARGEST_WHOLE = 1e13;

  /** A sum kept in single precision, as some databases do, is this close to the exact one. */
  private static final double SINGLE_PRECISION = 1e-6;

  /**
   * The difference of two rounded numbers keeps their errors, up to this part of its last digit.
   */
  private static final double CANCELLED = 1e-10;

  private Resolution() {}

  /**
   * The step that the values move in, such as 0.01 or 500. Where decimals do not show one, as after
   * a change of unit, or many values tie, it is the least distance between two of them.
   */
  static double step(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double least = Double.POSITIVE_INFINITY;
    int ties = 0;
    for (int i = 1; i < sorted.length; i++) {
      double gap = sorted[i] - sorted[i - 1];
      if (gap > 8 * Math.ulp(sorted[i])) {
        least = Math.min(least, gap);
      } else {
        ties++;
      }
    }
    double divisor = divisor(values);
    boolean hidden = divisor == 0 || (2 * ties > values.length && least > 2 * divisor);
    return hidden && Double.isFinite(least) ? least : divisor;
  }

  /** The largest decimal of which every value is a multiple; otherwise 0. */
  public static double divisor(double[] values) {
    int decimals = 0;
    for (double value : values) {
      decimals = Math.max(decimals, decimals(value));
      if (decimals > MOST_DECIMALS) {
        return 0;
      }
    }
    double scale = Math.pow(10, decimals);
    long divisor = 0;
    for (double value : values) {
      divisor = ArithmeticUtils.gcd(divisor, Math.round(Math.abs(value) * scale));
    }
    return divisor / scale;
  }

  /** The worth of the value's last digit, 1 at the most; 0 if it was not rounded. */
  static double lastDigit(double value) {
    int decimals = decimals(value);
    return decimals > MOST_DECIMALS ? 0 : Math.pow(10, -decimals);
  }

  static boolean isWhole(double value) {
    return value == Math.rint(value);
  }

  /**
   * How far a total may lie from the sum of its terms if each was rounded on its own: 3.5 standard
   * deviations of their errors. Nothing, where that would be a hundredth of the total.
   */
  static double slack(double total, int terms, double step) {
    double rounding = step * (0.5 + Math.sqrt(terms));
    return SINGLE_PRECISION * Math.abs(total) + (100 * rounding < Math.abs(total) ? rounding : 0);
  }

  /** The chance that a number of this size comes as close to another by accident. */
  static double coincidence(double value, double other, double step, double size) {
    double window = Math.max(Math.max(step, lastDigit(value)), 2 * Math.abs(value - other));
    return Math.max(window / Math.abs(size), Math.ulp(1.0));
  }

  private static int decimals(double value) {
    double scale = 1;
    for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++, scale *= 10) {
      double scaled = Math.abs(value) * scale;
      double noise = Math.max(8 * Math.ulp(scaled), scaled > 0.5 ? CANCELLED : 0);
      if (scaled < LARGEST_WHOLE && Math.abs(scaled - Math.rint(scaled)) <= noise) {
        return decimals;
      }
    }
    return MOST_DECIMALS + 1;
  }
}
