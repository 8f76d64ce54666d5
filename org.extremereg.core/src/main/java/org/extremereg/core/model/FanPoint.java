package org.extremereg.core.model;

import java.util.List;

/**
 * A series' forecasts for one horizon.
 *
 * @param period the period that is forecast, spelt as the order column is where that can be done
 * @param time the same on the scale of {@code TimeOrder.times}
 * @param chance that of falling below the fan's threshold; missing if it has none
 */
public record FanPoint(
    int horizon, String period, double time, List<Value> values, Interval chance, Past past) {
  /** A quantile or a shortfall, with its confidence interval. */
  public record Value(Measure measure, double level, Interval forecast) {}

  /**
   * The record at this horizon.
   *
   * @param forecasts the number of earlier fans, each made from the rows known at the time
   * @param lower how many of their outcomes lay below every quantile
   * @param higher how many lay above every quantile
   * @param baseRate the share of all outcomes that fell below the fan's threshold
   */
  public record Past(int forecasts, int lower, int higher, double baseRate) {}

  public FanPoint {
    values = List.copyOf(values);
  }

  /** From the lowest level to the highest. */
  public List<Value> quantiles() {
    return values.stream().filter(value -> value.measure() == Measure.QUANTILE).toList();
  }
}
