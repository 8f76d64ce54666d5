package org.extremereg.core.backtest;

/** How the forecasts are written. */
public enum ForecastSign {
  /** As the actual values are: the 1% quantile of a return is negative. */
  SAME,
  /** The other way: the actual values are returns, and the value at risk is a positive loss. */
  OPPOSITE,
  /** Either way, and each in the row on which it was made: it is for the horizon after that. */
  NEXT
}
