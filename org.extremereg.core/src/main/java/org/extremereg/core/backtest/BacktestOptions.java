package org.extremereg.core.backtest;

import org.extremereg.core.data.Levels;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Seeds;
import org.jspecify.annotations.Nullable;

/**
 * The options that a {@link Backtest}, a {@link Scorer} and the forecaster share, each with its
 * check, and the help that both doors show.
 *
 * @param order null for a column that is recognised as the time, or else the table's order
 */
public record BacktestOptions(
    TailChoice tail,
    @Nullable String order,
    @Nullable String group,
    int horizon,
    double confidence,
    MissingValues missing,
    String missingValueCodes,
    long seed) {
  /** A year of trading days. */
  public static final int LONGEST_HORIZON = 250;

  public static final BacktestOptions DEFAULTS =
      new BacktestOptions(
          TailChoice.AUTO,
          null,
          null,
          1,
          FitOptions.DEFAULT_CONFIDENCE,
          MissingValues.SKIP,
          "",
          Seeds.DEFAULT);

  public static final String ACTUAL_HELP = "The column of what actually happened.";
  public static final String QUANTILES_HELP =
      "One or more columns of quantile forecasts, such as a value at risk. If none is chosen, every prediction of the actual values in the table is taken, with its shortfall.";
  public static final String SHORTFALLS_HELP =
      "The expected shortfall forecasts, if any: one for each quantile forecast, in the same order.";
  public static final String LEVELS_HELP =
      "The forecast quantile's own level: 0.01 for a value at risk that a return should fall below once in 100 periods, 0.99 for one that a loss should exceed that often. If none is given, it is read from the column's name. For ranges give both, such as 0.05, 0.95, and choose each lower end before its upper end.";
  public static final String SIGN_HELP =
      "Choose opposite if the actual values are returns or profits, and the forecasts are losses written as positive numbers. Choose next if each forecast stands in the row on which it was made, and is for the period after it; its sign is then recognised.";
  public static final String ORDER_HELP =
      "The column that puts the rows in time order: numbers, dates or text such as 1973Q2. If none is chosen, a time column is recognised, or else the table's order is kept.";
  public static final String HORIZON_HELP =
      "The number of rows that each actual value spans: 10 for a ten-day return that is listed every day. The tests then allow for the overlap. At 1, a clear overlap is recognised.";

  public BacktestOptions {

    Limits.requireBetween("The horizon", horizon, 1, LONGEST_HORIZON);
    Levels.requireShare(confidence, "confidence level");
  }

  public BacktestOptions withTail(TailChoice tail) {
    return new BacktestOptions(
        tail, order, group, horizon, confidence, missing, missingValueCodes, seed);
  }

  public BacktestOptions withOrder(@Nullable String order) {
    return new BacktestOptions(
        tail, order, group, horizon, confidence, missing, missingValueCodes, seed);
  }

  public BacktestOptions withGroup(@Nullable String group) {
    return new BacktestOptions(
        tail, order, group, horizon, confidence, missing, missingValueCodes, seed);
  }

  public BacktestOptions withHorizon(int horizon) {
    return new BacktestOptions(
        tail, order, group, horizon, confidence, missing, missingValueCodes, seed);
  }

  public BacktestOptions withConfidence(double confidence) {
    return new BacktestOptions(
        tail, order, group, horizon, confidence, missing, missingValueCodes, seed);
  }

  public BacktestOptions withMissing(MissingValues missing) {
    return new BacktestOptions(
        tail, order, group, horizon, confidence, missing, missingValueCodes, seed);
  }

  public BacktestOptions withMissingValueCodes(String missingValueCodes) {
    return new BacktestOptions(
        tail, order, group, horizon, confidence, missing, missingValueCodes, seed);
  }

  public BacktestOptions withSeed(long seed) {
    return new BacktestOptions(
        tail, order, group, horizon, confidence, missing, missingValueCodes, seed);
  }
}
