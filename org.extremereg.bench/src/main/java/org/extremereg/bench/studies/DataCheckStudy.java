package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.Textbook;
import org.extremereg.bench.studies.CleanTable.Outcome;
import org.extremereg.bench.studies.CleanTable.Rounding;
import org.extremereg.core.check.Checked;
import org.extremereg.core.check.DataCheck;
import org.extremereg.core.check.Identifiers;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.run.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How often the checks on the data speak of a clean table, and what they cost. */
@Command(name = "data-checks", description = "False alarms and cost of the checks on the data.")
public final class DataCheckStudy extends Study {
  private static final List<Integer> SIZES = List.of(20, 50, 200, 1_000, 5_000);
  private static final List<TailLevel> BOTH_TAILS =
      List.of(new TailLevel(0.05, Tail.LOWER), new TailLevel(0.95, Tail.UPPER));
  private static final int TIMED_ROWS = 1_000_000;
  private static final int TIMINGS = 5;

  @Option(names = "--cost", description = "Times the checks on a million rows instead.")
  private boolean cost;

  @Option(names = "--show", description = "Prints each false alarm.")
  private boolean show;

  private record Verdict(List<String> warnings, boolean acted, boolean stopped) {}

  public DataCheckStudy() {
    super(40);
  }

  @Override
  protected void print(PrintWriter out) {
    if (cost) {
      printCost(out);
      return;
    }
    MarkdownTable table =
        new MarkdownTable(
            Stream.concat(Stream.of("Target"), Stream.of(Rounding.values()).map(r -> r.title))
                .toArray(String[]::new));
    List<Verdict> all = new ArrayList<>();
    int cell = 0;
    for (Outcome outcome : Outcome.values()) {
      List<String> row = new ArrayList<>(List.of(outcome.title));
      for (Rounding rounding : Rounding.values()) {
        List<Verdict> verdicts = new ArrayList<>();
        for (int rows : SIZES) {
          CleanTable design = new CleanTable(outcome, rounding, rows);
          List<Verdict> found = replicate(cell++, random -> check(design.draw(random)));
          if (show) {
            found.forEach(
                verdict -> verdict.warnings().forEach(w -> out.println(design + " " + w)));
          }
          verdicts.addAll(found);
        }
        row.add(Words.format("%.1f%%", percentWarned(verdicts)));
        all.addAll(verdicts);
      }
      table.add(row);
    }
    out.println(table);
    out.println(
        Words.format(
            "Of %,d tables, %.2f%% got a warning or worse: %,d were stopped, and %,d lost a value, a row or a feature.",
            all.size(),
            percentWarned(all),
            all.stream().filter(Verdict::stopped).count(),
            all.stream().filter(Verdict::acted).count()));
  }

  private static double percentWarned(List<Verdict> verdicts) {
    return 100.0 * verdicts.stream().filter(v -> !v.warnings().isEmpty()).count() / verdicts.size();
  }

  /** Every check that a learner's table passes. */
  private static Verdict check(Table table) {
    try {
      return passed(table);
    } catch (InputException e) {
      return new Verdict(List.of("Stop: " + e.stop().summary()), false, true);
    }
  }

  private static Verdict passed(Table table) {
    Checked checked =
        DataCheck.of(CleanTable.TARGET)
            .withInputs(CleanTable.FEATURES)
            .withLevels(BOTH_TAILS)
            .withWeights(CleanTable.WEIGHTS)
            .run(table, Execution.sequential());
    List<String> warnings = new ArrayList<>(Message.warnings(checked.warnings()));
    List<Column> features = checked.table().keep(CleanTable.FEATURES).columns();
    warnings.addAll(Message.warnings(checked.inspect(checked.table(), features).warnings()));
    if (!checked.codes().isEmpty()) {
      warnings.add("Took for codes: " + checked.codes());
    }
    boolean acted = checked.table().rows() < table.rows() || !checked.codes().isEmpty();
    NumberColumn target = (NumberColumn) checked.table().column(CleanTable.TARGET);
    for (Column feature : features) {
      if (feature instanceof NumberColumn numbers) {
        Identifiers.doubt(numbers, target, feature.name().equals("income"))
            .ifPresent(message -> warnings.add(message.text()));
        if (Identifiers.isSure(numbers, target, target.size())) {
          warnings.add("Left out " + Words.quote(feature.name()));
          acted = true;
        }
      }
    }
    return new Verdict(warnings, acted, false);
  }

  private static void printCost(PrintWriter out) {
    MarkdownTable table = new MarkdownTable("Target", "Checks, ms", "Whole fit, ms", "Added");
    Analysis analysis =
        new Analysis(
            QuantileLearner.withDefaults(),
            Textbook.of(CleanTable.TARGET)
                .withLevels(Levels.of(0.95))
                .withWeights(CleanTable.WEIGHTS)
                .withFolds(0));
    for (Outcome outcome : List.of(Outcome.STUDENT, Outcome.PARETO, Outcome.COUNTS)) {
      Table rows =
          new CleanTable(outcome, Rounding.CENTS, TIMED_ROWS).draw(Seeds.stream(Seeds.DEFAULT, 0));
      double checks = medianMillis(() -> check(rows));
      double fit = medianMillis(() -> analysis.fit(rows, Execution.sequential()));
      table.add(
          outcome.title,
          Words.format("%.0f", checks),
          Words.format("%.0f", fit),
          Words.format("%.1f%%", 100 * checks / (fit - checks)));
    }
    out.println(table);
  }

  /** The thread's own time, which other work on the machine does not stretch. */
  private static double medianMillis(Runnable work) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    double[] millis = new double[TIMINGS];
    IntStream.range(0, TIMINGS).forEach(warmUp -> work.run());
    for (int k = 0; k < TIMINGS; k++) {
      long start = clock.getCurrentThreadCpuTime();
      work.run();
      millis[k] = (clock.getCurrentThreadCpuTime() - start) / 1e6;
    }
    Arrays.sort(millis);
    return millis[TIMINGS / 2];
  }
}
