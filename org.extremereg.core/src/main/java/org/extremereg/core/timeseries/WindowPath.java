package org.extremereg.core.timeseries;

import java.util.Arrays;
import java.util.Optional;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.run.Execution;
import org.jspecify.annotations.Nullable;

/**
 * An estimator's values θ(j) on the first j rows, for each period's end j from a first window on.
 */
final class WindowPath {
  private final Periods periods;
  private final int firstPeriod;
  private final double[][] values;

  /** The last windows that have no coefficients, and that have no row to spare; or 0. */
  private int lastBroken;

  private int lastExact;

  WindowPath(Periods periods, int firstWindow, int width) {
    this.periods = periods;
    this.firstPeriod = periods.of(firstWindow - 1);
    this.values = new double[width][periods.count() - firstPeriod];
    this.lastBroken = periods.start(firstPeriod);
  }

  /**
   * Records the coefficients at a period's end; null if the rows do not determine them.
   *
   * @param exact whether they merely pass through as many rows as there are coefficients
   */
  void add(int period, double @Nullable [] coefficients, boolean exact) {
    if (coefficients == null) {
      lastBroken = periods.end(period);
      return;
    }
    lastExact = exact ? periods.end(period) : lastExact;
    for (int j = 0; j < values.length; j++) {
      values[j][period - firstPeriod] = coefficients[j];
    }
  }

  /**
   * The trim, raised if need be so that every window counted has coefficients and, with {@code
   * spareRow}, a row more than it needs.
   */
  Optional<Trim> admit(Trim trim, boolean spareRow) {
    int last = Math.max(lastBroken, spareRow ? lastExact : 0);
    int lastButOne = periods.start(periods.count() - 1);
    return trim.raisedUntil(periods.rows(), window -> window > last && window <= lastButOne);
  }

  /**
   * Each row's forecast in the target's units, from the window that ends {@code horizon} periods
   * before it; NaN until that window reaches the trim.
   */
  double[] forecasts(Design design, Trim trim, int horizon) {
    double[] forecasts = new double[periods.rows()];
    Arrays.fill(forecasts, Double.NaN);
    int from = periods.of(trim.firstWindow(periods.rows()) - 1);
    for (int known = from; known < periods.count() - horizon; known++) {
      for (int row = periods.start(known + horizon); row < periods.end(known + horizon); row++) {
        double sum = 0;
        for (int j = 0; j < values.length; j++) {
          sum += values[j][known - firstPeriod] * design.columns()[j][row];
        }
        forecasts[row] = design.targetUnits().restore(sum);
      }
    }
    return forecasts;
  }

  /** Whether a window that the trim counts has no row to spare. */
  boolean countsExactFit(Trim trim) {
    return lastExact >= trim.firstWindow(periods.rows());
  }

  /**
   * θ(n) with S/n in place of a covariance, where S = n⁻² Σ j²(θ(j) − θ(n))(θ(j) − θ(n))′ sums over
   * j &gt; nε (Corollaries 1 and 2). In a panel, a period's end stands for each of its rows.
   */
  Estimate selfNormalized(double[] coefficients, Trim trim, Execution execution) {
    int rows = periods.rows();
    int from = periods.of(trim.firstWindow(rows) - 1);
    double divisor = rows * Math.sqrt(rows);
    double[] factors = new double[periods.count() - from];
    for (int k = 0; k < factors.length; k++) {
      int end = periods.end(from + k);
      factors[k] = end / divisor * Math.sqrt(end - periods.start(from + k));
    }
    double[][] deviations = new double[values.length][factors.length];
    for (int j = 0; j < values.length; j++) {
      double[] path = values[j];
      double last = coefficients[j];
      Arrays.setAll(deviations[j], k -> factors[k] * (path[from - firstPeriod + k] - last));
    }
    return new Estimate(
        coefficients,
        Columns.gram(deviations, null, execution),
        new SelfNormalizedReference(trim.share()));
  }
}
