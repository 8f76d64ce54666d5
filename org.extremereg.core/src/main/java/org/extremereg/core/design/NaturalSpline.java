package org.extremereg.core.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.linear.Matrices;

/**
 * The natural cubic spline that is 1 at one knot and 0 at the others (Green and Silverman 1994,
 * section 2.1). It is straight beyond the outer knots.
 */
public final class NaturalSpline {
  private final double[] knots;
  private final double[] heights;

  /** The second derivative at each knot. */
  private final double[] bends;

  NaturalSpline(List<Double> knots, int index) {
    this.knots = knots.stream().mapToDouble(Double::doubleValue).toArray();
    this.heights = Matrices.unit(knots.size(), index);
    this.bends = new double[knots.size()];
    solveBends();
  }

  static void requireValid(List<Double> knots, int index) {
    if (index < 1
        || index >= knots.size()
        || !IntStream.range(1, knots.size()).allMatch(k -> knots.get(k) > knots.get(k - 1))) {
      throw new IllegalArgumentException(
          "A spline needs ascending knots, and a column for one of them.");
    }
  }

  /**
   * The extremes, and between them the quantiles k/columns by R's type 7. Repeated knots are
   * merged.
   */
  static List<Double> knots(double[] values, int columns) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return knots(rank -> sorted[(int) rank], sorted.length, columns);
  }

  /** The same from the order statistics of so many rows. */
  public static List<Double> knots(LongToDoubleFunction sorted, long rows, int columns) {
    return IntStream.rangeClosed(0, columns)
        .mapToObj(
            k -> {
              long position = k * (rows - 1);
              long below = position / columns;
              double part = (double) (position % columns) / columns;
              double low = sorted.applyAsDouble(below);
              return (part == 0 ? low : low + part * (sorted.applyAsDouble(below + 1) - low)) + 0.0;
            })
        .distinct()
        .toList();
  }

  double value(double x) {
    double inside = inside(x);
    int k = piece(inside);
    double right = (inside - knots[k]) / gap(k);
    double left = 1 - right;
    double sag =
        left * right * gap(k) * gap(k) * ((1 + left) * bends[k] + (1 + right) * bends[k + 1]);
    double value = left * heights[k] + right * heights[k + 1] - sag / 6;
    return x == inside ? value : value + slope(inside) * (x - inside);
  }

  double slope(double x) {
    double inside = inside(x);
    int k = piece(inside);
    double right = (inside - knots[k]) / gap(k);
    double left = 1 - right;
    return chord(k)
        + gap(k) * ((3 * right * right - 1) * bends[k + 1] - (3 * left * left - 1) * bends[k]) / 6;
  }

  /** As a line plus a truncated cube at each knot, whose factor is the jump in f‴/6. */
  <T> T write(T x, Algebra<T> algebra) {
    T sum = algebra.product(algebra.constant(slope(knots[0])), algebra.difference(x, knots[0]));
    double before = 0;
    for (int k = 0; k < knots.length; k++) {
      double after = k + 1 < knots.length ? (bends[k + 1] - bends[k]) / gap(k) : 0;
      T cube = algebra.power(algebra.positivePart(algebra.difference(x, knots[k])), 3);
      sum = algebra.sum(sum, algebra.product(algebra.constant((after - before) / 6), cube));
      before = after;
    }
    return sum;
  }

  /** The tridiagonal system that makes the slope continuous at the inner knots. */
  private void solveBends() {
    double[] above = new double[knots.length];
    for (int k = 1; k + 1 < knots.length; k++) {
      double pivot = 2 * (gap(k - 1) + gap(k)) - gap(k - 1) * above[k - 1];
      above[k] = gap(k) / pivot;
      bends[k] = (6 * (chord(k) - chord(k - 1)) - gap(k - 1) * bends[k - 1]) / pivot;
    }
    for (int k = knots.length - 2; k > 0; k--) {
      bends[k] -= above[k] * bends[k + 1];
    }
  }

  private double inside(double x) {
    return Math.max(knots[0], Math.min(x, knots[knots.length - 1]));
  }

  private int piece(double x) {
    int k = 0;
    while (k + 2 < knots.length && x >= knots[k + 1]) {
      k++;
    }
    return k;
  }

  private double gap(int k) {
    return knots[k + 1] - knots[k];
  }

  private double chord(int k) {
    return (heights[k + 1] - heights[k]) / gap(k);
  }
}
