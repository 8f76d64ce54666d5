package org.extremereg.core.portfolio;

import java.util.List;
import org.extremereg.core.backtest.BacktestPlan;
import org.extremereg.core.backtest.Forecast;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.forecast.ForecastInput;
import org.extremereg.core.forecast.ForecastOptions;
import org.extremereg.core.forecast.ForecastPlan;
import org.extremereg.core.model.Measure;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * The options of a {@link PortfolioForecaster}, each with its check and with the help that both
 * doors show. A column that is null is recognised; without a market there are no market figures.
 *
 * @param forecast the levels, the horizon, the order, the missing-value codes and the seed
 */
public record PortfolioOptions(
    @Nullable String value,
    @Nullable String quantity,
    @Nullable String price,
    @Nullable String market,
    ForecastInput input,
    ForecastOptions forecast) {
  public static final String PROFIT_AND_LOSS = "Profit and loss";

  /** What the prices may be declared as. */
  public static final List<ForecastInput> INPUTS =
      List.of(ForecastInput.AUTO, ForecastInput.PRICES, ForecastInput.UNADJUSTED);

  public static final PortfolioOptions DEFAULTS =
      new PortfolioOptions(
          null, null, null, null, ForecastInput.AUTO, ForecastOptions.defaults(PROFIT_AND_LOSS));

  public static final String DEFAULT_LEVELS = ForecastOptions.DEFAULT_LEVELS;

  public static final String PRICES_HELP =
      "Past prices, all in one currency: a column for each position, or a row for each position and date.";
  public static final String HOLDINGS_HELP =
      "Today's book: a column of names as the prices have them, and one of values, quantities or weights. A short position is negative.";
  public static final String VALUE_HELP =
      "The column of the holdings with each position's value in money. If neither this nor a quantity is chosen, one is recognised by its name.";
  public static final String QUANTITY_HELP =
      "The column of the holdings with the number of units held. They are valued at the last price.";
  public static final String PRICE_HELP =
      "The column of prices, where each row holds one position and date. If none is chosen, it is the only numeric column, or else the adjusted close, the close or the price.";
  public static final String MARKET_HELP =
      "The name of an index among the prices. Adds the book's mean loss and value at risk in the worst 5% of the market's periods.";
  public static final String INPUT_HELP =
      "Auto allows for clear splits and wrong prices, and stops at a jump that may be a crash. Prices then takes every move as true, and unadjusted leaves such jumps out.";
  public static final String ORDER_HELP = ForecastOptions.ORDER_HELP;
  public static final String LEVELS_HELP = ForecastOptions.LEVELS_HELP;
  public static final String HORIZON_HELP = ForecastOptions.HORIZON_HELP;

  public PortfolioOptions {
    if (!INPUTS.contains(input)) {
      throw new InputException(
          Message.stop("A book is valued from prices, not from %s.", Words.option(input))
              .withRemedy(
                  "Choose \"auto\", \"prices\" or \"unadjusted\" for %s.", Words.setting("Input")));
    }
  }

  /** The farthest out first. */
  public List<TailLevel> levels() {
    return forecast.tailLevels();
  }

  public int horizon() {
    return forecast.horizon();
  }

  /** The columns of a level's two forecasts, such as "VaR 99%" and "ES 99%". */
  List<Forecast> columns() {
    return levels().stream()
        .map(
            level ->
                new Forecast(
                    level,
                    "VaR " + ForecastPlan.confidenceOf(level),
                    "ES " + ForecastPlan.confidenceOf(level)))
        .toList();
  }

  /**
   * The forecasts are quantiles of the profit, under the names by which the backtest knows those.
   */
  BacktestPlan backtest() {
    List<Forecast> forecasts =
        levels().stream()
            .map(
                level ->
                    new Forecast(
                        level,
                        new Output(Measure.QUANTILE, level).column(PROFIT_AND_LOSS),
                        new Output(Measure.EXPECTED_SHORTFALL, level).column(PROFIT_AND_LOSS)))
            .toList();
    return new BacktestPlan(
        PROFIT_AND_LOSS,
        forecasts,
        null,
        null,
        forecast.confidence(),
        List.of(),
        horizon(),
        List.of());
  }
}
