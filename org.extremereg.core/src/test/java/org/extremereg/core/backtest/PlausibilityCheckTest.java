package org.extremereg.core.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.extremereg.core.testing.Results.column;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.input.Outcomes;
import org.extremereg.core.backtest.input.PlausibilityCheck;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.score.Benchmark;
import org.extremereg.core.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlausibilityCheckTest {
  private static final Backtest VAR = Backtest.of("y").withQuantiles(List.of("var"));
  private static final Backtest LOSSES =
      VAR.withLevels(Levels.of(0.01)).withSign(ForecastSign.OPPOSITE);

  /** Returns in which 24 of 500 losses, and no gain, exceed 0.02. */
  private static final Table FAILING =
      Table.of(
          column("y", 500, t -> t % 21 == 3 ? -0.03 - t * 1e-5 : 0.015 * Math.sin(t * t)),
          column("var", 500, t -> 0.02));

  @Test
  void stopsIfTheOtherTailIsBreached() {
    Backtest upper = VAR.withLevels(Levels.of(0.99));
    assertStops(upper, FAILING, "breached far more often", "24 exceedances", "level 0.01");
    assertStops(upper.withTail(TailChoice.LOWER), FAILING, "holds 99% of the rows");
    assertStops(VAR.withLevels(Levels.of(0.01)), FAILING, "\"opposite\"");
    Table mirrored = FAILING.with(column("y", 500, t -> -FAILING.numbers("y")[t]));
    assertStops(LOSSES, mirrored, "upper tail is breached far more often");
    assertThat(exceedances(upper, mirrored)).isEqualTo(24);
    assertThat(exceedances(upper.withTail(TailChoice.UPPER), FAILING)).isZero();
    assertThat(warnings(LOSSES, FAILING)).isEmpty();
  }

  @Test
  void stopsIfGainsAreTestedEvenIfTheLossesPass() {
    Table passing =
        Table.of(column("P&L", 500, t -> Math.sin(t * t)), column("var", 500, t -> 0.9999));
    Backtest backtest =
        Backtest.of("P&L").withQuantiles(List.of("var")).withLevels(Levels.of(0.99));
    assertStops(backtest, passing, "gains");
    assertThat(warnings(backtest.withTail(TailChoice.UPPER), passing)).isEmpty();
  }

  @Test
  void readsPercentBesideFractionsAndStopsAtOtherUnits() {
    assertThat(exceedances(LOSSES, FAILING.with(column("var", 500, t -> 2)))).isEqualTo(24);
    assertThat(
            exceedances(LOSSES, FAILING.with(column("y", 500, t -> 100 * FAILING.numbers("y")[t]))))
        .isEqualTo(24);
    for (double factor : new double[] {1e4, 16, 1e-4}) {
      assertStops(
          LOSSES,
          FAILING.with(column("var", 500, t -> (0.02 + 1e-6 * t) * factor)),
          "different units");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void stopsAtAForecastThatKnowsItsOwnDayAndAtNoOther(boolean weighted) {
    int found = 0;
    for (int seed = 0; seed < 40; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[] y = column("", 1_000, t -> random.nextGaussian()).values();
      double[] q = new double[y.length];
      double variance = 1;
      for (int t = 0; t < y.length; t++) {
        variance = 0.94 * variance + 0.06 * y[t] * y[t];
        q[t] =
            weighted || t < 100
                ? 2.3263 * Math.sqrt(weighted ? variance : 1)
                : -Arrays.stream(y, t - 99, t + 1).sorted().toArray()[1];
      }
      int from = 100;
      Table same =
          Table.of(column("y", 900, t -> y[from + t]), column("var", 900, t -> q[from + t]));
      found += stopsAtOwnRow(same) ? 1 : 0;
      assertThat(stopsAtOwnRow(same.with(column("var", 900, t -> q[from + t - 1])))).isFalse();
      if (seed == 0) {
        assertThat(exceedances(LOSSES.withSign(ForecastSign.NEXT), same))
            .isEqualTo(IntStream.range(from + 1, 1_000).filter(t -> -y[t] > q[t - 1]).count());
      }
    }
    assertThat(found).isEqualTo(40);
  }

  @Test
  void reportedFaultsGetTheRightTest() {
    Backtest sameDay = Backtest.of("ret").withQuantiles(List.of("VaR")).withLevels(Levels.of(0.01));
    assertStops(sameDay, SharedData.fault("var-same-day"), "\"next\"");
    assertThat(exceedances(sameDay.withSign(ForecastSign.NEXT), SharedData.fault("var-same-day")))
        .isEqualTo(67);
    Backtest desk =
        Backtest.of("pnl").withQuantiles(List.of("var")).withSign(ForecastSign.OPPOSITE);
    assertThat(run(desk.withLevels(Levels.of(0.01)), SharedData.fault("absent-var")).variables())
        .containsEntry("backtest_exceedances", 4)
        .containsEntry("backtest_traffic_light", "red")
        .containsEntry("backtest_recent_traffic_light", "red");
    Backtest shortfall = desk.withLevels(Levels.of(0.025)).withShortfalls(List.of("es"));
    assertThat(run(shortfall, SharedData.fault("es-equals-var")).anytimeAlarm()).isTrue();
    Backtest returns = Backtest.of("return").withQuantiles(List.of("VaR99"));
    assertStops(returns.withLevels(Levels.of(0.99)), SharedData.fault("var99-gains"), "gains");
    Backtest losses = returns.withLevels(Levels.of(0.01)).withSign(ForecastSign.OPPOSITE);
    assertThat(exceedances(losses, SharedData.fault("var99-gains"))).isEqualTo(24);
    assertThat(exceedances(losses, SharedData.fault("var-percent"))).isEqualTo(24);
    BacktestResult overlapping =
        run(
            Backtest.of("r10").withQuantiles(List.of("var")).withLevels(Levels.of(0.01)),
            SharedData.fault("overlapping-var"));
    assertThat(overlapping.plan().horizon()).isEqualTo(10);
    assertThat(overlapping.alarm()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 10, 21})
  void findsTheOverlapAndAllowsForIt(int horizon) {
    int alarms = 0;
    int found = 0;
    for (int seed = 0; seed < 30; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[] daily = column("", 1_100, t -> random.nextGaussian()).values();
      Table sums =
          Table.of(
              column("y", 1_000, t -> Arrays.stream(daily, t, t + horizon).sum()),
              column("var", 1_000, t -> 2.3263 * Math.sqrt(horizon)));
      BacktestResult allowed = run(LOSSES, sums);
      found += allowed.plan().horizon() == horizon ? 1 : 0;
      alarms += allowed.alarm() ? 1 : 0;
    }
    assertThat(found).isGreaterThanOrEqualTo(29);
    assertThat(alarms).isLessThanOrEqualTo(5);
  }

  @Test
  void passesSoundForecastsOfAnyShape() {
    int warned = 0;
    for (int seed = 0; seed < 200; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[] y = new double[300];
      for (int t = 1; t < y.length; t++) {
        double shock = random.nextGaussian();
        y[t] =
            switch (seed % 4) {
              case 0 -> shock / Math.sqrt(random.nextExponential());
              case 1 -> Math.exp(2 * shock);
              case 2 -> 0.8 * y[t - 1] + shock;
              default -> 5 * Math.sin(t * Math.PI / 6) + shock;
            };
      }
      TailLevel level = TailChoice.AUTO.at(0.95);
      double[] q = column("", 300, t -> Benchmark.of(level, y, null).quantile()).values();
      BacktestPlan plan = VAR.withLevels(Levels.of(0.95)).plan(FAILING.schema());
      Outcomes outcomes = Outcomes.facing(level, y, q, new double[0]);
      warned +=
          new PlausibilityCheck(plan, plan.forecasts().get(0), outcomes, TailChoice.AUTO)
              .messages()
              .size();
    }
    assertThat(warned).isZero();
  }

  @Test
  void putsNewestFirstRowsInOrderUnasked() {
    Table dated =
        FAILING.with(new DateColumn("date", column("", 500, t -> t * 86_400_000.0).values()));
    BacktestResult reversed =
        LOSSES.run(
            dated.select(IntStream.range(0, 500).map(t -> 499 - t).toArray()),
            Execution.sequential());
    assertThat(reversed.series().get(0).tests())
        .isEqualTo(
            LOSSES.withOrder("date").run(dated, Execution.sequential()).series().get(0).tests());
  }

  @Test
  void takesMissingValueCodes() {
    Table coded = FAILING.with(column("y", 500, t -> t % 50 == 0 ? -999 : FAILING.numbers("y")[t]));
    assertThat(LOSSES.run(coded, Execution.sequential()).series().get(0).rows()).isEqualTo(490);
    assertThat(
            LOSSES
                .withMissingValueCodes("-999")
                .run(coded, Execution.sequential())
                .series()
                .get(0)
                .rows())
        .isEqualTo(490);
  }

  private static boolean stopsAtOwnRow(Table table) {
    BacktestPlan plan = LOSSES.plan(table.schema());
    Forecast forecast = plan.forecasts().get(0);
    double[] quantile = Arrays.stream(table.numbers("var")).map(loss -> -loss).toArray();
    Outcomes outcomes =
        Outcomes.facing(forecast.level(), table.numbers("y"), quantile, new double[0]);
    return new PlausibilityCheck(plan, forecast, outcomes, TailChoice.AUTO)
        .messages().stream().anyMatch(message -> message.summary().contains("its own row"));
  }

  private static BacktestResult run(Backtest backtest, Table table) {
    return backtest.run(table, Execution.sequential());
  }

  private static long exceedances(Backtest backtest, Table table) {
    return run(backtest, table).series().get(0).exceedances().length;
  }

  private static void assertStops(Backtest backtest, Table table, String... words) {
    assertThatThrownBy(() -> run(backtest, table))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  private static String warnings(Backtest backtest, Table table) {
    return String.join(" ", backtest.run(table, Execution.sequential()).warnings());
  }
}
