package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.core.backtest.Backtest;
import org.extremereg.core.backtest.BacktestResult;
import org.extremereg.core.backtest.Check;
import org.extremereg.core.backtest.input.Outcomes;
import org.extremereg.core.backtest.suite.AnytimeAlarm;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import picocli.CommandLine.Command;

/** The anytime-valid alarm read after every day, and the tests on overlapping sums. */
@Command(name = "backtest-alarm", description = "The daily alarm, and backtests over a horizon.")
public final class BacktestAlarmStudy extends Study {
  private static final double CONFIDENCE = 0.95;
  private static final int LONGEST = 5_000;
  private static final int LATE = 2_500;
  private static final int SUMS = 2_500;

  /** The levels that share one alarm, and whether they have shortfalls. */
  private record Watched(String title, boolean shortfall, double... levels) {}

  private static final List<Watched> WATCHED =
      List.of(
          new Watched("1% quantile", false, 0.01),
          new Watched("2.5% quantile and shortfall", true, 0.025),
          new Watched("Both levels, as in `forecast`", true, 0.01, 0.025));

  public BacktestAlarmStudy() {
    super(1_000);
  }

  @Override
  protected void print(PrintWriter out) {
    MarkdownTable table =
        new MarkdownTable(
            "Forecasts",
            "False within 1,000 days",
            "False within 5,000",
            "20% too small: median days",
            "Caught within 1,000 days",
            "The same after 2,500 correct days: median",
            "40% too small: median");
    for (Watched watched : WATCHED) {
      int[] correct = firstAlarms(watched, 1, 0);
      int[] small = firstAlarms(watched, 0.8, 0);
      table.add(
          watched.title(),
          within(correct, 1_000),
          within(correct, LONGEST),
          median(small),
          within(small, 1_000),
          median(firstAlarms(watched, 0.8, LATE)),
          median(firstAlarms(watched, 0.6, 0)));
    }
    out.println(
        Words.format("### Read after every day, in %,d series%n%n%s", replications(), table));
    out.flush();
    out.println(
        Words.format(
            "### Overlapping ten-day sums, in %,d series of %,d rows%n%n%s",
            sumCount(), SUMS, overlapping()));
  }

  /** The days from {@code start}, when the forecasts shrink, to the first alarm after it. */
  private int[] firstAlarms(Watched watched, double factor, int start) {
    return replicate(
            0,
            random -> {
              KnownReturns truth = KnownReturns.draw(LONGEST, random);
              double[] scales = truth.volatilities().clone();
              IntStream.range(start, LONGEST).forEach(t -> scales[t] *= factor);
              List<double[]> paths =
                  Arrays.stream(watched.levels())
                      .mapToObj(level -> path(truth, scales, level, watched.shortfall()))
                      .toList();
              double bound = AnytimeAlarm.threshold(CONFIDENCE) * paths.size();
              return IntStream.range(start, LONGEST)
                  .filter(t -> paths.get(0)[t] + (paths.size() > 1 ? paths.get(1)[t] : 0) >= bound)
                  .map(t -> t + 1 - start)
                  .findFirst()
                  .orElse(Integer.MAX_VALUE);
            })
        .stream()
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }

  private static double[] path(
      KnownReturns truth, double[] scales, double level, boolean shortfall) {
    return AnytimeAlarm.of(
            Outcomes.facing(
                TailChoice.AUTO.at(level),
                truth.returns(),
                KnownReturns.times(scales, KnownReturns.quantile(level)),
                shortfall
                    ? KnownReturns.times(scales, KnownReturns.shortfall(level))
                    : new double[0]),
            1)
        .path();
  }

  private static String within(int[] days, int limit) {
    return Words.format(
        "%.1f%%", 100.0 * Arrays.stream(days).filter(day -> day <= limit).count() / days.length);
  }

  private static String median(int[] sorted) {
    int middle = sorted[sorted.length / 2];
    return middle > LONGEST ? "never" : Words.format("%,d", middle);
  }

  private int sumCount() {
    return Math.max(1, replications() / 4);
  }

  private MarkdownTable overlapping() {
    KnownSums sums = new KnownSums(0.025);
    List<List<BacktestResult>> cells =
        List.of(
            tests(sums, 1, 1),
            tests(sums, 1, KnownSums.HORIZON),
            tests(sums, 0.7, KnownSums.HORIZON));
    MarkdownTable table =
        new MarkdownTable(
            "Rejections, in percent",
            "Correct, horizon 1",
            "Correct, horizon 10",
            "30% too small, horizon 10");
    for (Check check : Check.values()) {
      if (!Double.isNaN(pValue(cells.get(0).get(0), check))) {
        table.add(line(check.label(), cells, result -> pValue(result, check) < 1 - CONFIDENCE));
      }
    }
    table.add(
        line("Overlap allowed for", cells, result -> result.plan().horizon() == KnownSums.HORIZON));
    return table;
  }

  private static List<String> line(
      String title, List<List<BacktestResult>> cells, Predicate<BacktestResult> fires) {
    return Stream.concat(
            Stream.of(title),
            cells.stream()
                .map(
                    cell ->
                        Words.format(
                            "%.1f", 100.0 * cell.stream().filter(fires).count() / cell.size())))
        .toList();
  }

  private static double pValue(BacktestResult result, Check check) {
    return result.series().get(0).result(check).orElseThrow().pValue();
  }

  private List<BacktestResult> tests(KnownSums sums, double factor, int horizon) {
    Backtest backtest =
        Backtest.of("return")
            .withQuantiles(List.of("quantile"))
            .withShortfalls(List.of("shortfall"))
            .withLevels(Levels.of(0.025))
            .withHorizon(horizon);
    return replicate(
        1,
        sumCount(),
        random ->
            backtest
                .withSeed(random.nextLong())
                .run(sums.draw(SUMS, factor, random), Execution.sequential()));
  }
}
