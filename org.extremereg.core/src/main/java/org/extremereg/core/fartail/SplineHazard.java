package org.extremereg.core.fartail;

import java.util.Arrays;
import org.extremereg.core.numeric.Bisection;

/**
 * A hazard on the log scale that rises from zero in logistic steps, at evenly spaced knots, and
 * then stays level, as a Pareto tail's does. One that could fall would let the features move rows
 * apart until each kind had a stretch of its own.
 *
 * @param first the least of the values that it spans
 * @param logHeights of the steps, as multiples of one over the span
 */
record SplineHazard(double first, double spacing, double[] logHeights) {
  static final int KNOTS = 12;

  /** So many knots lie below the values, where the hazard of truncated ones has already risen. */
  private static final int BELOW = 2;

  /** This share of the values lies outside the knots at each end. */
  private static final double OUTSIDE = 0.005;

  /** A step's scale, in spacings: even heights then give a smooth rise. */
  private static final double WIDTH = 0.35;

  /** Further below the first knot, in spacings, nothing happens. */
  private static final double DEPTH = 100;

  private static final int TABLE_STEPS = 2000;

  /** The hazard, its derivative and its integral at one place, and each height's part in them. */
  record Parts(double rate, double slope, double total, double[] rates, double[] totals) {}

  /** A hazard that suits the values roughly. */
  static SplineHazard spanning(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int outside = (int) (OUTSIDE * sorted.length);
    double span = sorted[sorted.length - 1 - outside] - sorted[outside];
    return new SplineHazard(sorted[outside], span / (KNOTS - BELOW), new double[KNOTS]);
  }

  SplineHazard with(double[] others) {
    return new SplineHazard(first, spacing, others);
  }

  double span() {
    return (KNOTS - BELOW) * spacing;
  }

  boolean hasKnotsNear(SplineHazard other) {
    return Math.abs(first - other.first) + Math.abs(span() - other.span()) < other.spacing;
  }

  Parts at(double place) {
    double scale = WIDTH * spacing;
    double[] rates = new double[KNOTS];
    double[] totals = new double[KNOTS];
    double rate = 0;
    double slope = 0;
    double total = 0;
    for (int k = 0; k < KNOTS; k++) {
      double distance = (Math.max(-DEPTH, (place - first) / spacing) + BELOW - k) / WIDTH;
      double odds = Math.exp(-Math.abs(distance));
      double step = (distance > 0 ? 1 : odds) / (1 + odds);
      double rise = odds / ((1 + odds) * (1 + odds) * scale);
      double area = scale * (Math.max(distance, 0) + Math.log1p(odds));
      double height = Math.exp(logHeights[k]) / span();
      rates[k] = height * step;
      totals[k] = height * area;
      rate += rates[k];
      slope += height * rise;
      total += totals[k];
    }
    return new Parts(rate, slope, total, rates, totals);
  }

  /** Its integral on a fine grid, which is quick to read in both directions. */
  Cumulative cumulative() {
    double[] places = new double[TABLE_STEPS];
    Arrays.setAll(places, k -> first + span() * (2.0 * k / TABLE_STEPS - 0.5));
    return new Cumulative(places, Arrays.stream(places).map(p -> at(p).total()).toArray());
  }

  /** Minus the logarithm of the chance of passing each place. */
  record Cumulative(double[] places, double[] totals) {
    double at(double place) {
      return interpolated(places, totals, place);
    }

    double place(double total) {
      return interpolated(totals, places, total);
    }

    double rate(double place) {
      double step = places[1] - places[0];
      return (at(place + step) - at(place)) / step;
    }

    private static double interpolated(double[] from, double[] to, double value) {
      int k = Math.min(from.length - 1, Bisection.countBelow(from, value));
      return k == 0
          ? to[0]
          : to[k] + (value - from[k]) * (to[k] - to[k - 1]) / (from[k] - from[k - 1]);
    }
  }
}
