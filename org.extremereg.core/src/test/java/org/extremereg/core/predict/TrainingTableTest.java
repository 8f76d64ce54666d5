package org.extremereg.core.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.extremereg.core.testing.Results.column;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.Backtest;
import org.extremereg.core.backtest.Scorer;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;

class TrainingTableTest {
  private static final QuantileLearner LEARNER =
      QuantileLearner.withDefaults().withInference(QuantileInference.NONE);
  private static final FitOptions Y = Textbook.of("y").withLevels(Levels.of(0.9)).withFolds(0);
  private static final int ROWS = 2_000;

  private static Table simulated() {
    SplittableRandom random = new SplittableRandom(1);
    return Table.of(
        column("x", ROWS, i -> random.nextInt(40)),
        TextColumn.of(
            "kind", IntStream.range(0, ROWS).mapToObj(i -> i % 2 == 0 ? "a" : "b").toList()),
        column("y", ROWS, i -> i == 5 ? Double.NaN : Math.rint(100 * random.nextGaussian())));
  }

  private static List<String> scorerWarnings(TailModel model, Table table) {
    Table scored =
        Results.predict(model, table).columns().stream().reduce(table, Table::with, (a, b) -> b);
    return Scorer.of(Backtest.of("y")).run(scored, Execution.sequential()).warnings().stream()
        .filter(warning -> warning.contains("this very table"))
        .toList();
  }

  @Test
  void nothingThatIsPredictedDependsOnACandidateOutcome() {
    Table table = simulated();
    Table person = table.select(new int[401]).with(column("y", 401, i -> i - 200));
    Table predictions = Results.predict(Results.fit(LEARNER, Y, table), person);
    assertThat(person.numbers("y")).contains(table.numbers("y")[0]);
    for (Column column : predictions.columns()) {
      assertThat(IntStream.range(0, 401).mapToObj(column::text).distinct()).hasSize(1);
    }
  }

  @Test
  void aModelDoesNotGrowWithItsRows() {
    Table table = simulated();
    Table longer = table.select(IntStream.range(0, 20 * ROWS).map(i -> i % ROWS).toArray());
    assertThat(Results.json(Results.fit(LEARNER, Y, longer)).length())
        .isLessThan(2 * Results.json(Results.fit(LEARNER, Y, table)).length());
  }

  @Test
  void theScorerWarnsOfTheFittedTableInAnyOrderAndOfNoOther() {
    Table table = simulated();
    for (FitOptions options : List.of(Y, Y.withGroup("kind"), Y.withFeatures(List.of()))) {
      TailModel model = Results.fit(LEARNER, options, table);
      assertThat(scorerWarnings(model, table)).hasSize(1);
      assertThat(
              scorerWarnings(
                  model, table.select(IntStream.range(0, ROWS).map(i -> ROWS - 1 - i).toArray())))
          .hasSize(1);
      assertThat(scorerWarnings(model, table.select(IntStream.range(1, ROWS).toArray()))).isEmpty();
    }
  }

  @Test
  void namesTheFeaturesOutsideTheirRange() {
    Table predictions =
        Results.predict(
            Results.fit(LEARNER, Y, simulated()),
            Table.of(
                new NumberColumn("x", new double[] {39, 39.5, -1}),
                TextColumn.of("kind", List.of("a", "a", "b"))));
    assertThat(IntStream.range(0, 3).mapToObj(predictions.column("Outside training range")::text))
        .containsExactly("", "x", "x");
  }
}
