package org.extremereg.core.portfolio;

import java.util.Arrays;

/**
 * The positions start at today's values and are then left alone for some periods. So losses
 * compound: a long position cannot lose more than its value, and a short one can.
 */
record HoldingPeriod(double[] values, int periods) {
  /** The book's loss over the horizon that starts with each period, as far as those have ended. */
  double[] outcomes(double[][] losses) {
    double[] outcomes = new double[Math.max(0, losses[0].length - periods + 1)];
    for (int i = 0; i < values.length; i++) {
      double[] logs = new double[losses[i].length + 1];
      for (int t = 0; periods > 1 && t < losses[i].length; t++) {
        // An estimated loss may exceed the value.
        logs[t + 1] = logs[t] + Math.log(Math.max(1e-9, 1 - losses[i][t] / values[i]));
      }
      for (int t = 0; t < outcomes.length; t++) {
        outcomes[t] +=
            periods == 1 ? losses[i][t] : -values[i] * Math.expm1(logs[t + periods] - logs[t]);
      }
    }
    return outcomes;
  }

  /** A position's loss, if each period's at today's value add up evenly to {@code sum}. */
  double compounded(int position, double sum) {
    double value = values[position];
    return periods == 1
        ? sum
        : value * (1 - Math.pow(Math.max(0, 1 - sum / value / periods), periods));
  }

  /** Each position's loss, if it has this share of the book's sum. */
  double[] parts(double[] shares, double sum) {
    double[] parts = new double[values.length];
    Arrays.setAll(parts, i -> compounded(i, shares[i] * sum));
    return parts;
  }

  double total(double[] shares, double sum) {
    return periods == 1 ? sum : Arrays.stream(parts(shares, sum)).sum();
  }
}
