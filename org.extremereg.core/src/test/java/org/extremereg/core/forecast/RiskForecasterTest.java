package org.extremereg.core.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.column;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.Backtest;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RiskForecasterTest {
  private static final int ROWS = 620;
  private static final Table PRICES =
      ExampleData.named("prices").table().select(IntStream.range(0, ROWS).toArray());
  private static final double[] CLOSE = PRICES.numbers("close");
  private static final RiskForecaster DEFAULTS = RiskForecaster.of("close");
  private static final String VAR = "VaR 99% (close)";

  @Test
  void theSummaryHoldsEachWarningAsItIsPrinted() {
    Table slip = PRICES.with(column("close", ROWS, t -> t == 400 ? 4 * CLOSE[t] : CLOSE[t]));
    ForecastResult result = run(DEFAULTS.withMethod(ForecastMethod.HISTORICAL), slip);
    assertThat(result.warnings()).isNotEmpty();
    assertThat(result.summary().column("Value").asCategories().categories())
        .containsAll(result.warnings());
  }

  @ParameterizedTest
  @CsvSource({
    "HISTORICAL,1",
    "EWMA,1",
    "GARCH,1",
    "REGRESSION,1",
    "HAR,1",
    "AVERAGE,1",
    "COMBINED,1",
    "COMBINED,5"
  })
  void noForecastDependsOnItsOwnRowOrALaterOne(ForecastMethod method, int horizon) {
    RiskForecaster forecaster =
        DEFAULTS.withMethod(method).withHorizon(horizon).withFeatures(List.of("x"));
    Table table = PRICES.with(column("x", ROWS, t -> Math.sin(t * t)));
    Table before = run(forecaster, table).appended();
    for (int cut : new int[] {251, 437}) {
      Table changed =
          table
              .with(
                  column(
                      "close",
                      ROWS,
                      t -> t < cut ? CLOSE[t] : CLOSE[t] * (1 + 0.05 * Math.cos(t * t))))
              .with(column("x", ROWS, t -> t < cut ? Math.sin(t * t) : 1e6 * t));
      double[] after =
          run(forecaster, changed).appended().numbers("Expected shortfall 0.01 (close)");
      double[] original = before.numbers("Expected shortfall 0.01 (close)");
      assertThat(Arrays.copyOf(after, cut + horizon))
          .isEqualTo(Arrays.copyOf(original, cut + horizon));
      assertThat(after[cut + horizon]).isNotEqualTo(original[cut + horizon]);
    }
    // What was forecast for the next period stays on record when its rows arrive.
    Table shorter = run(forecaster, table.select(IntStream.range(0, 437).toArray())).appended();
    assertThat(shorter.numbers(VAR)[437]).isEqualTo(before.numbers(VAR)[436 + horizon]);
  }

  @Test
  void keepsTheRowsAndAddsTheNextPeriodInTheTargetsUnits() {
    ForecastResult result = run(DEFAULTS, PRICES);
    Table all = result.predictions(PRICES);
    assertThat(result.warnings()).isEmpty();
    assertThat(result.appended().schema()).isEqualTo(result.plan().appendedSchema());
    assertThat(result.tests().schema()).isEqualTo(result.plan().testsSchema());
    assertThat(result.scores().schema()).isEqualTo(result.plan().scoresSchema());
    assertThat(all.column("Forecast note").text(ROWS)).isEqualTo("Next period");
    assertThat(all.column("Forecast note").text(250)).isEqualTo("Too few earlier rows");
    double loss = all.numbers(VAR)[ROWS];
    assertThat(all.numbers("Quantile 0.01 (close)")[ROWS])
        .isCloseTo(CLOSE[ROWS - 1] * (1 - loss / 100), within(1e-9));
    assertThat(result.variables())
        .containsEntry("forecast_var", loss)
        .containsEntry("forecast_alarm", false);
    assertThat(ForecastResult.placeholders(result.plan()).keySet())
        .isEqualTo(result.variables().keySet());
    assertThat(Backtest.of("close").run(all, Execution.sequential()).series().get(1).exceedances())
        .isEqualTo(result.series().get(0).record().get(1).exceedances());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-9, 1e12})
  void returnsAndTotalsInAnyUnitGiveTheRiskOfTheirPrices(double unit) {
    double logLoss = -100 * Math.log1p(-next(DEFAULTS, PRICES) / 100);
    Table returns =
        PRICES.with(
            column(
                "close",
                ROWS,
                t -> t == 0 ? Double.NaN : unit * 100 * Math.log(CLOSE[t] / CLOSE[t - 1])));
    Table totals =
        PRICES.with(column("close", ROWS, t -> unit * 100 * Math.log(CLOSE[t] / CLOSE[120])));
    assertThat(run(DEFAULTS, returns).series().get(0).input()).isEqualTo(ForecastInput.RETURNS);
    assertThat(next(DEFAULTS, returns) / unit).isCloseTo(logLoss, withinPercentage(1e-4));
    assertThat(next(DEFAULTS, totals) / unit).isCloseTo(logLoss, withinPercentage(1e-4));
    Table losses = returns.with(column("close", ROWS, t -> -returns.numbers("close")[t]));
    assertThat(next(DEFAULTS.withTail(TailChoice.UPPER), losses))
        .isEqualTo(next(DEFAULTS, returns));
  }

  @ParameterizedTest
  @ValueSource(strings = {"99% VaR", "0.01", "0.99", "VaR99", "1%", "ES 99 %", "99"})
  void everyWordingLeadsToTheLossTail(String text) {
    assertThat(
            DEFAULTS
                .withLevels(ForecastOptions.parseLevels(text))
                .plan(PRICES.schema())
                .options()
                .tailLevels())
        .containsExactly(new TailLevel(0.01, Tail.LOWER));
  }

  @Test
  void forecastsEachGroupInAnyRowOrderOnAnyThreads() {
    int rows = 2 * ROWS + 30;
    Table panel =
        PRICES
            .select(IntStream.range(0, rows).map(t -> t % ROWS).toArray())
            .with(
                TextColumn.of(
                    "ticker", IntStream.range(0, rows).mapToObj(t -> "T" + t / ROWS).toList()))
            .select(IntStream.range(0, rows).map(t -> t * 151 % rows).toArray());
    ForecastResult result =
        DEFAULTS.withGroup("ticker").withOrder("date").run(panel, Execution.of(3, Monitor.NONE));
    double[] alone = run(DEFAULTS, PRICES).appended().numbers(VAR);
    double[] together = result.appended().numbers(VAR);
    double[] expected =
        column("", rows, t -> t * 151 % rows < 2 * ROWS ? alone[t * 151 % rows % ROWS] : Double.NaN)
            .values();
    assertThat(Arrays.copyOf(together, rows)).isEqualTo(expected);
    assertThat(together[rows + 1]).isEqualTo(alone[ROWS]);
    assertThat(result.predictions(panel).column("ticker").text(rows + 1)).isEqualTo("T1");
    assertThat(result.failures().get("T2")).contains("30 periods");
    assertRefused(DEFAULTS.withOrder("date"), panel, "not one series");
  }

  @Test
  void rowsThatWereAppendedTwiceCountOnce() {
    int copies = 30;
    Table twice =
        PRICES.select(
            IntStream.range(0, ROWS + copies).map(t -> t < ROWS ? t : t - copies).toArray());
    assertThat(next(DEFAULTS, twice)).isEqualTo(next(DEFAULTS, PRICES));
    assertThat(String.join(" ", run(DEFAULTS.withOrder("date"), twice).warnings()))
        .contains("Skipped " + copies + " rows with the same time")
        .doesNotContain("separate periods");
  }

  @Test
  void aLongStandstillDoesNotMakeRiskVanish() {
    Table halted = PRICES.with(column("close", ROWS, t -> CLOSE[Math.min(t, 500)]));
    assertRefused(DEFAULTS, halted, "has not moved for its last 119 rows");
    RiskForecaster asked = DEFAULTS.withInput(ForecastInput.PRICES);
    assertThat(run(asked, halted).warnings()).singleElement().asString().contains("as of");
    assertThat(next(asked, halted))
        .isGreaterThan(0.6 * next(DEFAULTS, PRICES.select(IntStream.range(0, 501).toArray())));
    assertThat(next(DEFAULTS, PRICES.with(column("close", ROWS, t -> CLOSE[Math.max(t, 300)]))))
        .isPositive();
  }

  @Test
  void warnsOfSlipsAndShortHistories() {
    assertThat(warnings(DEFAULTS, t -> t == 40 ? 0 : CLOSE[t])).contains("is zero");
    assertThat(warnings(DEFAULTS, t -> t == 400 ? Double.NaN : CLOSE[t])).contains("Skipped 1 row");
    assertThat(warnings(DEFAULTS.withInput(ForecastInput.RETURNS), t -> CLOSE[t]))
        .contains("as a price");
    for (int rows : new int[] {101, 251, 252, 253}) {
      ForecastResult result = run(DEFAULTS, PRICES.select(IntStream.range(0, rows).toArray()));
      assertThat(result.series().get(0).next().get(0).valueAtRisk()).isPositive();
      assertThat(result.warnings().isEmpty()).isEqualTo(result.tests().rows() > 0);
    }
  }

  @Test
  void refusesWhatItCannotRead() {
    assertRefused(
        DEFAULTS,
        PRICES.with(column("close", ROWS, t -> 2 + Math.sin(t * t))),
        "no negative value");
    assertRefused(DEFAULTS, PRICES.with(column("close", ROWS, t -> 7)), "never changes");
    assertRefused(DEFAULTS, PRICES.select(new int[0]), "no rows");
    assertRefused(
        DEFAULTS.withInput(ForecastInput.PRICES),
        PRICES.with(column("close", ROWS, t -> Math.sin(t * t))),
        "\"returns\"");
    assertRefused(
        DEFAULTS.withMissing(MissingValues.FAIL),
        PRICES.with(column("close", ROWS, t -> t == 4 ? Double.NaN : CLOSE[t])),
        "data row 5");
    assertThatThrownBy(() -> DEFAULTS.withWindow(20)).hasMessageContaining("window");
  }

  @Test
  void aFeatureThatForetellsRiskIsTakenFromTheRowBefore() {
    SplittableRandom random = new SplittableRandom(1);
    double[] risk = random.doubles(1_501, 1, 5).toArray();
    Table table =
        Table.of(
            column("close", 1_500, t -> risk[t] * random.nextGaussian()),
            column("tomorrow", 1_500, t -> t < 100 ? Double.NaN : 1e9 + risk[t + 1]),
            column("constant", 1_500, t -> 3));
    SeriesForecast forecast =
        run(DEFAULTS.withFeatures(List.of("tomorrow", "constant")), table).series().get(0);
    assertThat(forecast.weights().get(ForecastMethod.REGRESSION)).isGreaterThan(0.9);
    assertThat(forecast.next().get(1).valueAtRisk())
        .isCloseTo(1.96 * risk[1_500], withinPercentage(20));
  }

  @Test
  void levelsStayInOrderWhateverTheSeries() {
    Levels levels = Levels.of(0.0001, 0.001, 0.01, 0.05, 0.3);
    for (int seed = 0; seed < 24; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int kind = seed % 4;
      Table table =
          Table.of(
              column(
                  "close",
                  420,
                  t ->
                      switch (kind) {
                        case 0 -> Math.tan(Math.PI * random.nextDouble());
                        case 1 -> random.nextInt(-1, 2);
                        case 2 -> random.nextInt(50) == 0 ? -30 : 1;
                        default -> random.nextGaussian() * (t < 300 ? 1e-4 : 1e4);
                      }));
      RiskForecaster forecaster =
          DEFAULTS
              .withInput(ForecastInput.RETURNS)
              .withLevels(levels)
              .withHorizon(1 + seed / 20)
              .withWindow(100 + 20 * seed);
      List<NextRisk> next = run(forecaster, table).series().get(0).next();
      assertThat(next)
          .allMatch(
              one ->
                  Double.isFinite(one.expectedShortfall())
                      && one.expectedShortfall() >= one.valueAtRisk());
      assertThat(next).isSortedAccordingTo(Comparator.comparingDouble(one -> -one.valueAtRisk()));
    }
  }

  @Test
  void canBeCancelled() {
    Monitor cancelling =
        new Monitor() {
          private volatile boolean started;

          @Override
          public void progress(double fraction, String phase) {
            started |= fraction > 0;
          }

          @Override
          public boolean isCancelled() {
            return started;
          }
        };
    assertThatThrownBy(() -> DEFAULTS.run(PRICES, Execution.of(1, cancelling)))
        .isInstanceOf(CancellationException.class);
  }

  private static ForecastResult run(RiskForecaster forecaster, Table table) {
    return forecaster.run(table, Execution.sequential());
  }

  private static double next(RiskForecaster forecaster, Table table) {
    return run(forecaster, table).series().get(0).next().get(0).valueAtRisk();
  }

  private static String warnings(RiskForecaster forecaster, IntToDoubleFunction close) {
    return String.join(" ", run(forecaster, PRICES.with(column("close", ROWS, close))).warnings());
  }

  private static void assertRefused(RiskForecaster forecaster, Table table, String message) {
    assertThatThrownBy(() -> run(forecaster, table))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
