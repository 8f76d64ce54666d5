package org.extremereg.core.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.forecast.RiskForecaster;
import org.extremereg.core.portfolio.PortfolioForecaster;
import org.extremereg.core.portfolio.PortfolioResult;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OwnForecastsTest {
  private static final Table PRICES =
      ExampleData.named("prices").table().select(IntStream.range(0, 800).toArray());
  private static final Table OUTPUT =
      RiskForecaster.of("close").run(PRICES, Execution.sequential()).predictions(PRICES);

  @Test
  void theForecastersColumnsAreScoredAsReturnsHoweverTheyAreNamed() {
    Table expected = scores(Backtest.of("close").withLevels(Levels.of(0.01)));
    assertThat(expected.numbers("Skill")[0]).isBetween(-0.1, 0.4);
    Backtest losses =
        Backtest.of("Return (close)")
            .withQuantiles(List.of("VaR 99% (close)"))
            .withShortfalls(List.of("ES 99% (close)"));
    List<Backtest> ways =
        List.of(
            Backtest.of("close").withLevels(Levels.of(0.99)),
            Backtest.of("close")
                .withQuantiles(List.of("Quantile 0.01 (close)"))
                .withShortfalls(List.of("Expected shortfall 0.01 (close)")),
            losses,
            losses.withLevels(Levels.of(0.01)).withSign(ForecastSign.OPPOSITE));
    for (Backtest way : ways) {
      Table scores = scores(way);
      assertThat(scores.numbers("Skill")).isEqualTo(expected.numbers("Skill"));
      assertThat(scores.numbers("FZ0")).isEqualTo(expected.numbers("FZ0"));
    }
  }

  @Test
  void anotherLevelThanTheColumnsOwnIsObeyed() {
    Backtest other =
        Backtest.of("Return (close)")
            .withQuantiles(List.of("VaR 99% (close)"))
            .withLevels(Levels.of(0.02))
            .withSign(ForecastSign.OPPOSITE);
    assertThat(scores(other).numbers("Level")).containsExactly(0.02);
  }

  @Test
  void changesOfARoundedRateAreNotTakenForSubtotals() {
    Table yields = SharedData.fault("yield-through-zero");
    Table output =
        RiskForecaster.of("yield").run(yields, Execution.sequential()).predictions(yields);
    assertThat(Backtest.of("yield").run(output, Execution.sequential()).warnings()).isEmpty();
  }

  @Test
  void severalSeriesAreNotPooled() {
    Table both =
        PRICES
            .select(IntStream.range(0, 1_200).map(t -> t / 2).toArray())
            .with(
                TextColumn.of(
                    "desk", IntStream.range(0, 1_200).mapToObj(t -> "D" + t % 2).toList()));
    Table output =
        RiskForecaster.of("close")
            .withGroup("desk")
            .run(both, Execution.sequential())
            .predictions(both);
    assertThatThrownBy(() -> Scorer.of(Backtest.of("close")).run(output, Execution.sequential()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("2 series", "\"Group\"");
    BacktestResult apart =
        Backtest.of("close").withGroup("desk").run(output, Execution.sequential());
    assertThat(apart.series()).hasSize(4);
    assertThat(apart.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aBooksTableGetsTheBooksOwnBacktest(int horizon) {
    PortfolioResult book =
        PortfolioForecaster.of()
            .withHorizon(horizon)
            .run(ExampleData.SHARES.table(), ExampleData.HOLDINGS.table(), Execution.sequential());
    Backtest backtest = Backtest.of("Profit and loss");
    Table loaded =
        book.predictions().keep(backtest.plan(book.predictions().schema()).columnsToLoad());
    BacktestResult tested = backtest.run(loaded, Execution.sequential());
    assertThat(tested.warnings()).isEmpty();
    assertThat(tested.series().stream().map(BacktestSeries::tests))
        .containsExactlyElementsOf(book.record().stream().map(BacktestSeries::tests).toList());
    assertThat(Scorer.of(backtest).run(loaded, Execution.sequential()).warnings()).isEmpty();
  }

  private static Table scores(Backtest backtest) {
    Table loaded = OUTPUT.keep(backtest.plan(OUTPUT.schema()).columnsToLoad());
    ScoreResult result = Scorer.of(backtest).run(loaded, Execution.sequential());
    assertThat(result.warnings()).isEmpty();
    return result.scores();
  }
}
