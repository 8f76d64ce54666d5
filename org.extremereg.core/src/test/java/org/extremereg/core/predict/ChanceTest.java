package org.extremereg.core.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.column;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.fartail.FarTailLearner;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelJson;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.SharedData;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChanceTest {
  private static final FarTailLearner LEARNER = FarTailLearner.withDefaults();
  private static final FitOptions OPTIONS = Textbook.of("y").withFolds(0);
  private static final PredictOptions BOTH = PredictOptions.DEFAULTS.withAbove("v").withBelow("v");
  private static final String ABOVE = "Chance above v (y)";
  private static final String BELOW = "Chance below v (y)";
  private static final String NOTE = "Prediction note";
  private static final int ROWS = 4000;

  /** P(y > v) = v^(−2) from 1 on, and the same for y/3 where x is 1. A limit hides the end. */
  @ParameterizedTest
  @CsvSource({"1,1e9", "-1,1e9", "1,15"})
  void followsAParetoLawFromItsBodyToBeyondTheData(int sign, double limit) {
    Table data =
        Table.of(
            column("x", ROWS, i -> i % 2),
            column("y", ROWS, i -> sign * (1 + 2 * (i % 2)) / Math.sqrt(share(i / 2, ROWS / 2))));
    TailModel model =
        Results.fit(
            LEARNER.withLimit(sign * limit),
            OPTIONS.withLevels(Levels.of(sign > 0 ? 0.995 : 0.005)),
            data);
    for (double v : new double[] {-1, 0, 0.5, 1.1, 1.5, 2, 3, 5, 20, 100}) {
      Table chances =
          predict(
              model, Table.of(column("x", 2, i -> i), column("v", 2, i -> sign * v * (1 + 2 * i))));
      for (double chance : chances.numbers(sign > 0 ? ABOVE : BELOW)) {
        assertThat(chance)
            .as("at %s", v)
            .isCloseTo(v < 1 ? 1 : 1 / (v * v), withinPercentage(v <= 5 ? 5 : 25));
      }
    }
  }

  /** Factors in either tail, a tail that runs towards zero, and differences. */
  @ParameterizedTest
  @CsvSource({"positive", "negative", "signed", "shifted"})
  void agreesWithTheQuantilesOfEachGroupAndTail(String kind) {
    SplittableRandom random = new SplittableRandom(1);
    Table data =
        Table.of(
            column("x", ROWS, i -> i % 5),
            TextColumn.of("g", IntStream.range(0, ROWS).mapToObj(i -> "g" + i % 2).toList()),
            column(
                "y",
                ROWS,
                i -> {
                  double z = random.nextGaussian() * (1 + i % 2) / 2;
                  return switch (kind) {
                    case "positive" -> Math.exp(z + i % 5 / 4.0);
                    case "negative" -> -Math.exp(z + i % 5 / 4.0);
                    case "signed" -> z * (2 + i % 5);
                    default -> z * 2 + i % 5;
                  };
                }));
    TailModel model =
        Results.fit(
            LEARNER, OPTIONS.withGroup("g").withLevels(Levels.of(0.001, 0.02, 0.8, 0.995)), data);
    Table rows = data.select(IntStream.range(0, 10).toArray());
    for (TailLevel level : model.spec().levels()) {
      double[] quantiles =
          Results.predict(model, rows).numbers(new Output(Measure.QUANTILE, level).column("y"));
      Table chances = predict(model, with(rows, new NumberColumn("v", quantiles)));
      double slack = level.level() == 0.8 ? 1.01 * 2 / ROWS : 1e-9;
      for (int row = 0; row < rows.rows(); row++) {
        assertThat(chances.numbers(ABOVE)[row]).isCloseTo(1 - level.level(), within(slack));
        assertThat(chances.numbers(BELOW)[row]).isCloseTo(level.level(), within(slack));
      }
    }
    Table line = with(data.select(new int[401]), column("v", 401, i -> (i - 200) / 10.0));
    assertThat(Arrays.stream(predict(model, line).numbers(BELOW)).boxed())
        .allMatch(chance -> chance >= 0 && chance <= 1)
        .isSorted();
  }

  @Test
  void isStrictAtAMassOfZerosAndAtOtherTies() {
    // 60% are 0, 10% each are 1 and 2, and the rest lie above 3.
    TailModel model =
        fitTo(p -> p > 0.4 ? 0 : p > 0.3 ? 1 : p > 0.2 ? 2 : 3 * Math.pow(p / 0.2, -0.3));
    Table chances =
        predict(model, Table.of(new NumberColumn("v", new double[] {-1, 0, 0.5, 1, 2})));
    assertThat(chances.numbers(ABOVE))
        .containsExactly(new double[] {1, 0.4, 0.4, 0.3, 0.2}, within(1e-9));
    assertThat(chances.numbers(BELOW))
        .containsExactly(new double[] {0, 0, 0.6, 0.6, 0.7}, within(1e-9));
  }

  @Test
  void givesNoSmallChanceInTheOtherTail() {
    TailModel model = fitTo(p -> 100 - Math.log(p));
    Table chances =
        predict(model, Table.of(new NumberColumn("v", new double[] {0, 50, 100.05, 100.5})));
    assertThat(chances.numbers(ABOVE)).startsWith(1, 1);
    assertThat(chances.numbers(BELOW)[0]).isZero();
    assertThat(chances.numbers(BELOW)[1]).isNaN();
    assertThat(chances.numbers(BELOW)[2]).isNaN();
    assertThat(chances.numbers(BELOW)[3]).isCloseTo(1 - Math.exp(-0.5), within(1e-3));
    assertThat(chances.column(NOTE).text(1)).contains("a level in that tail too");
  }

  @Test
  void readsThresholdsFromTextAndSaysWhereOneIsMissing() {
    TailModel model = fitTo(p -> -Math.log(p));
    Table rows = Table.of(TextColumn.of("V", List.of("1", "", " 2.0")));
    Predictor predictor = new Predictor(model, rows.schema(), BOTH.withBelow("1.50"));
    Table chances = predictor.predict(rows, Execution.sequential());
    double[] above = chances.numbers("Chance above V (y)");
    assertThat(above[0]).isCloseTo(Math.exp(-1), within(1e-3));
    assertThat(above[1]).isNaN();
    assertThat(above[2]).isCloseTo(Math.exp(-2), within(1e-3));
    assertThat(chances.numbers("Chance below 1.5 (y)")[1])
        .isCloseTo(1 - Math.exp(-1.5), within(1e-3));
    assertThat(chances.column(NOTE).text(1)).isEqualTo("\"V\" is missing or infinite.");
    assertThat(predictor.warnings()).singleElement().asString().contains("1 row");
    assertThat(Predictor.newColumns(model.spec(), rows.schema(), BOTH.withBelow("1.50")).names())
        .isEqualTo(chances.schema().names());
    assertThat(Predictor.newColumns(model.spec(), rows.schema(), BOTH.withColumnName("A")).names())
        .containsSequence("A (Chance above V)", "A (Chance below V)", NOTE);
    assertThatThrownBy(() -> new Predictor(model, rows.schema(), BOTH.withAbove("1,500")))
        .hasMessageContaining("neither a number nor a column");
    assertThatThrownBy(() -> predict(model, Table.of(TextColumn.of("v", List.of("soon", "late")))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("\"v\"");
  }

  @Test
  void otherModelsNameTheLearnerThatCanAnswer() {
    Table data = Table.of(column("v", 200, i -> i % 7), column("y", 200, Math::sin));
    TailModel model = Results.fit(QuantileLearner.withDefaults(), OPTIONS, data);
    assertThatThrownBy(() -> Predictor.newColumns(model.spec(), data.schema(), BOTH))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Prediction Interval Learner");
  }

  @Test
  void aModelOfVersionTwoAnswersInItsTail() throws IOException {
    TailModel model;
    try (InputStream in = ChanceTest.class.getResourceAsStream("/models/v2/fartail.json")) {
      model = ModelJson.read(in);
    }
    Table rows = ExampleData.POLICIES.table().select(new int[] {0, 1, 2});
    double[] quantiles = Results.predict(model, rows).numbers("Quantile 0.995 (claim)");
    Table chances = predict(model, with(rows, column("v", 3, i -> i < 2 ? quantiles[i] : 1)));
    double[] above = chances.numbers("Chance above v (claim)");
    assertThat(Arrays.copyOf(above, 2)).containsExactly(new double[] {0.005, 0.005}, within(1e-9));
    assertThat(above[2]).isNaN();
    assertThat(chances.column(NOTE).text(2)).contains("Fit it again");
  }

  /** Fitted to every other patient. In each fifth of the chances, the rest agree with them. */
  @ParameterizedTest
  @CsvSource({"30000,0.08", "150000,0.03"})
  void isCalibratedOnHeldOutHospitalCosts(double threshold, double slack) {
    Table all =
        Table.of(
            SharedData.data("support").columns().stream()
                .map(c -> c.renamed(c.name().replace("\"", "")))
                .toList());
    double[] costs = all.numbers("totcst");
    int[] known = IntStream.range(0, all.rows()).filter(i -> costs[i] >= 0).toArray();
    Table data =
        with(all.keep(List.of("age", "dzgroup", "num.co", "aps")), new NumberColumn("y", costs));
    TailModel model =
        Results.fit(
            LEARNER,
            FitOptions.of("y").withFolds(0),
            data.select(Arrays.stream(known).filter(i -> i % 2 == 0).toArray()));
    Table held = data.select(Arrays.stream(known).filter(i -> i % 2 == 1).toArray());
    double[] chances =
        predict(model, with(held, column("v", held.rows(), i -> threshold))).numbers(ABOVE);
    List<Integer> ranked =
        IntStream.range(0, held.rows())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> chances[i]))
            .toList();
    for (int fifth = 0; fifth < 5; fifth++) {
      double bias =
          ranked.subList(fifth * ranked.size() / 5, (fifth + 1) * ranked.size() / 5).stream()
              .mapToDouble(i -> chances[i] - (held.numbers("y")[i] > threshold ? 1 : 0))
              .average()
              .orElseThrow();
      assertThat(bias).as("fifth %d", fifth).isCloseTo(0, within(slack));
    }
  }

  private static TailModel fitTo(DoubleUnaryOperator beyond) {
    Table data = Table.of(column("y", ROWS, i -> beyond.applyAsDouble(share(i, ROWS))));
    return Results.fit(LEARNER, OPTIONS, data);
  }

  /** Evenly spread, so that a sample has no sampling error. */
  private static double share(int row, int rows) {
    return (row + 0.5) / rows;
  }

  private static Table with(Table table, Column column) {
    return Table.of(Stream.concat(table.columns().stream(), Stream.of(column)).toList());
  }

  private static Table predict(TailModel model, Table rows) {
    return new Predictor(model, rows.schema(), BOTH).predict(rows, Execution.sequential());
  }
}
