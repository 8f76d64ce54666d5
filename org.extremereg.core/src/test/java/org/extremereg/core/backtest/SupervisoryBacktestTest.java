package org.extremereg.core.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.extremereg.core.testing.Results.column;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.suite.Coverage;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.run.Execution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SupervisoryBacktestTest {
  private static final double DAY = 86_400_000;

  /** Table 2 of the framework of 1996, and Table 1 of MAR32.9. */
  @ParameterizedTest
  @CsvSource({
    "0,3,1.5,green",
    "4,3,1.5,green",
    "5,3.4,1.7,yellow",
    "6,3.5,1.76,yellow",
    "7,3.65,1.83,yellow",
    "8,3.75,1.88,yellow",
    "9,3.85,1.92,yellow",
    "10,4,2,red",
    "20,4,2,red"
  })
  void multipliersFollowTheLastYearAlone(int count, double old, double frtb, String zone) {
    Table table =
        desk(400, DAY, t -> t == 149 || (t >= 150 && t % 10 == 0 && t < 150 + 10 * count));
    assertThat(run(at(0.01), table).variables())
        .containsEntry("backtest_multiplier", old)
        .containsEntry("backtest_frtb_multiplier", frtb)
        .containsEntry("backtest_recent_traffic_light", zone);
  }

  @ParameterizedTest
  @CsvSource({"0.01,12,kept", "0.01,13,breached", "0.025,30,kept", "0.025,31,breached"})
  void aDeskMayReachItsLimit(double level, int count, String outcome) {
    BacktestResult result = run(at(level), desk(250, DAY, t -> t % 8 == 1 && t < 8 * count));
    assertThat(result.variables()).containsEntry("backtest_desk_limit", outcome);
    assertThat(result.tests().column("Verdict").text(result.tests().rows() - 1))
        .startsWithIgnoringCase(outcome);
  }

  @Test
  void onlyOneDayForecastsAt99PercentAreBasels() {
    Table daily = desk(300, DAY, t -> t % 90 == 7);
    assertThat(names(run(at(0.01), daily)))
        .contains("Basel traffic light", "Basel multiplier (1996)", "FRTB multiplier");
    assertThat(names(run(at(0.025), daily))).contains("FRTB desk limit");
    List<BacktestResult> others =
        List.of(
            run(at(0.025), daily),
            run(at(0.05), daily),
            run(
                at(0.01),
                daily
                    .with(column("pnl", 300, t -> 5 + daily.numbers("pnl")[t]))
                    .with(column("var", 300, t -> -4))),
            run(at(0.01).withHorizon(10), daily),
            run(at(0.01), daily.keep(List.of("pnl", "var"))),
            run(at(0.01), desk(300, 7 * DAY, t -> t % 90 == 7)),
            run(at(0.01), desk(300, DAY / 24, t -> t % 90 == 7)));
    for (BacktestResult other : others) {
      assertThat(names(other)).contains("Traffic light").noneMatch(name -> name.contains("Basel"));
      assertThat(other.variables()).containsEntry("backtest_multiplier", Double.NaN);
    }
    assertThat(run(at(0.01), desk(249, DAY, t -> t == 7)).variables())
        .containsEntry("backtest_multiplier", Double.NaN);
  }

  @Test
  void aDayWithoutAForecastIsAnExceptionWithItsDate() {
    Table table =
        desk(250, DAY, t -> t == 1 || t == 40)
            .with(column("var", 250, t -> t >= 2 && t < 10 ? Double.NaN : 1));
    BacktestResult result = run(at(0.01), table);
    assertThat(result.alarm()).isFalse();
    assertThat(result.variables()).containsEntry("backtest_multiplier", 4.0);
    assertThat(result.variables().get("backtest_exception_dates"))
        .asString()
        .startsWith("1970-01-02, 1970-01-03, ")
        .endsWith("1970-01-10, 1970-02-10");
    assertThat(result.verdict())
        .isEqualTo(
            "Red light: 10 exceedances of \"var\" in 250 days, where 2.5 are expected; that counts 8 days without a forecast.");
    assertThat(run(at(0.025), table).series().get(0).recent().exceedances()).hasSize(10);
  }

  @Test
  void noAlarmIsSaidOnlyIfEveryLightIsGreen() {
    int yellow = 0;
    for (int seed = 0; seed < 40; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      BacktestResult result = run(at(0.01), desk(500, DAY, t -> random.nextDouble() < 0.015));
      BacktestSeries one = result.series().get(0);
      boolean green =
          one.trafficLight() == TrafficLight.GREEN
              && one.recentTrafficLight() == TrafficLight.GREEN
              && !result.anytimeAlarm();
      assertThat(result.anytimeVerdict().startsWith("No alarm")).isEqualTo(green);
      assertThat(result.verdict().startsWith("No alarm")).isEqualTo(green && !result.alarm());
      yellow += result.anytimeVerdict().startsWith("Yellow light: ") ? 1 : 0;
    }
    assertThat(yellow).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"60,1,GREEN", "250,2,GREEN", "10,20,YELLOW"})
  void overlappingPeriodsAreNotYellowWithFewerExceedancesThanExpected(
      int horizon, int exceedances, TrafficLight light) {
    int[] rows = IntStream.range(0, exceedances).toArray();
    assertThat(new Coverage(250, rows, 0.01, horizon).trafficLight()).isEqualTo(light);
  }

  /** Rows a {@code step} of milliseconds apart, whose value at risk is 1. */
  private static Table desk(int rows, double step, IntPredicate exceeded) {
    SplittableRandom random = new SplittableRandom(1);
    return Table.of(
        new DateColumn("date", column("", rows, t -> t * step).values()),
        column(
            "pnl",
            rows,
            t -> exceeded.test(t) ? -1.1 - random.nextDouble() : random.nextDouble(-0.9, 0.9)),
        column("var", rows, t -> 1));
  }

  private static Backtest at(double level) {
    return Backtest.of("pnl")
        .withQuantiles(List.of("var"))
        .withLevels(Levels.of(level))
        .withSign(ForecastSign.OPPOSITE)
        .withTail(TailChoice.LOWER);
  }

  private static BacktestResult run(Backtest backtest, Table table) {
    return backtest.run(table, Execution.sequential());
  }

  private static List<String> names(BacktestResult result) {
    return result.series().get(0).tests().stream().map(TestResult::test).toList();
  }
}
