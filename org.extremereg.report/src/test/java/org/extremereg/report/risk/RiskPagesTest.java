package org.extremereg.report.risk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.Backtest;
import org.extremereg.core.backtest.BacktestResult;
import org.extremereg.core.backtest.ScoreResult;
import org.extremereg.core.backtest.Scorer;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.forecast.ForecastMethod;
import org.extremereg.core.forecast.ForecastResult;
import org.extremereg.core.forecast.NextRisk;
import org.extremereg.core.forecast.RiskForecaster;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.report.Views;
import org.extremereg.report.content.Content;
import org.extremereg.report.content.Headline;
import org.junit.jupiter.api.Test;

class RiskPagesTest {
  private static final Table PRICES =
      ExampleData.named("prices").table().select(IntStream.range(0, 700).toArray());

  @Test
  void theForecastOpensWithTheNextRiskInWords() {
    ForecastResult result = forecast(RiskForecaster.of("close"), PRICES);
    Content page = new ForecastReport(result).content();
    List<NextRisk> next = result.series().get(0).next();
    assertThat(page.headline().sentence())
        .isEqualTo(
            Words.format(
                "For the day after %s, the 99%% value at risk is %.2f%% and the 97.5%% expected shortfall is %.2f%%.",
                PRICES.column("date").text(699),
                next.get(0).valueAtRisk(),
                next.get(1).expectedShortfall()));
    assertThat(page.headline().reasons()).containsExactly(result.verdict());
    assertThat(page.reading()).anyMatch(sentence -> sentence.contains("capital multiplier is"));
    assertThat(page.reading()).anyMatch(sentence -> sentence.contains("taken for prices"));
    assertThat(page.figures().get(0).panels().get(0).series().get(0).points().size())
        .isEqualTo(250);
    assertThat(page.listings().get(0).rows()).hasSize(ForecastMethod.values().length);
  }

  @Test
  void aShortHistoryHasAForecastButNoGreenBox() {
    ForecastResult result =
        forecast(RiskForecaster.of("close"), PRICES.select(IntStream.range(0, 150).toArray()));
    assertThat(new ForecastReport(result).content().headline().tone())
        .isEqualTo(Headline.Tone.DOUBTFUL);
    assertThat(Views.forecast(result).png(400, 300)).isNotEmpty();
  }

  @Test
  void groupsStartWithTheRiskiestAndKeepTheirNamesAsText() {
    double[] close = PRICES.numbers("close");
    ForecastResult result = beside("</script>", "wild", t -> close[t] * close[t]);
    assertThat(new ForecastReport(result).content().headline().sentence())
        .startsWith("The riskiest series is \"wild\"");
    assertThat(Views.forecast(result).html())
        .contains("&#60;/script&#62;")
        .doesNotContain("<td></script>");
  }

  @Test
  void aYellowLightIsTheVerdictAndItsDaysAreListed() {
    Table desk =
        Table.of(
            PRICES.column("date").select(IntStream.range(0, 250).toArray()),
            new NumberColumn(
                "pnl",
                IntStream.range(0, 250)
                    .mapToDouble(t -> t % 53 == 9 ? -2.25 - t / 1e3 : Math.sin(t * t))
                    .toArray()),
            new NumberColumn("var", IntStream.range(0, 250).mapToDouble(t -> -2).toArray()));
    Backtest backtest =
        Backtest.of("pnl").withQuantiles(List.of("var")).withLevels(Levels.of(0.01));
    BacktestResult result = backtest.run(desk, Execution.sequential());
    Content page = new BacktestReport(result).content();
    assertThat(page.headline().sentence()).startsWith("Yellow light: 5 exceedances");
    assertThat(page.headline().tone()).isEqualTo(Headline.Tone.DOUBTFUL);
    assertThat(String.join(" ", page.reading()))
        .contains("3.40 under the rules of 1996, and 1.70 under FRTB", "desk is kept");
    assertThat(page.listings().get(0).rows())
        .hasSize(5)
        .startsWith(List.of(PRICES.column("date").text(9), "2.26", "2"));
    assertThat(Views.backtest(result).toJson()).doesNotContain("No alarm");
  }

  @Test
  void aForecastForTenDaysSaysNothingOfBasel() {
    ForecastResult result = forecast(RiskForecaster.of("close").withHorizon(10), PRICES);
    assertThat(Views.forecast(result).toJson()).doesNotContain("Basel", "FRTB");
  }

  @Test
  void moneyIsNotRankedAgainstPercent() {
    double[] close = PRICES.numbers("close");
    ForecastResult result =
        beside("share", "book", t -> 1e4 * (close[t] - close[Math.max(0, t - 1)]));
    Content page = new ForecastReport(result).content();
    assertThat(page.headline().sentence()).contains("different units");
    assertThat(page.answers().get(0).rows().get(0)).contains("share", "prices");
    assertThat(result.variables()).containsEntry("forecast_var", Double.NaN);
  }

  @Test
  void theScoresOfACrossSectionSayNothingOfBaselOrClusters() {
    Table wages = ExampleData.named("wages").table();
    Table table =
        wages
            .with(
                new NumberColumn(
                    "A",
                    Arrays.stream(wages.numbers("education")).map(years -> 90 * years).toArray()))
            .with(
                new NumberColumn(
                    "B", Arrays.stream(wages.numbers("education")).map(years -> 400).toArray()));
    ScoreResult result =
        Scorer.of(Backtest.of("wage").withQuantiles(List.of("B", "A")).withLevels(Levels.of(0.9)))
            .run(table, Execution.sequential());
    Content page = new ScoreReport(result).content();
    assertThat(page.headline().sentence()).isEqualTo("\"A\" is best, by more than chance.");
    assertThat(page.figures().get(0).panels().get(0).x().categories()).containsExactly("A", "B");
    assertThat(Views.scores(result).toJson()).doesNotContain("Basel", "cluster", "traffic");
    assertThat(Views.scores(result).png(400, 300)).isNotEmpty();
  }

  @Test
  void theScoresOfOneModelOpenWithItsRange() {
    Table table =
        Table.of(
            new NumberColumn("y", IntStream.range(0, 200).mapToDouble(t -> t % 100).toArray()),
            new NumberColumn(
                "Quantile 0.05 (y)", IntStream.range(0, 200).mapToDouble(t -> 14.5).toArray()),
            new NumberColumn(
                "Quantile 0.95 (y)", IntStream.range(0, 200).mapToDouble(t -> 84.5).toArray()));
    ScoreResult result = Scorer.of(Backtest.of("y")).run(table, Execution.sequential());
    Content page = new ScoreReport(result).content();
    assertThat(page.headline().sentence())
        .startsWith("The 90% range held 70.0% of 200 rows")
        .endsWith("which is too few. Its mean width is 70.");
    assertThat(page.headline().tone()).isEqualTo(Headline.Tone.DOUBTFUL);
    assertThat(page.answers().get(0).rows()).hasSize(1);
    assertThat(page.figures().get(0).title()).isEqualTo("How often each range held");
    assertThat(Views.scores(result).png(400, 300)).isNotEmpty();
  }

  /** The prices and a second series, as two groups. */
  private static ForecastResult beside(String first, String second, IntToDoubleFunction values) {
    double[] close = PRICES.numbers("close");
    Table panel =
        Table.of(
            TextColumn.of(
                "desk", IntStream.range(0, 1_400).mapToObj(t -> t < 700 ? first : second).toList()),
            new NumberColumn(
                "x",
                IntStream.range(0, 1_400)
                    .mapToDouble(t -> t < 700 ? close[t] : values.applyAsDouble(t - 700))
                    .toArray()));
    return forecast(RiskForecaster.of("x").withGroup("desk"), panel);
  }

  private static ForecastResult forecast(RiskForecaster forecaster, Table table) {
    return forecaster.run(table, Execution.sequential());
  }
}
