package org.extremereg.core.backtest;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;

/**
 * A series' last 250 periods, or all if they are fewer, as its traffic light counts them.
 *
 * @param period "day", "week" or "month" if the dates tell; otherwise "period"
 * @param dailyProfit whether each actual value may be one day's profit or loss
 */
public record RecentRecord(
    String period,
    boolean dailyProfit,
    int periods,
    List<Exceedance> exceedances,
    TrafficLight light) {
  public static final String DAY = "day";

  /**
   * A period that counts against the forecasts.
   *
   * @param quantile signed as the actual value is; NaN if it counts for its lack of a forecast
   */
  public record Exceedance(String stamp, double actual, double quantile) {}

  public RecentRecord {
    exceedances = List.copyOf(exceedances);
  }

  /** What a row is, by the median step, which weekends and holidays do not move. */
  public static String periodOf(Column times) {
    if (!(times instanceof DateColumn dates) || dates.size() < 2) {
      return "period";
    }
    double[] millis = dates.millis();
    double[] steps =
        IntStream.range(1, millis.length).mapToDouble(t -> millis[t] - millis[t - 1]).toArray();
    Arrays.sort(steps);
    double days = steps[steps.length / 2] / DateColumn.DAY;
    if (days > 0.9 && days < 1.1) {
      return DAY;
    }
    return Math.round(days) == 7 ? "week" : days >= 28 && days < 32 ? "month" : "period";
  }

  /** How many of the exceedances are periods without a forecast. */
  public int unforecast() {
    return (int) exceedances.stream().filter(one -> Double.isNaN(one.quantile())).count();
  }
}
