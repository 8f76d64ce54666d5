package org.extremereg.cli;

import org.extremereg.cli.files.output.OutputFiles;
import org.extremereg.core.backtest.ScoreResult;
import org.extremereg.core.backtest.Scorer;
import org.extremereg.report.Views;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "score",
    description = "Scores and ranks ranges, quantiles and shortfalls from any source.")
final class ScoreCommand extends BaseCommand {
  private static final int ROWS_SHOWN = 40;

  @Mixin ScoringFlags flags = new ScoringFlags();

  @Override
  void run(Console console) {
    ScoringFlags.Input input = flags.read(this, console);
    ScoreResult result = Scorer.of(input.forecasts()).run(input.table(), input.execution());
    console.print("Scores of the forecasts of " + result.plan().actual() + "; lower is better");
    console.print("");
    if (!result.ranges().isEmpty()) {
      TextTable.print(result.rangeSummary(), ROWS_SHOWN, console);
      console.print("");
    }
    TextTable.print(result.quantileSummary(), ROWS_SHOWN, console);
    console.section(result.verdict());
    result.messages().forEach(console::warn);
    if (out != null) {
      write(
          new OutputFiles()
              .addCsv("scores.csv", result.scores())
              .addCsv("variables.csv", variables(result.variables()))
              .addText("report.html", Views.scores(result).html()),
          out,
          console);
    }
  }
}
