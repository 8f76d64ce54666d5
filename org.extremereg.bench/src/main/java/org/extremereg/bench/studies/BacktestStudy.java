package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.core.backtest.Backtest;
import org.extremereg.core.backtest.Check;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import picocli.CommandLine.Command;

/** The backtests on {@link KnownReturns}. */
@Command(name = "backtest", description = "Size and power of the backtests.")
public final class BacktestStudy extends Study {
  private static final double SIGNIFICANCE = 0.05;

  private static final List<Check> CHECKS =
      List.of(
          Check.EXCEEDANCES,
          Check.KUPIEC,
          Check.INDEPENDENCE,
          Check.CONDITIONAL_COVERAGE,
          Check.DYNAMIC_QUANTILE,
          Check.EXCEEDANCE_RESIDUALS,
          Check.ES_REGRESSION,
          Check.ES_INTERCEPT,
          Check.ACERBI_SZEKELY,
          Check.ALARM);

  private record Setting(int rows, double level) {}

  private enum Forecaster {
    CORRECT("Correct forecasts"),
    TOO_SMALL("Quantile and shortfall 20% too small"),
    THIN_TAIL("A correct quantile, with the shortfall of a normal tail beyond it"),
    STATIC("Forecasts that ignore the changing volatility");

    private final String title;

    Forecaster(String title) {
      this.title = title;
    }
  }

  private static final List<Setting> SETTINGS =
      List.of(
          new Setting(250, 0.01),
          new Setting(250, 0.025),
          new Setting(1_000, 0.01),
          new Setting(1_000, 0.025),
          new Setting(1_000, 0.05),
          new Setting(2_500, 0.025));

  public BacktestStudy() {
    super(2_000);
  }

  @Override
  protected void print(PrintWriter out) {
    for (Forecaster forecaster : Forecaster.values()) {
      int count =
          forecaster == Forecaster.CORRECT ? replications() : Math.max(1, replications() / 4);
      out.println("### " + forecaster.title + "\n");
      out.println(
          Words.format(
              "Rejections at a nominal 5%%, in percent of %,d series; a test that is not defined does not reject.\n",
              count));
      out.println(table(forecaster, count));
      out.flush();
    }
  }

  private MarkdownTable table(Forecaster forecaster, int count) {
    List<String> headings = new ArrayList<>(List.of("Test"));
    SETTINGS.forEach(s -> headings.add("n = " + s.rows() + ", " + Words.percent(s.level())));
    List<List<List<TestResult>>> results =
        IntStream.range(0, SETTINGS.size())
            .mapToObj(
                cell ->
                    replicate(cell, count, random -> test(forecaster, SETTINGS.get(cell), random)))
            .toList();
    MarkdownTable table = new MarkdownTable(headings.toArray(String[]::new));
    for (Check check : CHECKS) {
      List<String> line = new ArrayList<>(List.of(check.label()));
      results.forEach(cell -> line.add(rejections(cell, check)));
      table.add(line);
    }
    return table;
  }

  private static String rejections(List<List<TestResult>> cell, Check check) {
    List<Double> pValues =
        cell.stream()
            .flatMap(List::stream)
            .filter(test -> test.test().equals(check.label()) && !Double.isNaN(test.pValue()))
            .map(TestResult::pValue)
            .toList();
    long rejected = pValues.stream().filter(pValue -> pValue < SIGNIFICANCE).count();
    return pValues.isEmpty()
        ? "not defined"
        : Words.format("%.1f", 100.0 * (double) rejected / cell.size());
  }

  private static List<TestResult> test(
      Forecaster forecaster, Setting setting, SplittableRandom random) {
    return Backtest.of("return")
        .withQuantiles(List.of("quantile"))
        .withShortfalls(List.of("shortfall"))
        .withLevels(Levels.of(setting.level()))
        .withSeed(random.nextLong())
        .run(sample(forecaster, setting, random), Execution.sequential())
        .series()
        .get(0)
        .tests();
  }

  private static Table sample(Forecaster forecaster, Setting setting, SplittableRandom random) {
    KnownReturns truth = KnownReturns.draw(setting.rows(), random);
    double level = setting.level();
    double quantile = KnownReturns.quantile(level);
    double z = StandardNormal.quantile(level);
    double shortfall =
        forecaster == Forecaster.THIN_TAIL
            ? -quantile * StandardNormal.density(z) / (level * z)
            : KnownReturns.shortfall(level);
    double[] scales =
        Arrays.stream(truth.volatilities()).map(v -> volatility(forecaster, v)).toArray();
    return Table.of(
        new NumberColumn("return", truth.returns()),
        new NumberColumn("quantile", KnownReturns.times(scales, quantile)),
        new NumberColumn("shortfall", KnownReturns.times(scales, shortfall)));
  }

  private static double volatility(Forecaster forecaster, double truth) {
    return switch (forecaster) {
      case CORRECT, THIN_TAIL -> truth;
      case TOO_SMALL -> 0.8 * truth;
      case STATIC -> 1;
    };
  }
}
