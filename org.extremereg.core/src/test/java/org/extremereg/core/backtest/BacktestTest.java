package org.extremereg.core.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.core.backtest.BacktestReferenceTest.LOWER;
import static org.extremereg.core.testing.Results.column;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.suite.DynamicQuantile;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacktestTest {
  private static final Table TABLE = BacktestReferenceTest.forecasts(0);
  private static final int ROWS = TABLE.rows();

  @Test
  void raisesTheAlarmForUnderstatedRiskAlone() {
    assertThat(run(LOWER, TABLE).variables())
        .containsEntry("backtest_alarm", false)
        .containsEntry("backtest_traffic_light", "green")
        .containsEntry("backtest_exceedances", 30);
    BacktestResult bold = run(LOWER, mapped(v -> v + 1, "q", "e"));
    assertThat(bold.variables())
        .containsEntry("backtest_alarm", true)
        .containsEntry("backtest_traffic_light", "red")
        .containsEntry("backtest_verdict", "Alarm: the forecasts are exceeded too often.");
    BacktestResult cautious = run(LOWER, mapped(v -> v - 1, "q", "e"));
    assertThat(cautious.alarm()).isFalse();
    assertThat(result(cautious, Check.KUPIEC).verdict()).contains("overstate");
    BacktestResult shallow =
        run(LOWER, TABLE.with(column("e", ROWS, t -> TABLE.numbers("q")[t] - 0.1)));
    assertThat(shallow.trafficLight()).isEqualTo(TrafficLight.GREEN);
    assertThat(shallow.verdict()).startsWith("Alarm:").contains("shortfall");
  }

  @Test
  void raisesTheAlarmForTheRightNumberOfExceedancesInOneCluster() {
    Table table =
        Table.of(column("y", ROWS, t -> t / 30 == 9 ? -2 : 0), column("q", ROWS, t -> -1));
    BacktestResult result = run(LOWER.withShortfalls(List.of()), table);
    assertThat(result.verdict()).contains("can be predicted");
    assertThat(result(result, Check.INDEPENDENCE).verdict())
        .startsWith("Evidence")
        .contains("clusters");
    assertThat(result(result, Check.DYNAMIC_QUANTILE).degreesOfFreedom()).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({"-100,false,no exceedance", "100,true,every row"})
  void givesWhatIsDefinedWithNoExceedanceOrNothingElse(double shift, boolean alarm, String reason) {
    BacktestResult result =
        run(shift > 0 ? LOWER : LOWER.withTail(TailChoice.LOWER), mapped(v -> v + shift, "q", "e"));
    assertThat(result.alarm()).isEqualTo(alarm);
    assertThat(result(result, Check.KUPIEC).statistic())
        .isCloseTo(-2 * ROWS * Math.log(alarm ? 0.05 : 0.95), within(1e-9));
    assertThat(result(result, Check.DYNAMIC_QUANTILE).verdict()).contains(reason);
    assertThat(result.series().get(0).tests())
        .hasSize(Check.values().length)
        .allMatch(test -> Double.isFinite(test.statistic()) != test.verdict().startsWith("Not "));
    assertThat(result.variables().keySet())
        .isEqualTo(BacktestResult.placeholders(result.plan()).keySet());
  }

  @Test
  void readsBothTailsAndBothSigns() {
    List<Double> expected = statistics(run(LOWER, TABLE));
    assertThat(statistics(run(LOWER.withLevels(Levels.of(0.95)), mapped(v -> -v, "y", "q", "e"))))
        .isEqualTo(expected);
    assertThat(statistics(run(LOWER.withSign(ForecastSign.OPPOSITE), mapped(v -> -v, "q", "e"))))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"1e-9,0", "1e12,0", "1,1e9"})
  void ignoresScaleAndShift(double scale, double shift) {
    BacktestResult moved = run(LOWER, mapped(v -> v * scale + shift, "y", "q", "e"));
    assertThat(pValues(moved)).containsExactly(pValues(run(LOWER, TABLE)), within(1e-5));
  }

  @Test
  void testsEachGroupInTimeOrderOnAnyThreads() {
    List<String> desks =
        IntStream.range(0, 2 * ROWS + 1).mapToObj(t -> "desk " + t / ROWS).toList();
    Table panel =
        TABLE
            .select(
                IntStream.range(0, desks.size()).map(t -> t < 2 * ROWS ? t % ROWS : -1).toArray())
            .with(TextColumn.of("desk", desks))
            .with(column("day", desks.size(), t -> t % ROWS))
            .select(IntStream.range(0, desks.size()).map(t -> t * 151 % desks.size()).toArray());
    BacktestResult result =
        LOWER.withGroup("desk").withOrder("day").run(panel, Execution.of(3, Monitor.NONE));
    assertThat(result.series().get(1).tests()).isEqualTo(run(LOWER, TABLE).series().get(0).tests());
    assertThat(result.series().get(2).tests()).allMatch(t -> t.verdict().startsWith("Not tested"));
    assertThat(result.tests().schema()).isEqualTo(result.plan().testsSchema());
    assertThat(result.tests().column("Group").text(Check.values().length)).isEqualTo("desk 1");
    assertThat(result.warnings()).allMatch(warning -> warning.startsWith("Group \"desk 2\""));
  }

  @Test
  void skipsIncompleteRowsOrFails() {
    Table holed = TABLE.with(column("e", ROWS, t -> t == 7 ? Double.NaN : TABLE.numbers("e")[t]));
    assertThat(String.join(" ", run(LOWER, holed).warnings())).contains("Skipped 1 row");
    assertRefused(LOWER.withMissing(MissingValues.FAIL), holed, "data row 8");
    assertRefused(LOWER, mapped(v -> Double.NaN, "q"), "No row has both");
    assertRefused(LOWER, TABLE.select(new int[0]), "no rows");
    assertRefused(LOWER, mapped(v -> v * 1e300, "e"), "\"e\" are too large");
  }

  @Test
  void survivesSeriesOfAFewRows() {
    Table table = mapped(v -> v + 2, "q", "e");
    for (int rows = 1; rows < 25; rows++) {
      BacktestResult result =
          run(LOWER.withTail(TailChoice.LOWER), table.select(IntStream.range(0, rows).toArray()));
      assertThat(result.warnings()).anyMatch(warning -> warning.contains("can tell little"));
      assertThat(result.series().get(0).tests()).noneMatch(t -> t.pValue() < 0 || t.pValue() > 1);
    }
  }

  @Test
  void findsThePredictorsColumnsAndRefusesToGuessAtOthers() {
    Table predicted =
        Table.of(
            TABLE.column("y"),
            TABLE.column("q").renamed("Quantile 0.05 (y)"),
            TABLE.column("q").renamed("Quantile 0.05 (y) lower bound"),
            TABLE.column("q").renamed("Quantile 0.5 (other)"),
            TABLE.column("q").renamed("Quantile 0.9 (y)"),
            TABLE.column("e").renamed("Expected shortfall 0.05 (y)"));
    BacktestResult result = run(Backtest.of("y"), predicted);
    assertThat(result.series()).hasSize(2);
    assertThat(result.series().get(0).tests()).isEqualTo(run(LOWER, TABLE).series().get(0).tests());
    assertThat(result.verdict()).isEqualTo("Alarm in 1 of 2 series: \"level 0.9\".");
    assertRefused(Backtest.of("y").withLevels(Levels.of(0.2)), predicted, "Quantile 0.2 (y)");
    assertRefused(Backtest.of("y"), TABLE, "No quantile forecast column");
    assertRefused(Backtest.of("y").withQuantiles(List.of("q")), TABLE, "one level");
    assertRefused(LOWER.withShortfalls(List.of("q")), TABLE, "chosen twice");
    assertRefused(LOWER.withQuantiles(List.of("e")).withShortfalls(List.of("q")), TABLE, "swapped");
  }

  @Test
  void testsTheForecastsOfTwoModels() {
    Table twice =
        Table.of(
            TABLE.column("y"),
            TABLE.column("q").renamed("Quantile 0.05 (y)"),
            TABLE.column("e").renamed("Quantile 0.05 (y) (#1)"));
    BacktestResult result = run(Backtest.of("y"), twice);
    assertThat(result.series().get(1).tests())
        .isEqualTo(
            run(LOWER.withQuantiles(List.of("e")).withShortfalls(List.of()), TABLE)
                .series()
                .get(0)
                .tests());
    assertThat(result.tests().schema()).isEqualTo(result.plan().testsSchema());
    assertThat(result.tests().column("Forecast").text(result.tests().rows() - 1))
        .isEqualTo("Quantile 0.05 (y) (#1)");
  }

  @Test
  void saysHowManyOfManySeriesCouldRaiseAFalseAlarm() {
    Table desks = mapped(v -> v + 100, "q").with(column("desk", ROWS, t -> t % 40));
    assertThat(
            run(LOWER.withShortfalls(List.of()).withTail(TailChoice.LOWER).withGroup("desk"), desks)
                .verdict())
        .startsWith("Alarm in 40 of 40")
        .endsWith("could give about 2 by chance.");
  }

  @Test
  void twoCloseExceedancesOfAFitAreNoEvidenceButARunOfThemIs() {
    // Two of three random rows in 250 lie within 10 of each other about one time in five.
    assertThat(
            DynamicQuantile.ofFit(250, new int[] {40, 47, 180}, 10, 1, Execution.sequential())
                .pValue())
        .isBetween(0.1, 0.3);
    assertThat(
            DynamicQuantile.ofFit(250, new int[] {40, 41, 42}, 10, 1, Execution.sequential())
                .pValue())
        .isLessThan(0.01);
  }

  private static BacktestResult run(Backtest backtest, Table table) {
    return backtest.run(table, Execution.sequential());
  }

  private static TestResult result(BacktestResult result, Check check) {
    return result.series().get(0).result(check).orElseThrow();
  }

  private static List<Double> statistics(BacktestResult result) {
    return result.series().get(0).tests().stream().map(TestResult::statistic).toList();
  }

  private static double[] pValues(BacktestResult result) {
    return result.tests().numbers("P-value");
  }

  private static Table mapped(DoubleUnaryOperator change, String... names) {
    Table table = TABLE;
    for (String name : names) {
      table = table.with(column(name, ROWS, t -> change.applyAsDouble(TABLE.numbers(name)[t])));
    }
    return table;
  }

  private static void assertRefused(Backtest backtest, Table table, String message) {
    assertThatThrownBy(() -> run(backtest, table))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
