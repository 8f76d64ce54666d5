package org.extremereg.bench.shape;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.studies.Study;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.run.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The default 90% range on raw tables, beside the recorded loss of tuned gradient boosting. */
@Command(
    name = "raw-tables",
    description = "The default quantiles at 0.05 and 0.95 on raw tables, beside tuned LightGBM.")
public final class RawTableStudy extends Study {
  @Parameters(paramLabel = "FILE:TARGET", description = RawTable.TABLES_HELP)
  List<String> tables = new ArrayList<>();

  @Option(
      names = "--peers",
      paramLabel = "FILE",
      description = "The peer's loss (tuned) for each file's name (data).")
  Path peers = RawTable.recordedPeers();

  public RawTableStudy() {
    super(1);
  }

  @Override
  protected void print(PrintWriter out) {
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
    Execution execution = Execution.of(0, Monitor.NONE);
    for (RawTable raw : RawTable.all(tables)) {
      long start = System.nanoTime();
      TailModel model =
          new Analysis(
                  QuantileLearner.withDefaults(),
                  FitOptions.of(raw.target()).withLevels(Levels.of(0.05, 0.95)))
              .fit(raw.training(), execution);
      double seconds = (double) (System.nanoTime() - start) / 1e9;
      Table predictions =
          new Predictor(model, raw.test().schema(), false).predict(raw.test(), execution);
      double[] low = predictions.numbers(predictions.schema().names().get(0));
      double[] high = predictions.numbers(predictions.schema().names().get(1));
      double ratio = raw.pinball(low, high) / raw.recorded(peers, "tuned");
      ratios.accept(ratio);
      table.add(
          raw.title(),
          Words.format("%.1f%%", 100 * raw.share(row -> Double.isFinite(low[row] + high[row]))),
          Words.format("%.1f%%", 100 * raw.coverage(low, high)),
          Words.rounded(raw.pinball(low, high)),
          Words.format("%.3f", ratio),
          Integer.toString(model.warnings().size()),
          Words.format("%.1f", seconds));
    }
    table.add("Mean", "", "", "", Words.format("%.3f", ratios.getAverage()), "", "");
    out.print(table);
  }
}
