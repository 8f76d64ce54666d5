package org.extremereg.core.backtest;

/**
 * The Basel Committee's (1996) zones, by the probability that correct forecasts give no more
 * exceedances than were seen. In 250 days at 99%, yellow starts at 5 exceedances and red at 10.
 */
public enum TrafficLight {
  GREEN,
  YELLOW,
  RED;

  private static final double YELLOW_FROM = 0.95;
  private static final double RED_FROM = 0.9999;

  public static TrafficLight of(int exceedances, double cumulativeProbability) {
    if (exceedances == 0 || cumulativeProbability < YELLOW_FROM) {
      return GREEN;
    }
    return cumulativeProbability < RED_FROM ? YELLOW : RED;
  }
}
