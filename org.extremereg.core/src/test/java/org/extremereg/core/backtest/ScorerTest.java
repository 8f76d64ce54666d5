package org.extremereg.core.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.column;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TableDigest;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScorerTest {
  private static final int ROWS = 599;
  private static final Table TABLE =
      BacktestReferenceTest.forecasts(-2)
          .with(column("flat", ROWS, t -> -2.6))
          .with(column("deep", ROWS, t -> -3.9));
  private static final Backtest TWO =
      Backtest.of("y").withQuantiles(List.of("flat", "q")).withLevels(Levels.of(0.05));

  // R 4.2: mean((y - q) * (a - h)) and mean(-h * (q - y) / (a * e) + q / e + log(-e) - 1), with h
  // = y < q; the benchmark is quantile(y, a, type = 1).
  @Test
  void scoresMatchR() {
    ScoreResult result = score(TWO.withShortfalls(List.of("deep", "e")), TABLE);
    Table scores = result.scores();
    assertThat(scores.schema()).isEqualTo(result.plan().scoresSchema());
    assertThat(scores.column("Forecast").text(0)).isEqualTo("q");
    assertThat(scores.numbers("Pinball"))
        .containsExactly(new double[] {0.1691271252087, 0.2243486644407}, within(1e-11));
    assertThat(scores.numbers("FZ0"))
        .containsExactly(new double[] {1.1619901609673, 1.5337602524635}, within(1e-11));
    assertThat(scores.numbers("Loss")).isEqualTo(scores.numbers("FZ0"));
    assertThat(scores.numbers("Skill")[0]).isCloseTo(0.2158549596577, within(1e-11));
    assertThat(scores.numbers("Exceedance rate")[1]).isEqualTo(50.0 / ROWS);
    assertThat(scores.column("Verdict").text(1)).startsWith("Worse").contains("exceeded too often");
    assertThat(result.variables())
        .containsEntry("score_best", "q")
        .containsEntry("score_decisive", true);
  }

  // R: D is the difference in pinball loss; its variance is var(D) / n, or Bartlett's sum of acf(D)
  // over 32 lags, plus 2 * mean(q - flat)^2 / n^2. Without that term, t.test(D) gives 2.07e-5.
  @Test
  void theComparisonMatchesRWithAndWithoutAnOrder() {
    assertThat(score(TWO, TABLE).scores().numbers("P-value")[1])
        .isCloseTo(2.07150612402e-05, withinPercentage(1e-6));
    Table ordered = score(TWO.withOrder("t"), TABLE.with(column("t", ROWS, t -> t))).scores();
    assertThat(ordered.numbers("P-value")[1]).isCloseTo(0.00669024780603, withinPercentage(1e-6));
    assertThat(ordered.numbers("Diebold-Mariano P-value")[1])
        .isEqualTo(ordered.numbers("P-value")[1]);
  }

  @Test
  void rowsOfOnePeriodCountOnce() {
    Table timed = TABLE.with(column("t", ROWS, t -> t));
    Table tripled = timed.select(IntStream.range(0, 3 * ROWS).map(t -> t % ROWS).toArray());
    assertThat(score(TWO.withOrder("t"), tripled).scores().numbers("P-value")[1])
        .isBetween(0.005, 0.0071);
  }

  @ParameterizedTest
  @CsvSource({"2,false", "6,false", "6,true"})
  void equallyGoodForecastsAreRarelyToldApart(int count, boolean ordered) {
    int rejected = 0;
    for (int seed = 0; seed < 200; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Table table =
          Table.of(column("y", 400, t -> random.nextGaussian()), column("t", 400, t -> t));
      List<String> names = IntStream.range(0, count).mapToObj(k -> "q" + k).toList();
      for (String name : names) {
        double[] errors = random.doubles(400, -0.5, 0.5).toArray();
        table = table.with(column(name, 400, t -> 1.28 + errors[ordered ? t / 8 : t]));
      }
      Backtest all = Backtest.of("y").withQuantiles(names).withLevels(Levels.of(0.9));
      Table scored = ordered ? table : table.with(column("t", 400, t -> 0));
      rejected +=
          score(all.withOrder(ordered ? "t" : null), scored)
                      .rankings()
                      .get(0)
                      .contenders(0.95)
                      .size()
                  < count
              ? 1
              : 0;
    }
    // The 99.9% range of a binomial count with the mean 10.
    assertThat(rejected).isBetween(1, 21);
  }

  @Test
  void tiesCopiesAndSurvivesASingleRow() {
    Backtest three = TWO.withQuantiles(List.of("flat", "q", "copy"));
    Table table = TABLE.with(TABLE.column("q").renamed("copy"));
    ScoreResult result = score(three, table);
    assertThat(result.scores().numbers("Rank")).containsExactly(1, 1, 3);
    assertThat(result.verdict())
        .isEqualTo("\"q\" scores best, but its lead over \"copy\" could be chance.");
    for (int rows = 1; rows < 6; rows++) {
      Table few = table.select(IntStream.range(0, rows).toArray());
      assertThat(score(three, few).decisive()).isFalse();
      assertThat(score(three.withHorizon(10), few).warnings())
          .anyMatch(w -> w.contains("can tell little"));
    }
  }

  @Test
  void aSampleWithNoExceedanceProvesNothing() {
    Table calm =
        Table.of(
            column("y", 200, t -> Math.sin(t)),
            column("a", 200, t -> -2),
            column("b", 200, t -> -2.5));
    assertThat(
            score(TWO.withQuantiles(List.of("a", "b")).withLevels(Levels.of(0.01)), calm)
                .decisive())
        .isFalse();
  }

  @Test
  void namesTheLossForShortfallsOfBothSigns() {
    Table shifted =
        BacktestReferenceTest.forecasts(0)
            .with(column("flat", ROWS, t -> -0.6))
            .with(column("deep", ROWS, t -> -1.9));
    Table scores = score(TWO.withShortfalls(List.of("deep", "e")), shifted).scores();
    assertThat(scores.column("Ranked by").text(0)).isEqualTo("FZ logistic");
    assertThat(scores.column("Forecast").text(0)).isEqualTo("q");
    assertThat(scores.numbers("FZ0")[0]).isNaN();
  }

  @Test
  void pairsThePredictorsColumnsOfTwoModelsAndWarnsOfTrainingRows() {
    Table appended =
        Table.of(
            TABLE.column("y"),
            TABLE.column("flat").renamed("Quantile 0.05 (y)"),
            TextColumn.of("Training table", Collections.nCopies(ROWS, "table-000000000000")),
            TABLE.column("q").renamed("Quantile 0.05 (y) (#1)"),
            TABLE.column("e").renamed("Expected shortfall 0.05 (y)"),
            TextColumn.of(
                "Training table (#1)",
                Collections.nCopies(ROWS, TableDigest.of(TABLE.numbers("y")).text())));
    ScoreResult result = score(Backtest.of("y"), appended);
    assertThat(result.plan().forecasts())
        .extracting(Forecast::shortfall)
        .containsExactly(null, "Expected shortfall 0.05 (y)");
    assertThat(result.rankings().get(0).loss()).isEqualTo("Pinball");
    assertThat(result.warnings()).singleElement().asString().contains("Training table (#1)");
    assertThat(Backtest.of("y").run(appended, Execution.sequential()).warnings())
        .isEqualTo(result.warnings());
    assertThat(
            score(Backtest.of("y").withQuantiles(List.of("Quantile 0.05 (y)")), appended)
                .warnings())
        .isEmpty();
  }

  @Test
  void namesTheModelThatWinsAtEveryLevel() {
    Table appended =
        Table.of(
            TABLE.column("y"),
            TABLE.column("deep").renamed("Quantile 0.05 (y)"),
            TABLE.column("deep").renamed("Quantile 0.1 (y)"),
            TABLE.column("q").renamed("Quantile 0.05 (y) (#1)"),
            TABLE.column("q").renamed("Quantile 0.1 (y) (#1)"));
    assertThat(score(Backtest.of("y"), appended).verdict())
        .isEqualTo(
            "The model of \"Quantile 0.05 (y) (#1)\" is best in both comparisons, by more than chance.");
  }

  @Test
  void ranksEachGroupOnSharedRowsOnAnyThreads() {
    double[] q = TABLE.numbers("q");
    Table table =
        TABLE
            .with(column("g", ROWS, t -> t < 300 ? 0 : 1))
            .with(column("q", ROWS, t -> t >= 290 ? Double.NaN : q[t]));
    Backtest grouped = TWO.withQuantiles(List.of("flat", "q", "deep")).withGroup("g");
    ScoreResult result = score(grouped, table);
    assertThat(result.scores().numbers("Rows")).containsExactly(290, 290, 290, 299, 299, 0);
    assertThat(String.join(" ", result.warnings())).contains("Skipped 10 rows", "Not scored");
    assertThat(Scorer.of(grouped).run(table, Execution.of(3, Monitor.NONE)).rankings())
        .isEqualTo(result.rankings());
  }

  @Test
  void refusesShortfallsThatDoNotPairOff() {
    assertThatThrownBy(() -> score(TWO.withShortfalls(List.of("e")), TABLE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("one for each");
  }

  private static ScoreResult score(Backtest forecasts, Table table) {
    return Scorer.of(forecasts).run(table, Execution.sequential());
  }
}
