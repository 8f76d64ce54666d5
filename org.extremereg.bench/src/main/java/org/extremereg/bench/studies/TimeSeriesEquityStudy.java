package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.Textbook;
import org.extremereg.cli.files.DataFile;
import org.extremereg.cli.files.ReadFlags;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.core.timeseries.TimeSeriesLearner;
import org.extremereg.core.timeseries.TimeSeriesMeasure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Table 3 of Hoga and Schulz (2025): the dynamic quantile test of predictive regressions. */
@Command(
    name = "timeseries-equity",
    description =
        "Dynamic quantile tests on Goyal and Welch's data, beside Table 3 of Hoga and Schulz.")
public final class TimeSeriesEquityStudy implements Runnable {
  private static final String TARGET = "equity_premium";

  private static final Levels LEVELS = Levels.of(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9);
  private static final double SIZE_IN_PERCENT = 5;

  /** A predictor, with the paper's p-values in percent. */
  private record PaperRow(String column, double... paper) {}

  private static final List<PaperRow> PREDICTORS =
      List.of(
          new PaperRow("drs_lag1", 0.0, 1.8, 3.2, 2.7, 1.3, 7.7, 0.3, 0.2, 0.0),
          new PaperRow("infl_lag1", 0.0, 2.9, 6.9, 7.4, 3.4, 18.8, 1.2, 1.6, 0.0),
          new PaperRow("ltr_lag1", 0.0, 0.5, 6.8, 0.9, 3.4, 16.1, 0.2, 0.2, 0.0),
          new PaperRow("svar_lag1", 24.4, 55.4, 4.7, 2.2, 0.6, 12.0, 4.7, 45.9, 1.5));

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "DATA",
      description =
          "Monthly rows, earliest first, with equity_premium, drs_lag1, infl_lag1, ltr_lag1 and svar_lag1.")
  private Path data = Path.of("");

  @Override
  public void run() {
    Table months =
        DataFile.read(data, new ReadFlags(), warning -> {}).table(List.of(TARGET), warning -> {});
    MarkdownTable table =
        new MarkdownTable(
            Stream.of(
                    Stream.of("Predictor"),
                    LEVELS.values().stream().map(Words::exact),
                    Stream.of("Same verdict"))
                .flatMap(cells -> cells)
                .toArray(String[]::new));
    PREDICTORS.forEach(predictor -> table.add(line(predictor, months)));
    PrintWriter out = spec.commandLine().getOut();
    out.println("P-values in percent at each level; the paper's in brackets.\n");
    out.println(table);
    out.flush();
  }

  private static List<String> line(PaperRow predictor, Table months) {
    FitOptions options =
        Textbook.of(TARGET)
            .withFeatures(List.of(predictor.column()))
            .withLevels(LEVELS)
            .withFolds(0);
    List<TestResult> tests =
        new Analysis(
                TimeSeriesLearner.withDefaults().withMeasure(TimeSeriesMeasure.QUANTILE), options)
            .fit(months, Execution.sequential())
            .fits()
            .get(0)
            .tests();
    List<String> line = new ArrayList<>(List.of(predictor.column()));
    int same = 0;
    for (int k = 0; k < tests.size(); k++) {
      double ours = 100 * tests.get(k).pValue();
      line.add(Words.format("%.1f (%.1f)", ours, predictor.paper()[k]));
      same += (ours <= SIZE_IN_PERCENT) == (predictor.paper()[k] <= SIZE_IN_PERCENT) ? 1 : 0;
    }
    line.add(same + " of " + tests.size());
    return line;
  }
}
