package org.extremereg.core.backtest;

import static org.assertj.core.api.Assertions.assertThat;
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
import org.extremereg.core.score.Benchmark;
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
  void saysThatTheOtherTailIsBreached() {
    assertThat(warnings(VAR.withLevels(Levels.of(0.99)), FAILING))
        .contains("lower tail is breached far more often", "24 exceedances", "red", "level 0.01");
    assertThat(warnings(VAR.withLevels(Levels.of(0.99)).withTail(TailChoice.LOWER), FAILING))
        .contains("holds 99% of the rows");
    Table mirrored = FAILING.with(column("y", 500, t -> -FAILING.numbers("y")[t]));
    assertThat(warnings(LOSSES, mirrored)).contains("upper tail is breached far more often");
    assertThat(warnings(LOSSES, FAILING)).isEmpty();
  }

  @Test
  void saysThatGainsAreTestedEvenIfTheLossesPass() {
    Table passing =
        Table.of(column("P&L", 500, t -> Math.sin(t * t)), column("var", 500, t -> 0.9999));
    Backtest backtest =
        Backtest.of("P&L").withQuantiles(List.of("var")).withLevels(Levels.of(0.99));
    assertThat(warnings(backtest, passing)).contains("gains");
    assertThat(warnings(backtest.withTail(TailChoice.UPPER), passing)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 1e4, 16, 0.01})
  void saysThatTheUnitsDiffer(double factor) {
    assertThat(warnings(LOSSES, FAILING.with(column("var", 500, t -> 0.02 * factor))))
        .contains("different units");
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
      found += warnings(LOSSES, sums).contains("a sum over " + horizon + " rows") ? 1 : 0;
      BacktestResult allowed = LOSSES.withHorizon(horizon).run(sums, Execution.sequential());
      assertThat(allowed.warnings()).noneMatch(warning -> warning.contains("seem to overlap"));
      alarms += allowed.alarm() ? 1 : 0;
    }
    assertThat(found).isGreaterThanOrEqualTo(29);
    assertThat(alarms).isLessThanOrEqualTo(5);
  }

  @Test
  void warnsOfUnderTwoInAHundredSoundForecastsOfAnyShape() {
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
              .warnings()
              .size();
    }
    assertThat(warned).isLessThan(4);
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

  private static String warnings(Backtest backtest, Table table) {
    return String.join(" ", backtest.run(table, Execution.sequential()).warnings());
  }
}
