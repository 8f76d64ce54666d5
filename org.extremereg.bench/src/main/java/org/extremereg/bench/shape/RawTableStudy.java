package org.extremereg.bench.shape;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.speed.Processes;
import org.extremereg.bench.studies.Study;
import org.extremereg.cli.files.DataFile;
import org.extremereg.cli.files.ReadFlags;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.prepare.CompleteRows;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.run.Words;
import org.extremereg.core.score.Loss;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The default 90% range on raw tables, beside the recorded loss of tuned gradient boosting. */
@Command(
    name = "raw-tables",
    description = "The default quantiles at 0.05 and 0.95 on raw tables, beside tuned LightGBM.")
public final class RawTableStudy extends Study {
  private static final List<String> SHARED =
      List.of(
          "ames.csv:price",
          "bike.csv:count",
          "cps1988.csv:wage",
          "crime.csv:ViolentCrimesPerPop",
          "flights.csv:arr_delay",
          "pension401k.csv:net_tfa",
          "support.csv:totcst");

  /** The identifiers that the peers were not given. */
  private static final List<String> WITHHELD = List.of("Order", "PID");

  /** The last digits of the held-out rows' numbers, among the rows with a target. */
  private static final Set<Integer> HELD_OUT = Set.of(0, 3, 7);

  private static final Levels LEVELS = Levels.of(0.05, 0.95);

  @Parameters(
      paramLabel = "FILE:TARGET",
      description = "Default: the tables of ../shared/expected/interval_peers.csv.")
  List<String> tables = new ArrayList<>();

  @Option(
      names = "--peers",
      paramLabel = "FILE",
      description = "The peer's loss (tuned) for each file's name (data).")
  Path peers = Processes.root().resolve("../shared/expected/interval_peers.csv");

  public RawTableStudy() {
    super(1);
  }

  @Override
  protected void print(PrintWriter out) {
    List<String> named =
        tables.isEmpty()
            ? SHARED.stream()
                .map(name -> Processes.root().resolve("../shared/data") + "/" + name)
                .toList()
            : tables;
    Table recorded = read(peers);
    MarkdownTable table =
        new MarkdownTable(
            "Table",
            "Rows predicted",
            "The range holds",
            "Pinball",
            "Over LightGBM's",
            "Warnings",
            "Seconds");
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    for (String name : named) {
      Path file = Path.of(name.substring(0, name.lastIndexOf(':')));
      String title = String.valueOf(file.getFileName()).replaceFirst("\\.csv$", "");
      Result result = result(read(file), name.substring(name.lastIndexOf(':') + 1));
      double ratio =
          result.pinball()
              / IntStream.range(0, recorded.rows())
                  .filter(row -> recorded.column("data").text(row).equals(title))
                  .mapToDouble(row -> recorded.numbers("tuned")[row])
                  .findFirst()
                  .orElse(Double.NaN);
      ratios.accept(ratio);
      table.add(
          title,
          Words.format("%.1f%%", 100 * result.predicted()),
          Words.format("%.1f%%", 100 * result.held()),
          Words.rounded(result.pinball()),
          Words.format("%.3f", ratio),
          Integer.toString(result.warnings()),
          Words.format("%.1f", result.seconds()));
    }
    table.add("Mean", "", "", "", Words.format("%.3f", ratios.getAverage()), "", "");
    out.print(table);
  }

  private record Result(
      double predicted, double held, double pinball, int warnings, double seconds) {}

  private static Result result(Table rows, String target) {
    Table known = rows.select(new CompleteRows(rows.keep(List.of(target))).positions());
    IntPredicate heldOut = row -> HELD_OUT.contains((row + 1) % 10);
    Table training =
        known.select(IntStream.range(0, known.rows()).filter(heldOut.negate()).toArray());
    Table test = known.select(IntStream.range(0, known.rows()).filter(heldOut).toArray());
    Execution execution = Execution.of(0, Monitor.NONE);
    long start = System.nanoTime();
    TailModel model =
        new Analysis(QuantileLearner.withDefaults(), FitOptions.of(target).withLevels(LEVELS))
            .fit(training, execution);
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    Table predictions = new Predictor(model, test.schema(), false).predict(test, execution);
    double[] actual = test.numbers(target);
    double[] low = predictions.numbers(predictions.schema().names().get(0));
    double[] high = predictions.numbers(predictions.schema().names().get(1));
    List<TailLevel> levels = model.spec().levels();
    return new Result(
        share(actual.length, row -> Double.isFinite(low[row] + high[row])),
        share(actual.length, row -> actual[row] >= low[row] && actual[row] <= high[row]),
        Loss.mean(Loss.pinball(levels.get(0)).rows(actual, low, new double[0]), null)
            + Loss.mean(Loss.pinball(levels.get(1)).rows(actual, high, new double[0]), null),
        model.warnings().size(),
        seconds);
  }

  private static double share(int rows, IntPredicate test) {
    return (double) IntStream.range(0, rows).filter(test).count() / rows;
  }

  private static Table read(Path file) {
    DataFile data = DataFile.read(file, new ReadFlags(), warning -> {});
    List<String> names =
        data.schema().names().stream().filter(name -> !WITHHELD.contains(name)).toList();
    return data.table(names, warning -> {}).keep(names);
  }
}
