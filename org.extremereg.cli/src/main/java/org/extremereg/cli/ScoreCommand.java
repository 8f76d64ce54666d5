package org.extremereg.cli;

import java.util.List;
import org.extremereg.cli.files.output.OutputFiles;
import org.extremereg.core.backtest.ScoreResult;
import org.extremereg.core.backtest.Scorer;
import org.extremereg.core.data.Table;
import org.extremereg.report.Views;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "score", description = "Ranks quantile and shortfall forecasts from any source.")
final class ScoreCommand extends BaseCommand {
  private static final int ROWS_SHOWN = 40;

  @Mixin ScoringFlags flags = new ScoringFlags();

  @Override
  void run(Console console) {
    ScoringFlags.Input input = flags.read(this, console);
    ScoreResult result = Scorer.of(input.forecasts()).run(input.table(), input.execution());
    Table scores = result.scores();
    List<String> names = scores.schema().names();
    console.print("Scores of the forecasts of " + result.plan().actual() + "; lower is better");
    console.print("");
    TextTable.print(
        scores.keep(names.subList(0, names.indexOf("Verdict") + 1)), ROWS_SHOWN, console);
    console.section(result.verdict());
    result.messages().forEach(console::warn);
    if (out != null) {
      write(
          new OutputFiles()
              .addCsv("scores.csv", scores)
              .addCsv("variables.csv", variables(result.variables()))
              .addText("report.html", Views.scores(result).html()),
          out,
          console);
    }
  }
}
