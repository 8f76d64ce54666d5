package org.extremereg.bench.interval;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.shape.RawTable;
import org.extremereg.bench.studies.Study;
import org.extremereg.core.interval.IntervalLearner;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Ranges, chances and shortfalls on held-out rows of raw tables. */
@Command(
    name = "interval",
    description =
        "The prediction interval learner on raw tables, beside LightGBM and a quantile forest.")
public final class IntervalStudy extends Study {
  private static final String OURS = "ExtremeReg";

  @Parameters(paramLabel = "FILE:TARGET", description = RawTable.TABLES_HELP)
  List<String> tables = new ArrayList<>();

  @Option(
      names = "--python",
      paramLabel = "PROGRAM",
      description = "Runs the peers too. It needs lightgbm, scikit-learn and pandas.")
  @Nullable String python;

  @Option(
      names = "--time",
      split = ",",
      paramLabel = "COLUMN",
      description = "Holds out the last quarter, by whichever of these columns a table has.")
  List<String> times = new ArrayList<>();

  public IntervalStudy() {
    super(1);
  }

  @Override
  protected void print(PrintWriter out) {
    Execution execution = Execution.of(0, Monitor.NONE);
    Map<String, List<Forecasts>> methods = new LinkedHashMap<>();
    MarkdownTable checks =
        new MarkdownTable(
            "Table",
            "Self-check",
            "Pinball over the recorded recipe's",
            "Over the recorded LightGBM's");
    for (RawTable named : RawTable.all(tables)) {
      RawTable raw = times.isEmpty() ? named : named.byTime(times);
      TailModel model =
          new Analysis(IntervalLearner.withDefaults(), FitOptions.of(raw.target()))
              .fit(raw.training(), execution);
      Map<String, Forecasts> all =
          new LinkedHashMap<>(Map.of(OURS, Forecasts.of(model, raw, execution)));
      // The recorded losses are those of the usual rows.
      double pinball = !times.isEmpty() ? Double.NaN : all.values().iterator().next().pinball();
      checks.add(
          raw.title(),
          model
              .fits()
              .get(0)
              .facts()
              .first(Fact.Verdict.class)
              .map(verdict -> Words.option(verdict.outcome()))
              .orElse(""),
          cell(pinball / raw.recorded(RawTable.recordedPeers(), "recipe")),
          cell(pinball / raw.recorded(RawTable.recordedPeers(), "tuned")));
      if (python != null) {
        all.putAll(Forecasts.ofPeers(python, raw));
      }
      all.forEach(
          (name, own) -> methods.computeIfAbsent(name, unused -> new ArrayList<>()).add(own));
    }
    out.println(checks);
    List<Forecasts> ours = Objects.requireNonNull(methods.get(OURS));
    methods.forEach(
        (name, own) -> out.printf("## %s%n%n%s%n%s%n", name, losses(own, ours), deciles(own)));
  }

  private static MarkdownTable losses(List<Forecasts> own, List<Forecasts> ours) {
    List<IntToDoubleFunction> columns =
        List.of(
            k -> own.get(k).table().coverage(own.get(k).low(), own.get(k).high()),
            k -> ours.get(k).pinball() / own.get(k).pinball(),
            k -> ours.get(k).brier() / own.get(k).brier(),
            k -> own.get(k).excessRatio());
    MarkdownTable table =
        new MarkdownTable(
            "Table",
            "The range holds",
            "Our pinball over it",
            "Our Brier score over it",
            "Excess over the shortfall's");
    IntStream.range(0, own.size())
        .forEach(
            k ->
                table.add(
                    row(
                        own.get(k).table().title(),
                        columns.stream().mapToDouble(column -> column.applyAsDouble(k)))));
    table.add(
        row(
            "Mean",
            columns.stream()
                .mapToDouble(
                    column ->
                        IntStream.range(0, own.size())
                            .mapToDouble(column)
                            .average()
                            .orElseThrow())));
    return table;
  }

  /** Each table's deciles count equally. */
  private static MarkdownTable deciles(List<Forecasts> own) {
    MarkdownTable table = new MarkdownTable("Decile of the chance", "Forecast", "Observed");
    for (int k = 0; k < 10; k++) {
      int decile = k;
      table.add(
          row(
              Integer.toString(decile + 1),
              Stream.<Function<Forecasts, double[]>>of(Forecasts::chance, Forecasts::passed)
                  .mapToDouble(
                      values ->
                          own.stream()
                              .mapToDouble(one -> one.inDecile(decile, values.apply(one)))
                              .average()
                              .orElseThrow())));
    }
    return table;
  }

  private static String[] row(String title, DoubleStream values) {
    return Stream.concat(Stream.of(title), values.mapToObj(IntervalStudy::cell))
        .toArray(String[]::new);
  }

  private static String cell(double value) {
    return Double.isNaN(value) ? "" : Words.format("%.3f", value);
  }
}
