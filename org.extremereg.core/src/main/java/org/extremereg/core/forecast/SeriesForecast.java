package org.extremereg.core.forecast;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.backtest.Ranking;
import org.extremereg.core.run.Words;

/**
 * What the forecaster found for one series.
 *
 * @param group empty when the rows are not grouped
 * @param input what its values were taken for
 * @param periods the number of returns
 * @param lastPeriod the time stamp of the last of them
 * @param lastValue the target's value then
 * @param next for each level, the farthest out first
 * @param weights each filter's share in the combined forecast for the next period
 * @param record each level's past forecasts and their tests; empty if there are none yet
 * @param league each level's ranking of the methods; empty likewise
 */
public record SeriesForecast(
    String group,
    ForecastInput input,
    int periods,
    String lastPeriod,
    double lastValue,
    List<NextRisk> next,
    Map<ForecastMethod, Double> weights,
    List<BacktestSeries> record,
    List<Ranking> league) {
  public SeriesForecast {
    next = List.copyOf(next);
    weights = Collections.unmodifiableMap(new EnumMap<>(weights));
    record = List.copyOf(record);
    league = List.copyOf(league);
  }

  /** What the values were taken for, as the end of a sentence. */
  public String takenFor() {
    return switch (input) {
      case PRICES, UNADJUSTED -> "prices";
      case TOTALS -> "a running total or a rate";
      case RETURNS, AUTO -> "returns, or profit and loss";
    };
  }

  /** The unit of the value at risk and of the expected shortfall. */
  public String unit(String target) {
    return input == ForecastInput.PRICES
        ? "percent of the price"
        : "the unit of " + Words.quote(target);
  }

  /** Whether the last period's loss was beyond its value at risk at the farthest level. */
  public boolean justExceeded() {
    return record.stream()
        .limit(1)
        .anyMatch(one -> Arrays.binarySearch(one.exceedances(), one.rows() - 1) >= 0);
  }
}
