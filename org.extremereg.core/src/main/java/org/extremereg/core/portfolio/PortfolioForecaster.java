package org.extremereg.core.portfolio;

import java.util.List;
import org.extremereg.core.backtest.BacktestOptions;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.forecast.ForecastInput;
import org.extremereg.core.forecast.ForecastOptions;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts the value at risk and the expected shortfall of a book, splits them among its
 * positions, and tests the forecasts that the same book would have had. Immutable: each {@code
 * with} method returns a changed copy. {@link PortfolioOptions} explains the options.
 *
 * <pre>{@code
 * PortfolioForecaster.of().withMarket("SPY").run(prices, holdings, execution);
 * }</pre>
 */
public final class PortfolioForecaster {
  private final PortfolioOptions options;

  /** The columns that a run reads from each table, but for a time column that it recognises. */
  public record UsedColumns(List<String> prices, List<String> holdings) {}

  private PortfolioForecaster(PortfolioOptions options) {
    this.options = options;
  }

  public static PortfolioForecaster of() {
    return new PortfolioForecaster(PortfolioOptions.DEFAULTS);
  }

  public PortfolioOptions options() {
    return options;
  }

  public PortfolioForecaster withValue(@Nullable String column) {
    return withColumns(column, options.quantity(), options.price(), options.market());
  }

  public PortfolioForecaster withQuantity(@Nullable String column) {
    return withColumns(options.value(), column, options.price(), options.market());
  }

  public PortfolioForecaster withPrice(@Nullable String column) {
    return withColumns(options.value(), options.quantity(), column, options.market());
  }

  public PortfolioForecaster withMarket(@Nullable String name) {
    return withColumns(options.value(), options.quantity(), options.price(), name);
  }

  public PortfolioForecaster withInput(ForecastInput input) {
    return with(input, options.forecast());
  }

  public PortfolioForecaster withLevels(Levels levels) {
    return with(options.input(), options.forecast().withLevels(levels));
  }

  public PortfolioForecaster withOrder(@Nullable String column) {
    return with(options.forecast().series().withOrder(column));
  }

  public PortfolioForecaster withHorizon(int periods) {
    return with(options.forecast().series().withHorizon(periods));
  }

  public PortfolioForecaster withMissingValueCodes(String codes) {
    return with(options.forecast().series().withMissingValueCodes(codes));
  }

  public PortfolioForecaster withSeed(long seed) {
    return with(options.forecast().series().withSeed(seed));
  }

  public UsedColumns columns(Table prices, Table holdings) {
    Layout layout = Layout.of(prices, holdings, options);
    return new UsedColumns(
        layout.priceColumns(prices, holdings, options),
        Amounts.of(holdings.schema(), layout.names(), options).stream()
            .map(Amounts::column)
            .toList());
  }

  /** Forecasts and tests; throws {@link InputException} if the data do not allow it. */
  public PortfolioResult run(Table prices, Table holdings, Execution execution) {
    return Limits.guarded(
        "This book",
        () -> new PortfolioRun(prices, holdings, options, execution).result(execution));
  }

  private PortfolioForecaster withColumns(
      @Nullable String value,
      @Nullable String quantity,
      @Nullable String price,
      @Nullable String market) {
    return new PortfolioForecaster(
        new PortfolioOptions(value, quantity, price, market, options.input(), options.forecast()));
  }

  private PortfolioForecaster with(BacktestOptions series) {
    return with(options.input(), options.forecast().withSeries(series));
  }

  private PortfolioForecaster with(ForecastInput input, ForecastOptions forecast) {
    return new PortfolioForecaster(
        new PortfolioOptions(
            options.value(),
            options.quantity(),
            options.price(),
            options.market(),
            input,
            forecast));
  }
}
