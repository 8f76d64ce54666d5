package org.extremereg.core.selfcheck;

import org.extremereg.core.predict.Output;

/**
 * The share of held-out rows beyond a quantile. Rows that tie with it count on whichever side
 * agrees with the level.
 *
 * @param error the binomial standard error at the level, allowing for weights and clusters
 */
public record HeldOutRate(double observed, double expected, double error) {
  /** The rows must all have a forecast of the quantile. */
  public static HeldOutRate of(HeldOutRows rows, Output quantile) {
    return new RateGauge(rows, quantile).overallRate();
  }

  public double miss() {
    return Math.abs(observed - expected);
  }

  /** Two significant digits, or whole percents. */
  public String percent() {
    return SelfCheck.percent(observed);
  }
}
