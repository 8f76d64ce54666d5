package org.extremereg.cli;

import java.util.List;
import java.util.stream.Stream;
import org.extremereg.cli.files.DataFile;
import org.extremereg.cli.files.ReadFlags;
import org.extremereg.cli.files.output.OutputFiles;
import org.extremereg.core.data.Table;
import org.extremereg.core.forecast.ForecastInput;
import org.extremereg.core.forecast.ForecastMethod;
import org.extremereg.core.forecast.ForecastOptions;
import org.extremereg.core.forecast.ForecastResult;
import org.extremereg.core.forecast.RiskForecaster;
import org.extremereg.core.run.Execution;
import org.extremereg.report.Views;
import org.extremereg.report.risk.ForecastReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "forecast",
    description = "Forecasts the next value at risk and expected shortfall from prices or returns.")
final class ForecastCommand extends BaseCommand {
  private static final int SCORES_SHOWN = 14;

  @Parameters(index = "0", paramLabel = "DATA", description = DATA_HELP)
  String data = "";

  @Option(
      names = "--target",
      required = true,
      paramLabel = "Y",
      description = ForecastOptions.TARGET_HELP)
  String target = "";

  @Option(names = "--order", paramLabel = "COLUMN", description = ForecastOptions.ORDER_HELP)
  @Nullable String order;

  @Option(
      names = "--input",
      paramLabel = "KIND",
      description = {
        ForecastOptions.INPUT_HELP,
        "One of auto, prices, unadjusted, returns and totals."
      })
  ForecastInput input = ForecastInput.AUTO;

  @Option(
      names = {"--levels", "--level"},
      paramLabel = "0.01,0.025",
      description = ForecastOptions.LEVELS_HELP)
  String levels = ForecastOptions.DEFAULT_LEVELS;

  @Option(
      names = "--method",
      paramLabel = "M",
      description = {ForecastOptions.METHOD_HELP, "Default: combined."})
  ForecastMethod method = ForecastMethod.COMBINED;

  @Option(names = "--window", paramLabel = "N", description = ForecastOptions.WINDOW_HELP)
  @Nullable Integer window;

  @Option(names = "--horizon", paramLabel = "H", description = ForecastOptions.HORIZON_HELP)
  int horizon = 1;

  @Option(names = "--features", paramLabel = "A,B", description = ForecastOptions.FEATURES_HELP)
  String features = "";

  @Mixin AnalysisFlags flags = new AnalysisFlags();
  @Mixin ReadFlags readFlags = new ReadFlags();

  @Override
  void run(Console console) {
    Execution execution = Execution.of(flags.threads, console);
    RiskForecaster checked = withoutColumns();
    DataFile file =
        readData(data, readFlags, execution, console::warn)
            .withNumbers(List.of(target))
            .withLabels(Stream.ofNullable(flags.group).toList());
    RiskForecaster forecaster = checked.withFeatures(new NameLists(file.schema()).split(features));
    Table table = file.table(forecaster.plan(file.schema()).columns(), console::warn);
    ForecastResult result = forecaster.run(table, execution);
    new ForecastReport(result).sentences().forEach(console::print);
    Table scores = result.scores();
    if (scores.rows() > 0 && flags.group == null) {
      console.print("");
      TextTable.print(
          scores.keep(List.of("Forecast", "Level", "Exceedance rate", "FZ0", "P-value", "Verdict")),
          SCORES_SHOWN,
          console);
    }
    result.messages().forEach(console::warn);
    if (out != null) {
      write(
          new OutputFiles()
              .addCsv("predictions.csv", result.predictions(file.original()))
              .addCsv("scores.csv", scores)
              .addCsv("tests.csv", result.tests())
              .addCsv("summary.csv", result.summary())
              .addCsv("variables.csv", variables(result.variables()))
              .addText("report.html", Views.forecast(result).html()),
          out,
          console);
    }
  }

  /** Made first, so that a slip in a flag is refused before a large file is read. */
  private RiskForecaster withoutColumns() {
    return flags
        .applyTo(RiskForecaster.of(target))
        .withOrder(order)
        .withInput(input)
        .withLevels(ForecastOptions.parseLevels(levels))
        .withMethod(method)
        .withWindow(window)
        .withHorizon(horizon);
  }
}
