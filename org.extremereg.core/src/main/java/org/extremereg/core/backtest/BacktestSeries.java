package org.extremereg.core.backtest;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.extremereg.core.backtest.suite.Coverage;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.model.TestResult;

/**
 * One group's tested rows at one level, in time order, with their results. The arrays are shared:
 * do not change them.
 *
 * @param group empty when the rows are not grouped
 * @param times dates or numbers for an axis; the row numbers if no column orders the rows
 * @param labels the time stamps as the table gives them
 * @param quantile the forecasts, signed as the actual values are
 * @param shortfall empty when only the quantile is forecast
 * @param exceedances the positions at which the actual value lies strictly beyond the quantile
 * @param unforecast the periods without a forecast that the traffic light counts as exceedances
 * @param sourceRows where each row stood in the table that was given; empty if that is not known
 */
public record BacktestSeries(
    String group,
    Forecast forecast,
    Column times,
    Column labels,
    double[] actual,
    double[] quantile,
    double[] shortfall,
    int[] exceedances,
    List<TestResult> tests,
    TrafficLight trafficLight,
    int unforecast,
    RecentRecord recent,
    boolean alarm,
    int[] sourceRows) {
  public BacktestSeries {
    tests = List.copyOf(tests);
  }

  /** A time stamp for a sentence: a bare number gets its column's name, as in "day 12". */
  public static String stamp(Column labels, int position) {
    String text = labels.text(position);
    return labels.type() == ColumnType.NUMBER ? labels.name() + " " + text : text;
  }

  public int rows() {
    return actual.length;
  }

  /** The number of exceedances that correct forecasts give on average. */
  public double expectedExceedances() {
    return rows() * forecast.level().share();
  }

  /** The last 250 rows, or all if they are fewer. */
  public int recentRows() {
    return Math.min(rows(), Coverage.RECENT_ROWS);
  }

  public int recentExceedances() {
    return (int) Arrays.stream(exceedances).filter(t -> t >= rows() - recentRows()).count();
  }

  public TrafficLight recentTrafficLight() {
    return recent.light();
  }

  /** Empty unless the forecasts are for one day, at 99% or 97.5%. */
  public Optional<SupervisoryBacktest> supervisory() {
    return SupervisoryBacktest.of(forecast.level(), recent);
  }

  /** A row's statistic; NaN if it is absent or not defined. */
  public double statistic(Check check) {
    return result(check).map(TestResult::statistic).orElse(Double.NaN);
  }

  /** A row of the tests; those of the shortfall are absent unless it is forecast. */
  public Optional<TestResult> result(Check check) {
    return tests.stream()
        .filter(test -> test.test().equals(check.label()) || test.test().equals(check.baselLabel()))
        .findFirst();
  }
}
