package org.extremereg.cli;

import java.util.List;
import org.extremereg.cli.files.DataFile;
import org.extremereg.cli.files.ReadFlags;
import org.extremereg.cli.files.layout.KnownColumns;
import org.extremereg.cli.files.output.OutputFiles;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.forecast.ForecastInput;
import org.extremereg.core.forecast.ForecastOptions;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.portfolio.PortfolioForecaster;
import org.extremereg.core.portfolio.PortfolioOptions;
import org.extremereg.core.portfolio.PortfolioResult;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Seeds;
import org.extremereg.report.Views;
import org.extremereg.report.risk.PortfolioReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "portfolio",
    description =
        "Forecasts a book's value at risk and expected shortfall, and each position's part.")
final class PortfolioCommand extends BaseCommand {
  @Parameters(
      index = "0",
      paramLabel = "PRICES",
      description = {PortfolioOptions.PRICES_HELP, DATA_HELP})
  String prices = "";

  @Option(
      names = "--holdings",
      required = true,
      paramLabel = "FILE",
      description = PortfolioOptions.HOLDINGS_HELP)
  String holdings = "";

  @Option(names = "--market", paramLabel = "COLUMN", description = PortfolioOptions.MARKET_HELP)
  @Nullable String market;

  @Option(names = "--order", paramLabel = "COLUMN", description = PortfolioOptions.ORDER_HELP)
  @Nullable String order;

  @Option(
      names = {"--levels", "--level"},
      paramLabel = "0.01,0.025",
      description = PortfolioOptions.LEVELS_HELP)
  String levels = PortfolioOptions.DEFAULT_LEVELS;

  @Option(names = "--horizon", paramLabel = "H", description = PortfolioOptions.HORIZON_HELP)
  int horizon = 1;

  @Option(names = "--value", paramLabel = "COLUMN", description = PortfolioOptions.VALUE_HELP)
  @Nullable String value;

  @Option(names = "--quantity", paramLabel = "COLUMN", description = PortfolioOptions.QUANTITY_HELP)
  @Nullable String quantity;

  @Option(names = "--price", paramLabel = "COLUMN", description = PortfolioOptions.PRICE_HELP)
  @Nullable String price;

  @Option(
      names = "--input",
      paramLabel = "auto|prices|unadjusted",
      description = PortfolioOptions.INPUT_HELP)
  ForecastInput input = ForecastInput.AUTO;

  @Option(names = "--missing-value-codes", paramLabel = "CODES", description = MissingCodes.HELP)
  String missingValueCodes = "";

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = {SharedOptions.SEED_HELP, DEFAULT})
  long seed = Seeds.DEFAULT;

  @Option(names = "--threads", paramLabel = "N", description = SharedOptions.THREADS_HELP)
  int threads;

  @Mixin ReadFlags readFlags = new ReadFlags();

  @Override
  void run(Console console) {
    Execution execution = Execution.of(threads, console);
    PortfolioForecaster forecaster =
        PortfolioForecaster.of()
            .withMarket(market)
            .withOrder(order)
            .withLevels(ForecastOptions.parseLevels(levels))
            .withHorizon(horizon)
            .withValue(value)
            .withQuantity(quantity)
            .withPrice(price)
            .withInput(input)
            .withMissingValueCodes(missingValueCodes)
            .withSeed(seed);
    DataFile history = readData(prices, readFlags, execution, console::warn);
    readFlags.expect(KnownColumns.EVERY_ROW);
    DataFile book = readData(holdings, readFlags, execution, console::warn);
    PortfolioForecaster.UsedColumns used =
        forecaster.columns(
            history.table(List.of(), console::warn), book.table(List.of(), console::warn));
    PortfolioResult result =
        forecaster.run(
            history.table(used.prices(), console::warn),
            book.table(used.holdings(), console::warn),
            execution);
    PortfolioReport report = new PortfolioReport(result);
    report.sentences().forEach(console::print);
    report
        .contributions()
        .ifPresent(
            table -> {
              console.section(table.title());
              TextTable.print(table, console);
            });
    result.messages().forEach(console::warn);
    if (out != null) {
      write(
          new OutputFiles()
              .addCsv("predictions.csv", result.predictions())
              .addCsv("positions.csv", result.positions())
              .addCsv("tests.csv", result.tests())
              .addCsv("summary.csv", result.summary())
              .addCsv("variables.csv", variables(result.variables()))
              .addText("report.html", Views.portfolio(result).html()),
          out,
          console);
    }
  }
}
