package org.extremereg.bench.fartail;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.extremereg.bench.Textbook;
import org.extremereg.bench.speed.Processes;
import org.extremereg.cli.files.DataFile;
import org.extremereg.cli.files.ReadFlags;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.prepare.CompleteRows;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Facts;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;

/** What the studies here share. */
final class StudyFits {
  private StudyFits() {}

  /** Without the self-check, which changes no estimate. */
  static TailModel of(Learner learner, Table table, String target, double... levels) {
    return of(learner, table, Textbook.of(target).withLevels(Levels.of(levels)));
  }

  static TailModel of(Learner learner, Table table, FitOptions options) {
    return new Analysis(learner, options.withFolds(0)).fit(table, Execution.sequential());
  }

  /** For each row, the prediction of output number {@code output}. */
  static List<Interval> predictions(TailModel model, Table rows, int output) {
    Table table = new Predictor(model, rows.schema(), true).predict(rows, Execution.sequential());
    int bounds = Output.of(model.spec()).size() + 2 * output;
    List<double[]> columns =
        Stream.of(output, bounds, bounds + 1)
            .map(k -> ((NumberColumn) table.columns().get(k)).values())
            .toList();
    return IntStream.range(0, rows.rows())
        .mapToObj(i -> new Interval(columns.get(0)[i], columns.get(1)[i], columns.get(2)[i]))
        .toList();
  }

  /** What a fit to "y" with the default settings finds. */
  static Facts facts(Learner learner, Table table) {
    return of(learner, table, FitOptions.of("y")).fits().get(0).facts();
  }

  static String ratio(List<Interval> intervals, double truth) {
    return Words.format("%.2f", median(intervals, value -> value / truth));
  }

  /** The median, in percent. */
  static String error(List<Interval> intervals, double truth) {
    return Words.format("%.1f", 100 * median(intervals, value -> Math.abs(value / truth - 1)));
  }

  /** In percent. */
  static String withTrend(List<Facts> fits) {
    long found =
        fits.stream()
            .flatMap(facts -> facts.all(Fact.Yearly.class).stream())
            .filter(yearly -> yearly.risk().year() != null)
            .count();
    return Words.format("%.0f", 100.0 * (double) found / fits.size());
  }

  private static double median(List<Interval> intervals, DoubleUnaryOperator of) {
    return new Median()
        .evaluate(intervals.stream().mapToDouble(Interval::estimate).map(of).toArray());
  }

  /** A missing interval counts as a miss. */
  static String coverage(List<Interval> intervals, double truth) {
    return Words.format(
        "%.0f",
        100.0
            * (double)
                intervals.stream().filter(i -> i.lower() <= truth && truth <= i.upper()).count()
            / intervals.size());
  }

  /** The complete rows of a table in ../shared/data. */
  static Table shared(String name) {
    DataFile data =
        DataFile.read(
            Processes.root().resolve("../shared/data/" + name + ".csv"),
            new ReadFlags(),
            warning -> {});
    return new CompleteRows(data.table(data.schema().names(), warning -> {})).table();
  }

  /** The rows in a random order. */
  static int[] shuffled(int rows, SplittableRandom random) {
    return Rows.ascending(random.doubles(rows).toArray());
  }

  /** Times a whole analysis, with its self-check, of a million rows and 20 coefficients. */
  static String timing(Learner learner) {
    int rows = 1_000_000;
    SplittableRandom random = new SplittableRandom(1);
    Table table = Portfolio.draw(rows, ErrorLaw.LOGNORMAL, random);
    for (int j = 0; j < 12; j++) {
      table = table.with(new NumberColumn("x" + j, random.doubles(rows).toArray()));
    }
    long start = System.nanoTime();
    long cpu = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    new Analysis(learner, Textbook.of("y")).fit(table, Execution.sequential());
    return Words.format(
        "A million rows and 20 coefficients on one thread: %.1f s, of which %.1f s on the processor.",
        (double) (System.nanoTime() - start) / 1e9,
        (double) (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - cpu) / 1e9);
  }
}
