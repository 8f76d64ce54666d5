package org.extremereg.cli;

import java.util.List;
import org.extremereg.cli.files.output.OutputFiles;
import org.extremereg.core.backtest.BacktestResult;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.data.Table;
import org.extremereg.core.model.ResultTable;
import org.extremereg.core.run.Words;
import org.extremereg.report.Views;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "backtest",
    description = "Checks quantile and shortfall forecasts from any source.")
final class BacktestCommand extends BaseCommand {
  private static final int SERIES_SHOWN = 6;
  private static final List<String> COLUMNS_SHOWN =
      List.of("Test", "Statistic", "P-value", "Verdict");

  @Mixin ScoringFlags flags = new ScoringFlags();

  @Override
  void run(Console console) {
    ScoringFlags.Input input = flags.read(this, console);
    BacktestResult result = input.forecasts().run(input.table(), input.execution());
    print(result, console);
    result.messages().forEach(console::warn);
    if (out != null) {
      write(
          new OutputFiles()
              .addCsv("tests.csv", result.tests())
              .addCsv("variables.csv", variables(result.variables()))
              .addText("report.html", Views.backtest(result).html()),
          out,
          console);
    }
  }

  private static void print(BacktestResult result, Console console) {
    console.print("Backtest of " + result.plan().actual());
    result.series().stream().limit(SERIES_SHOWN).forEach(series -> print(series, console));
    int hidden = result.series().size() - SERIES_SHOWN;
    if (hidden > 0) {
      console.print(Words.format("  ... and %,d more series; --out writes them all.", hidden));
    }
    console.section(result.verdict());
  }

  private static void print(BacktestSeries series, Console console) {
    console.section(
        Words.format(
            "%s at level %s, %s tail%s",
            series.forecast().quantile(),
            Words.exact(series.forecast().level().level()),
            Words.option(series.forecast().level().tail()),
            series.group().isEmpty() ? "" : ", group " + Words.quote(series.group())));
    Table tests = ResultTable.ofTests(series.tests()).keep(COLUMNS_SHOWN);
    TextTable.print(tests, tests.rows(), console);
  }
}
