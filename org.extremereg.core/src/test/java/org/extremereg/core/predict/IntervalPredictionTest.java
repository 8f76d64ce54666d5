package org.extremereg.core.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.core.testing.Results.column;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.interval.IntervalLearner;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.run.Words;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The predictor with a model that knows each row's whole distribution. */
class IntervalPredictionTest {
  private static final int ROWS = 1000;
  private static final String ABOVE = "Chance above v (y)";
  private static final String BELOW = "Chance below v (y)";
  private static final String NOTE = "Prediction note";
  private static final PredictOptions BOTH = PredictOptions.DEFAULTS.withAbove("v").withBelow("v");
  private static final String LEVELS = "0.0001, 0.01, 0.2, 0.5, 0.7, 0.97, 0.9999";

  /** Each is a function of the feature x in (0, 1) and of an exponential draw. */
  enum Target {
    CONTINUOUS((x, e) -> 10 * x + (1 + x) * e),
    SMALL_COUNTS((x, e) -> Math.floor((1 + x) * e)),
    LARGE_COUNTS((x, e) -> Math.floor((1 + 60 * x) * e)),
    MOSTLY_ZERO((x, e) -> 100 * Math.max(0, e - 1.5 + x));

    private static final Map<Target, TailModel> MODELS = new ConcurrentHashMap<>();

    @SuppressWarnings("ImmutableEnumChecker")
    private final DoubleBinaryOperator value;

    Target(DoubleBinaryOperator value) {
      this.value = value;
    }

    Table draw(int rows, long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      double[] x = random.doubles(rows).toArray();
      return Table.of(
          new NumberColumn("x", x),
          TextColumn.of(
              "k", IntStream.range(0, rows).mapToObj(i -> "k" + random.nextInt(3)).toList()),
          column("y", rows, i -> value.applyAsDouble(x[i], random.nextExponential())));
    }

    TailModel model() {
      return MODELS.computeIfAbsent(this, target -> fit(FitOptions.of("y"), draw(ROWS, 1)));
    }
  }

  @ParameterizedTest
  @EnumSource
  void measuresNeverCrossAndChancesAgreeWithTheQuantiles(Target target) {
    Table rows = target.draw(100, 2);
    Predictor predictor =
        new Predictor(target.model(), rows.schema(), PredictOptions.DEFAULTS.withLevels(LEVELS));
    Table predicted = predictor.predict(rows, Execution.sequential());
    assertThat(predictor.messages()).as("nothing missing or put in order").isEmpty();
    // The quantiles of a target with many whole values are not rounded, but its chances are.
    double margin = target == Target.LARGE_COUNTS ? 0.5 + 1e-6 : 1e-6;
    for (double level : Levels.parse(LEVELS, TailChoice.AUTO).values()) {
      double[] quantiles = predicted.numbers("Quantile " + Words.exact(level) + " (y)");
      for (int sign : new int[] {-1, 1}) {
        Table past = rows.with(column("v", rows.rows(), i -> quantiles[i] + sign * margin));
        Table inside = rows.with(column("v", rows.rows(), i -> quantiles[i] - sign * margin));
        String beyond = sign > 0 ? ABOVE : BELOW;
        double share = sign > 0 ? 1 - level : level;
        // The definition of a quantile, with or without ties.
        assertThat(Arrays.stream(predict(target.model(), past, BOTH).numbers(beyond)))
            .as("%s just past level %s", beyond, level)
            .allMatch(chance -> chance >= 0 && chance <= share + 1e-9);
        assertThat(Arrays.stream(predict(target.model(), inside, BOTH).numbers(beyond)))
            .as("%s just inside level %s", beyond, level)
            .allMatch(chance -> chance <= 1 && chance >= share - 1e-9);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void chancesAreStrictAndMatchNewRows(Target target) {
    Table rows = target.draw(2000, 3);
    double[] y = rows.numbers("y");
    for (double v : new double[] {-1, 0, 1, 2, 8, 50}) {
      Table chances = predict(target.model(), rows.with(column("v", y.length, i -> v)), BOTH);
      // Three standard errors of a share near a half, from both samples.
      double slack = 1.5 * Math.sqrt(1.0 / ROWS + 1.0 / y.length);
      assertThat(Arrays.stream(chances.numbers(ABOVE)).sum() / y.length)
          .as("above %s", v)
          .isCloseTo(
              Arrays.stream(y).filter(one -> one > v).count() / (double) y.length, within(slack));
      assertThat(Arrays.stream(chances.numbers(BELOW)).sum() / y.length)
          .as("below %s", v)
          .isCloseTo(
              Arrays.stream(y).filter(one -> one < v).count() / (double) y.length, within(slack));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SMALL_COUNTS", "LARGE_COUNTS"})
  void noChanceLiesBetweenWholeNumbers(Target target) {
    Table rows = target.draw(50, 4);
    Function<String, Table> at =
        v -> predict(target.model(), rows, PredictOptions.DEFAULTS.withAbove(v).withBelow(v));
    double[] above = at.apply("2").numbers("Chance above 2 (y)");
    assertThat(at.apply("2.9").numbers("Chance above 2.9 (y)")).containsExactly(above);
    assertThat(at.apply("3").numbers("Chance below 3 (y)"))
        .containsExactly(Arrays.stream(above).map(p -> 1 - p).toArray(), within(1e-12));
    assertThat(at.apply("0").numbers("Chance below 0 (y)")).containsOnly(0);
  }

  @Test
  void aRowGetsTheSameAloneInAnotherOrderAndOnAnyThreads() {
    TailModel model = Target.MOSTLY_ZERO.model();
    Table rows = Target.MOSTLY_ZERO.draw(5000, 5).with(column("v", 5000, i -> i % 200));
    Table all = predict(model, rows, BOTH);
    Table parallel =
        new Predictor(model, rows.schema(), BOTH).predict(rows, Execution.of(3, Monitor.NONE));
    for (int row : new int[] {0, 7, 2047, 2048, 4999}) {
      Table alone = rows.keep(List.of("v", "k", "x")).select(new int[] {row});
      assertThat(cells(predict(model, alone, BOTH), 0))
          .isEqualTo(cells(all, row))
          .isEqualTo(cells(parallel, row));
    }
  }

  @Test
  void predictsNewCategoriesAndGapsButNoNewGroup() {
    Table data = Target.CONTINUOUS.draw(600, 6).with(column("g", 600, i -> i % 2));
    Table rows =
        Table.of(
            new NumberColumn("x", new double[] {0.5, Double.NaN, 0.5, 0.5}),
            TextColumn.of("k", List.of("new", "k1", "k1", "k1")),
            new NumberColumn("g", new double[] {0, 1, 2, 1}),
            new NumberColumn("v", new double[] {7, 7, 7, Double.NaN}));
    Table predicted = predict(fit(FitOptions.of("y").withGroup("g"), data), rows, BOTH);
    assertThat(IntStream.range(0, 4).mapToObj(predicted.column(NOTE)::text))
        .containsExactly(
            "A rare or new category, pooled with others: \"k\".",
            "Missing, and filled in: \"x\".",
            "The group \"2\" of \"g\" was not in the training data.",
            "\"v\" is missing or infinite.");
    assertThat(IntStream.range(0, 4).filter(predicted.column("Quantile 0.95 (y)")::isMissing))
        .containsExactly(2);
    assertThat(IntStream.range(0, 4).filter(predicted.column(ABOVE)::isMissing))
        .containsExactly(2, 3);
  }

  @Test
  void otherModelsHaveNoOtherLevels() {
    Table data = Target.CONTINUOUS.draw(200, 7);
    TailModel model =
        Results.fit(QuantileLearner.withDefaults(), Textbook.of("y").withFolds(0), data);
    assertThatThrownBy(() -> predict(model, data, PredictOptions.DEFAULTS.withLevels("0.3")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Prediction Interval Learner");
  }

  private static TailModel fit(FitOptions options, Table data) {
    return Results.fit(IntervalLearner.withDefaults(), options, data);
  }

  private static List<String> cells(Table table, int row) {
    return table.columns().stream().map(column -> column.text(row)).toList();
  }

  private static Table predict(TailModel model, Table rows, PredictOptions options) {
    return new Predictor(model, rows.schema(), options).predict(rows, Execution.sequential());
  }
}
