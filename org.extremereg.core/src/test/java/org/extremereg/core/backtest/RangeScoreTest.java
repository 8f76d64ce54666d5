package org.extremereg.core.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.core.testing.Results.column;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.run.Execution;
import org.junit.jupiter.api.Test;

class RangeScoreTest {
  private static final int ROWS = 400;
  private static final NumberColumn Y = column("y", ROWS, t -> 3 * Math.sin((double) t * t));
  private static final Table TABLE =
      Table.of(Y, quantile("0.05", RangeScoreTest::low), quantile("0.95", RangeScoreTest::high));

  // R 4.2: binom.test(sum(y >= l & y <= u), 400), mean(u - l), and the mean of
  // u - l + pmax(l - y, 0) / 0.05 + pmax(y - u, 0) / 0.05; the benchmark is sort(y)[c(21, 380)].
  @Test
  void oneModelsRangeMatchesRAndFollowsTheQuantilesRows() {
    ScoreResult result =
        score(Backtest.of("y"), TABLE.with(column("Chance above 0.5 (y)", ROWS, t -> 0.5)));
    Table scores = result.scores();
    assertThat(scores.schema()).isEqualTo(result.plan().scoresSchema());
    assertThat(scores.schema().columns()).containsSequence(ScoreResult.COLUMNS);
    assertThat(scores.column("Forecast").asCategories().categories()).hasSize(3);
    assertThat(scores.column("Forecast").text(2)).isEqualTo("90% range (y)");
    assertThat(scores.numbers("Level")[2]).isNaN();
    assertThat(scores.numbers("Coverage")[0]).isNaN();
    double[] expected = {
      0.9, 0.745, 0.6993188865623, 0.7870136196944, 5.5013741836176, 6.6286699061445
    };
    for (int k = 0; k < expected.length; k++) {
      assertThat(scores.numbers(ScoreResult.RANGE_COLUMNS.get(k).name())[2])
          .isCloseTo(expected[k], within(1e-6));
    }
    assertThat(scores.numbers("Skill")[2]).isCloseTo(-0.1087277696658, within(1e-11));
    assertThat(result.verdict())
        .isEqualTo(
            "The 90% range held 74.5% of 400 rows (69.9% to 78.7%), which is too few. Its mean width is 5.501.");
  }

  // R: the same with pmax(y - u, 0) / 0.2.
  @Test
  void takesEachSymmetricPairOrElseTheOutermost() {
    Table uneven =
        Table.of(
            Y,
            quantile("0.05", RangeScoreTest::low),
            quantile("0.3", t -> -1),
            quantile("0.8", RangeScoreTest::high));
    assertThat(score(Backtest.of("y"), uneven).ranges())
        .singleElement()
        .satisfies(s -> assertThat(s.range().nominal()).isEqualTo(0.75))
        .satisfies(s -> assertThat(s.score()).isCloseTo(6.2117584393757, within(1e-11)));
    ScoreResult many =
        score(
            Backtest.of("y"),
            uneven.with(quantile("0.7", t -> 1)).with(quantile("0.95", RangeScoreTest::high)));
    assertThat(many.ranges())
        .extracting(s -> s.range().label())
        .containsExactly("90% range", "40% range");
    ScoreResult none =
        score(
            Backtest.of("y"),
            Table.of(
                Y, quantile("0.5", RangeScoreTest::low), quantile("0.95", RangeScoreTest::high)));
    assertThat(none.scores().schema().columns()).isEqualTo(ScoreResult.COLUMNS);
  }

  // R: Bartlett's sum of acf(inside) over 26 lags gives the variance v; qbeta for
  // p * (1 - p) / v * (qt(0.975, 399) / qt(0.975, 1.5 * 400 / 26))^2 rows.
  @Test
  void missesThatComeInRunsWidenTheInterval() {
    Table runs =
        TABLE
            .with(column("y", ROWS, t -> 3 * Math.sin(t / 30.0) * Math.signum(Y.values()[t])))
            .with(column("t", ROWS, t -> t));
    RangeScore score = score(Backtest.of("y").withOrder("t"), runs).ranges().get(0);
    assertThat(score.coverage().lower()).isCloseTo(0.5750649069, within(1e-6));
    assertThat(score.coverage().upper()).isCloseTo(0.8965488688, within(1e-6));
  }

  @Test
  void ranksModelsInEachGroupAndPairsOnlyAModelsOwnEnds() {
    Table table =
        Table.of(
            Y,
            column("g", ROWS, t -> t % 2),
            quantile("0.05", t -> -2),
            column("Quantile 0.05 (y) (#1)", ROWS, t -> -1),
            quantile("0.95", t -> 1),
            column("Quantile 0.05 (y) (#2)", ROWS, t -> -2.96),
            column("Quantile 0.95 (y) (#1)", ROWS, t -> 2.96));
    ScoreResult result = score(Backtest.of("y"), table);
    assertThat(result.ranges())
        .extracting(RangeScore::width)
        .usingComparatorForType((a, b) -> Math.abs(a - b) < 1e-9 ? 0 : 1, Double.class)
        .containsExactly(5.92, 2.0);
    assertThat(result.ranges().get(1).verdict()).startsWith("Worse than the best");
    assertThat(result.verdict())
        .startsWith(
            "\"90% range (y) (#1)\" has the best interval score, by more than chance. It held");
    ScoreResult grouped = score(Backtest.of("y").withGroup("g"), table);
    assertThat(grouped.ranges()).extracting(RangeScore::rank).containsExactly(1, 2, 1, 2);
    assertThat(grouped.verdict()).contains("of 400 rows, and too few in none of 2 groups");
  }

  @Test
  void takesOtherColumnsInPairsWithTheLowerEndFirst() {
    Table table =
        Table.of(
            Y,
            column("low", ROWS, RangeScoreTest::low),
            column("high", ROWS, RangeScoreTest::high));
    Backtest both = Backtest.of("y").withLevels(Levels.of(0.05, 0.95));
    RangeScore score = score(both.withQuantiles(List.of("low", "high")), table).ranges().get(0);
    assertThat(score.range().name()).isEqualTo("low to high");
    assertThat(score.score()).isCloseTo(6.6286699061445, within(1e-11));
    Backtest swapped = both.withLevels(Levels.of(0.4, 0.6)).withQuantiles(List.of("high", "low"));
    assertThatThrownBy(() -> score(swapped, table)).hasMessageContaining("not the lower end");
  }

  @Test
  void endsAreInsideAndZerosExcuseOnlyTheirOwnTail() {
    // 70% are zeros, and the rest 1 to 30.
    NumberColumn y = column("y", 2000, t -> Math.max(0, t % 100 - 69));
    Table table =
        Table.of(
            y,
            column("Quantile 0.05 (y)", 2000, t -> 0),
            column("Quantile 0.95 (y)", 2000, t -> 25));
    ScoreResult right = score(Backtest.of("y"), table);
    assertThat(right.ranges().get(0).coverage().estimate()).isEqualTo(0.95);
    assertThat(right.verdict()).contains("counting the many that lie on its ends");
    assertThat(right.warnings()).isEmpty();
    Table wide = table.with(column("Quantile 0.95 (y)", 2000, t -> 40));
    assertThat(score(Backtest.of("y"), wide).verdict()).contains("more than it needs");
  }

  /** 80% are zeros and the rest exponential, so the mean of the upper half is 0.4. */
  @Test
  void theBacktestRarelyFaultsCorrectForecastsThatTieAndStillFindsWrongOnes() {
    int faulted = 0;
    int found = 0;
    for (int seed = 0; seed < 100; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Table table =
          Table.of(
              column("y", ROWS, t -> Math.max(0, Math.log(0.2 / random.nextDouble()))),
              quantile("0.5", t -> 0),
              column("Expected shortfall 0.5 (y)", ROWS, t -> 0.4));
      BacktestResult result = Backtest.of("y").run(table, Execution.sequential());
      faulted +=
          result.series().get(0).tests().stream().anyMatch(test -> test.pValue() < 0.05) ? 1 : 0;
      Table low = table.with(column("Expected shortfall 0.5 (y)", ROWS, t -> 0.25));
      found += Backtest.of("y").run(low, Execution.sequential()).alarm() ? 1 : 0;
    }
    // Two tests that nearly agree apply, each at 5%: the 99.9% limit of a count with the mean 8.
    assertThat(faulted).isLessThanOrEqualTo(17);
    assertThat(found).isGreaterThan(80);
  }

  private static double low(int t) {
    return -2.7 + 0.2 * Math.cos(t);
  }

  private static double high(int t) {
    return 2.8 + 0.3 * Math.sin(t);
  }

  private static NumberColumn quantile(String level, IntToDoubleFunction value) {
    return column("Quantile " + level + " (y)", ROWS, value);
  }

  private static ScoreResult score(Backtest forecasts, Table table) {
    return Scorer.of(forecasts).run(table, Execution.sequential());
  }
}
