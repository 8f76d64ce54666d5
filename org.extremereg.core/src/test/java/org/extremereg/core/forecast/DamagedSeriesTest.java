package org.extremereg.core.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.Backtest;
import org.extremereg.core.backtest.BacktestResult;
import org.extremereg.core.backtest.ScoreResult;
import org.extremereg.core.backtest.Scorer;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.data.time.TimeOrder;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged series gives the risk of the sound one, or a stop with a way past it. */
class DamagedSeriesTest {
  private static final int ROWS = 620;
  private static final int AT = 600;
  private static final Table PRICES =
      ExampleData.named("prices").table().select(IntStream.range(0, ROWS).toArray());
  private static final double[] CLOSE = PRICES.numbers("close");
  private static final RiskForecaster DEFAULTS = RiskForecaster.of("close");
  private static final RiskForecaster AS_TRUE = DEFAULTS.withInput(ForecastInput.PRICES);
  private static final RiskForecaster UNADJUSTED = DEFAULTS.withInput(ForecastInput.UNADJUSTED);
  private static final double SOUND = next(DEFAULTS, PRICES);

  // The generators' own 99% values at risk; that of the power prices is R's quantile(diff(x), .01).
  @ParameterizedTest
  @CsvSource({
    "split,close,2.30",
    "long-gap,close,2.30",
    "cash-flows,value,2.30",
    "epoch-newest-first,close,6.09",
    "yield-through-zero,yield,0.093",
    "power-prices,price,36.1"
  })
  void reportedFaultsGiveTheTrueRisk(String file, String target, double risk) {
    assertThat(next(RiskForecaster.of(target), SharedData.fault(file)))
        .isCloseTo(risk, withinPercentage(10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 3, 7, 100, 0.1})
  void allowsForASplitAndSkipsAWrongPrice(double ratio) {
    Table split = prices(t -> t < AT ? ratio * CLOSE[t] : CLOSE[t]);
    assertThat(next(DEFAULTS, split)).isCloseTo(SOUND, withinPercentage(5));
    assertThat(run(DEFAULTS, split).warnings()).isEmpty();
    assertThat(next(AS_TRUE, split)).isGreaterThan(1.3 * SOUND);
    assertThat(next(DEFAULTS, prices(t -> t == AT ? 1.17 * ratio * CLOSE[t] : CLOSE[t])))
        .isCloseTo(SOUND, withinPercentage(5));
  }

  @Test
  void stopsAtAJumpThatMayBeTrue() {
    List<IntToDoubleFunction> jumps =
        List.of(t -> t < AT ? 1.5 * CLOSE[t] : CLOSE[t], t -> t == AT ? 1.25 * CLOSE[t] : CLOSE[t]);
    for (IntToDoubleFunction jump : jumps) {
      assertStops(DEFAULTS, prices(jump), "\"prices\"", "\"unadjusted\"");
      assertThat(next(UNADJUSTED, prices(jump))).isCloseTo(SOUND, withinPercentage(5));
      assertThat(next(AS_TRUE, prices(jump))).isGreaterThan(1.3 * SOUND);
    }
    assertStops(DEFAULTS, prices(t -> t == ROWS - 1 ? CLOSE[t] / 10 : CLOSE[t]), "jumps from");
    Table crash =
        prices(t -> t < AT ? 2 * CLOSE[t] : CLOSE[t] * (1 + 0.1 * Math.sin(2 * (t - AT))));
    assertStops(DEFAULTS, crash, "jumps from");
  }

  @ParameterizedTest
  @CsvSource({"1.5,600", "2,300"})
  void stopsAtASplitOfAVolatileShare(double ratio, int at) {
    Table wild = prices(t -> Math.pow(CLOSE[t], 4));
    Table split = prices(t -> Math.pow(CLOSE[t], 4) * (t < at ? ratio : 1));
    assertStops(DEFAULTS, split, "\"unadjusted\"");
    assertThat(next(UNADJUSTED, split)).isCloseTo(next(DEFAULTS, wild), withinPercentage(5));
  }

  @ParameterizedTest
  @CsvSource({"0.8,600", "0.8,619", "1.3,619"})
  void stopsAtARecentSmallSplitOrWrongLastPriceOfACalmShare(double ratio, int at) {
    Table without =
        prices(t -> Math.sqrt(CLOSE[t] * (t < at ? 1 : CLOSE[at - 1] / CLOSE[at])))
            .select(IntStream.range(0, ROWS).filter(t -> t != at).toArray());
    Table damaged = prices(t -> Math.sqrt(CLOSE[t]) * (t < at ? 1 : ratio));
    assertStops(DEFAULTS, damaged, "\"prices\"", "\"unadjusted\"");
    assertThat(next(UNADJUSTED, damaged)).isCloseTo(next(DEFAULTS, without), withinPercentage(0.1));
  }

  @Test
  void stopsAtASplitAmongReturns() {
    Table returns =
        Table.of(
            column("ret", ROWS, t -> t == AT ? -0.75 : CLOSE[t] / CLOSE[Math.max(0, t - 1)] - 1));
    RiskForecaster forecaster = RiskForecaster.of("ret");
    assertStops(forecaster, returns, "-0.75", "\"returns\"");
    assertThat(100 * next(forecaster.withMissingValueCodes("-0.75"), returns))
        .isCloseTo(SOUND, withinPercentage(5));
  }

  @Test
  void noRepairChangesAnEarlierForecast() {
    Table split = run(DEFAULTS, prices(t -> t < AT ? CLOSE[t] : CLOSE[t] / 4)).appended();
    Table slip = run(DEFAULTS, prices(t -> t == AT ? CLOSE[t] / 4 : CLOSE[t])).appended();
    Table sound = run(DEFAULTS, PRICES).appended();
    for (String name : List.of("VaR 99% (close)", "Quantile 0.01 (close)")) {
      assertThat(split.numbers(name)).startsWith(Arrays.copyOf(sound.numbers(name), AT + 1));
      assertThat(slip.numbers(name)).startsWith(Arrays.copyOf(split.numbers(name), AT + 2));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"shares", "djia", "gold_silver"})
  void keepsEveryMoveOfRealPrices(String file) {
    Table table = SharedData.data(file);
    List<String> days =
        IntStream.range(0, table.rows())
            .mapToObj(row -> table.columns().get(0).text(row).replace("\"", ""))
            .toList();
    TimeOrder order = TimeOrder.of(Table.of(TextColumn.of("date", days)), "date");
    for (Column column : table.columns().subList(1, table.columns().size())) {
      double[] values = ((NumberColumn) column).values();
      List<Message> told = new ArrayList<>();
      assertThat(trueMoves(Series.of(column.name(), values, order), told))
          .hasSize((int) Arrays.stream(values).filter(Double::isFinite).count() - 1);
      assertThat(told).noneMatch(message -> message.summary().startsWith("Skipped"));
    }
  }

  @Test
  void keepsEveryMoveOfSimulatedPricesWithHeavyTails() {
    TimeOrder order = TimeOrder.of(Table.of(column("t", 1_500, t -> t)), "t");
    int touched = 0;
    for (int seed = 0; seed < 200; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[] values = new double[1_500];
      double variance = 2;
      values[0] = 100;
      for (int t = 1; t < values.length; t++) {
        // GARCH with t shocks of six degrees of freedom.
        double gamma =
            random.nextExponential() + random.nextExponential() + random.nextExponential();
        double shock = random.nextGaussian() * Math.sqrt(2 / gamma);
        double move = Math.sqrt(variance) * shock;
        values[t] = values[t - 1] * Math.exp(move / 100);
        variance = 0.04 + 0.08 * move * move + 0.9 * variance;
      }
      try {
        Series series = Series.of("close", values, order);
        touched += trueMoves(series, new ArrayList<>()).size() == 1_499 ? 0 : 1;
      } catch (InputException stop) {
        touched++;
      }
    }
    assertThat(touched).isZero();
  }

  @Test
  void aMoveAcrossAbsentOrStaleRowsIsNoDaysMove() {
    Table fallen = prices(t -> t < AT ? 1.3 * CLOSE[t] : CLOSE[t]);
    int[] listed = IntStream.range(0, ROWS).filter(t -> t < 400 || t >= AT).toArray();
    Table closed = prices(t -> t < AT ? CLOSE[t] * CLOSE[AT] / CLOSE[399] : CLOSE[t]);
    double risk = next(DEFAULTS, fallen.select(listed));
    assertThat(risk).isCloseTo(next(DEFAULTS, closed.select(listed)), withinPercentage(1e-6));
    Table filled = prices(t -> t < AT ? closed.numbers("close")[Math.min(t, 399)] * 1.3 : CLOSE[t]);
    assertStops(DEFAULTS, filled, "stale prices");
    assertThat(next(UNADJUSTED, filled)).isCloseTo(risk, withinPercentage(10));
  }

  @Test
  void filledWeekendsAreNoPeriods() {
    double day = 86_400_000;
    Table filled =
        Table.of(
            new DateColumn("date", column("", 868, t -> (t + 4) * day).values()),
            column("close", 868, t -> CLOSE[t / 7 * 5 + Math.min(t % 7, 4)]));
    assertThat(next(DEFAULTS, filled)).isEqualTo(SOUND);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void paymentsAreNoLossesHoweverTheyAreBooked(int early) {
    double[] value = CLOSE.clone();
    double[] out = new double[ROWS];
    for (int t = 1; t < ROWS; t++) {
      double grown = value[t - 1] * CLOSE[t] / CLOSE[t - 1];
      double paid = t % 30 == 0 ? 0.1 * grown : 0;
      out[t - early] += paid;
      value[t] = grown - paid;
    }
    Table account = prices(t -> value[t]).with(new NumberColumn("Withdrawals", out));
    assertThat(next(DEFAULTS, account)).isCloseTo(SOUND, withinPercentage(1e-4));
    Table balance =
        PRICES.with(column("cash flow", ROWS, t -> t < 1 ? 0 : CLOSE[t] - CLOSE[t - 1]));
    assertThat(next(DEFAULTS, balance)).isEqualTo(SOUND);
  }

  @Test
  void aPriceThatPassesZeroHasChangesButNoReturns() {
    Table through = prices(t -> CLOSE[t] - CLOSE[0] * (t < 300 ? 0 : (t - 300) / 150.0));
    assertStops(DEFAULTS, through, "\"totals\"");
    assertStops(AS_TRUE, through, "\"totals\"");
    ForecastResult changes = run(DEFAULTS.withInput(ForecastInput.TOTALS), through);
    assertThat(changes.series().get(0).periods()).isEqualTo(ROWS - 1);
    Table slip = prices(t -> t == AT ? -5 : CLOSE[t]);
    assertThat(next(DEFAULTS.withMissingValueCodes("-5"), slip))
        .isCloseTo(SOUND, withinPercentage(5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"%02d:00:00", "%d", "%d0000"})
  void ordersByADateAndTheTimeBesideIt(String clock) {
    Table hourly =
        Table.of(
            TextColumn.of(
                "<DATE>",
                IntStream.range(0, ROWS)
                    .mapToObj(t -> "2024.01.%02d".formatted(1 + t / 24))
                    .toList()),
            TextColumn.of(
                "<TIME>", IntStream.range(0, ROWS).mapToObj(t -> clock.formatted(t % 24)).toList()),
            PRICES.column("close"));
    Table shuffled = hourly.select(IntStream.range(0, ROWS).map(t -> t * 151 % ROWS).toArray());
    assertThat(next(DEFAULTS, shuffled)).isEqualTo(SOUND);
    assertThat(next(DEFAULTS.withOrder("<DATE>"), shuffled)).isEqualTo(SOUND);
  }

  @ParameterizedTest
  @CsvSource({"ts,1,60", "start,1e9,86400", "Epoch,1000,7"})
  void ordersByTheTimeSince1970(String name, double perSecond, int step) {
    Table newestFirst =
        Table.of(
            column(name, ROWS, t -> (1_699_920_000.0 - t * step) * perSecond),
            column("close", ROWS, t -> CLOSE[ROWS - 1 - t]));
    assertThat(next(DEFAULTS, newestFirst)).isEqualTo(SOUND);
  }

  @Test
  void asksWhichSideTheLossesOfALossColumnLieOn() {
    Table losses = Table.of(column("Loss", ROWS, t -> Math.sin(t * t) + 0.5));
    assertStops(RiskForecaster.of("Loss"), losses, "\"upper\"", "\"lower\"");
    assertThat(next(RiskForecaster.of("Loss").withTail(TailChoice.UPPER), losses))
        .isGreaterThan(1.4);
  }

  @ParameterizedTest
  @CsvSource({"close,AUTO,1", "Return (close),UPPER,1", "close,AUTO,2"})
  void itsOutputIsTestedAndScoredOnReturnsWithoutAWarning(
      String actual, TailChoice tail, int horizon) {
    Table split = ExampleData.named("prices").table().select(IntStream.range(0, 800).toArray());
    double[] close = split.numbers("close");
    split = split.with(column("close", 800, t -> t < AT ? 4 * close[t] : close[t]));
    ForecastResult result = run(DEFAULTS.withTail(tail).withHorizon(horizon), split);
    Table output = result.predictions(split);
    Backtest backtest = Backtest.of(actual);
    Table loaded = output.keep(backtest.plan(output.schema()).columnsToLoad());
    BacktestResult tested = backtest.run(loaded, Execution.sequential());
    assertThat(tested.warnings()).isEmpty();
    assertThat(tested.series().stream().map(one -> one.tests()))
        .containsExactlyInAnyOrderElementsOf(
            result.backtest().series().stream().map(one -> one.tests()).toList());
    ScoreResult scored = Scorer.of(backtest).run(output, Execution.sequential());
    assertThat(scored.warnings()).isEmpty();
    assertThat(Arrays.stream(scored.scores().numbers("Skill"))).allMatch(skill -> skill < 0.4);
  }

  private static List<Move> trueMoves(Series series, List<Message> told) {
    Moves moves = new Moves(series, ForecastInput.PRICES, new double[series.values().length]);
    moves.report(ForecastInput.AUTO, told::add);
    return new PriceJumps(series, moves.list(), ForecastInput.PRICES, ForecastInput.AUTO, false)
        .trueMoves(told::add);
  }

  private static Table prices(IntToDoubleFunction close) {
    return PRICES.with(column("close", ROWS, close));
  }

  private static ForecastResult run(RiskForecaster forecaster, Table table) {
    return forecaster.run(table, Execution.sequential());
  }

  private static double next(RiskForecaster forecaster, Table table) {
    return run(forecaster, table).series().get(0).next().get(0).valueAtRisk();
  }

  private static void assertStops(RiskForecaster forecaster, Table table, String... words) {
    assertThatThrownBy(() -> run(forecaster, table))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }
}
