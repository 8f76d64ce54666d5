package org.extremereg.core.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.coefficient;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.predict;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.extremile.ExtremileLearner;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelJson;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.InputException;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.SharedData;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TermsTest {
  private static final QuantileLearner NID =
      QuantileLearner.withDefaults().withInference(QuantileInference.NID);
  private static final FitOptions FOOD =
      Textbook.of("foodexp").withLevels(Levels.of(0.9)).withFolds(0);
  private static final FitOptions Y = Textbook.of("y").withLevels(Levels.of(0.8)).withFolds(0);
  private static final int ROWS = 300;

  private static Table simulated() {
    SplittableRandom random = new SplittableRandom(5);
    double[] x = random.doubles(ROWS).map(u -> 1 + Math.rint(u * 4096) / 1024).toArray();
    return Table.of(
        new NumberColumn("x", x),
        TextColumn.of(
            "kind",
            IntStream.range(0, ROWS).mapToObj(i -> List.of("a", "b", "c").get(i % 3)).toList()),
        column(
            "y",
            ROWS,
            i -> Math.exp(Math.sin(x[i]) + 0.2 * x[i] * (i % 3) + 0.3 * random.nextGaussian())));
  }

  private static double[] quantiles(TailModel model, Table table) {
    return ((NumberColumn) predict(model, table).columns().get(0)).values();
  }

  private static Coefficient row(TailModel model, String variable) {
    return coefficient(model, Measure.QUANTILE, model.spec().levels().get(0).level(), variable);
  }

  /**
   * rq(foodexp ~ ns(income, df = 3), 0.9, engel): its rho, predictions and mean central difference.
   */
  @Test
  void aSplineIsThatOfRAlsoBeyondItsKnots() {
    TailModel model =
        Results.fit(NID, FOOD.withSmooth(List.of("income")).withDf(3), ExampleData.ENGEL.table());
    assertThat(Double.parseDouble(Results.notes(model, "Quantile loss").get(0)))
        .isCloseTo(3384.52014666, withinPercentage(1e-7));
    assertThat(
            quantiles(
                model, Table.of(new NumberColumn("income", new double[] {300, 800, 2000, 6000}))))
        .containsExactly(
            new double[] {260.612989914, 620.011087244, 1432.870015089, 4500.518093488},
            within(1e-6));
    assertThat(row(model, "average effect of income").estimate())
        .isCloseTo(0.68708100683, within(1e-7));
    assertThat(model.fits().get(0).coefficients())
        .extracting(Coefficient::variable)
        .containsExactly(
            "Intercept",
            "smooth(income) 1",
            "smooth(income) 2",
            "smooth(income) 3",
            "average effect of income");
    assertThat(model.fits().get(0).tests())
        .singleElement()
        .satisfies(
            test -> {
              assertThat(test.test()).isEqualTo("Whole term: income");
              assertThat(test.degreesOfFreedom()).isEqualTo(3);
            });
  }

  /** summary(rq(log(foodexp) ~ log(income), 0.9, engel), se = "nid"). */
  @Test
  void aLogModelIsThatOfRAndPredictsInTheTargetsUnits() {
    TailModel model =
        Results.fit(
            NID, FOOD.withLog(List.of("income")).withLogTarget(true), ExampleData.ENGEL.table());
    assertThat(row(model, "log(income)").estimate()).isCloseTo(0.890864153032, within(1e-9));
    assertThat(row(model, "log(income)").standardError())
        .isCloseTo(0.0257354821696, withinPercentage(0.01));
    Table predictions =
        predict(model, Table.of(new NumberColumn("income", new double[] {1000, 0})));
    assertThat(predictions.numbers("Quantile 0.9 (foodexp)")[0])
        .isCloseTo(
            Math.exp(0.477790046213) * Math.pow(1000, 0.890864153032), withinPercentage(1e-6));
    assertThat(predictions.column("Prediction note").text(1))
        .contains("\"income\" is zero or negative");
  }

  @Test
  void matchesTheSharedValuesOnWages() {
    Table wages = SharedData.data("cps1988");
    Table expected = SharedData.expected("terms");
    FitOptions logged =
        Textbook.of("wage").withLevels(Levels.of(0.1, 0.9)).withLogTarget(true).withFolds(0);
    QuantileLearner bare = NID.withInference(QuantileInference.NONE);
    TailModel squared =
        Results.fit(
            bare,
            logged
                .withFeatures(List.of("education", "experience", "smsa"))
                .withSquare(List.of("experience"))
                .withInteraction("education", "smsa"),
            wages);
    TailModel smooth =
        Results.fit(
            bare,
            logged
                .withFeatures(List.of("education", "experience"))
                .withSmooth(List.of("experience")),
            wages);
    for (int i = 0; i < expected.rows(); i++) {
      double level = expected.numbers("level")[i];
      int k = level < 0.5 ? 0 : 1;
      assertThat(
              coefficient(squared, Measure.QUANTILE, level, expected.column("variable").text(i))
                  .estimate())
          .isCloseTo(expected.numbers("quantile")[i], withinPercentage(0.1));
      assertThat(Double.parseDouble(Results.notes(squared, "Quantile loss").get(k)))
          .isCloseTo(expected.numbers("loss")[i], withinPercentage(1e-6));
      assertThat(Double.parseDouble(Results.notes(smooth, "Quantile loss").get(k)))
          .isCloseTo(expected.numbers("smooth_loss")[i], withinPercentage(1e-6));
    }
  }

  @Test
  void anAverageEffectIsTheMeanChangeOfThePredictions() {
    Table table = simulated();
    TailModel model =
        Results.fit(
            NID,
            Y.withLog(List.of("x")).withSmooth(List.of("x")).withInteraction("x", "kind"),
            table);
    ToDoubleFunction<Column> mean =
        changed -> Arrays.stream(quantiles(model, table.with(changed))).average().orElseThrow();
    double[] x = table.numbers("x");
    double step = 1e-5;
    assertThat(row(model, "average effect of x").estimate())
        .isCloseTo(
            (mean.applyAsDouble(column("x", ROWS, i -> x[i] + step))
                    - mean.applyAsDouble(column("x", ROWS, i -> x[i] - step)))
                / (2 * step),
            within(1e-7));
    assertThat(row(model, "average effect of kind=c").estimate())
        .isCloseTo(
            mean.applyAsDouble(TextColumn.of("kind", Collections.nCopies(ROWS, "c")))
                - mean.applyAsDouble(TextColumn.of("kind", Collections.nCopies(ROWS, "a"))),
            within(1e-10));
    assertThat(row(model, "smooth(log(x)) 2:kind=b").standardError()).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"1e-9,0", "1e12,0", "1,1e9", "1,2000"})
  void termsFollowTheScaleAndShiftOfAFeature(double scale, double shift) {
    Table table = simulated();
    double[] x = table.numbers("x");
    Table moved = table.with(column("x", ROWS, i -> x[i] * scale + shift));
    for (FitOptions options : List.of(Y.withSquare(List.of("x")), Y.withSmooth(List.of("x")))) {
      FitOptions interacted = options.withInteraction("kind", "x");
      TailModel model = Results.fit(NID, interacted, moved);
      assertThat(model.warnings()).noneMatch(warning -> warning.startsWith("Dropped"));
      assertThat(quantiles(model, moved))
          .containsExactly(quantiles(Results.fit(NID, interacted, table), table), within(1e-5));
    }
  }

  @Test
  void aBaselineChangesTheCoefficientsButNoPrediction() {
    Table table = simulated();
    TailModel first = Results.fit(NID, Y, table);
    TailModel chosen = Results.fit(NID, Y.withBaseline("KIND", "C"), table);
    assertThat(row(chosen, "kind=a").estimate())
        .isCloseTo(-row(first, "kind=c").estimate(), within(1e-10));
    assertThat(quantiles(chosen, table)).containsExactly(quantiles(first, table), within(1e-10));
  }

  @Test
  void aColumnWithATermIsAFeatureAndEveryTermSurvivesSaving() throws IOException {
    Table table = simulated();
    TailModel model =
        Results.fit(
            NID,
            Y.withFeatures(List.of())
                .withLog(List.of("x"))
                .withSquare(List.of("x"))
                .withInteraction("x", "kind")
                .withLogTarget(true),
            table);
    assertThat(model.spec().featureNames()).containsExactly("x", "kind");
    assertThat(model.settings())
        .containsEntry("interact", "x:kind")
        .containsEntry("log-target", "true");
    assertThat(
            ModelJson.read(
                new ByteArrayInputStream(Results.json(model).getBytes(StandardCharsets.UTF_8))))
        .isEqualTo(model);
  }

  @Test
  void refusalsNameTheColumnAndTheSetting() {
    Table table = simulated();
    Table signed = table.with(column("x", ROWS, i -> i - 2)).with(column("y", ROWS, i -> i % 100));
    assertRefused(
        signed,
        Y.withLog(List.of("x")),
        "\"x\" has no logarithm in 3 rows: 1 zero and 2 negative",
        "\"Log\"");
    assertRefused(
        table.with(column("y", ROWS, i -> i - 2)),
        Y.withLogTarget(true),
        "\"y\" has no logarithm in 3 rows",
        "\"Log target\"");
    assertRefused(table, Y.withLog(List.of("y")), "The target \"y\"", "\"Log target\"");
    assertRefused(table, Y.withSmooth(List.of("kind")), "\"kind\" holds categories", "\"Smooth\"");
    assertRefused(
        table, Y.withSmooth(List.of("x")).withSquare(List.of("x")), "\"x\" is under both");
    assertRefused(table, Y.withInteraction("x", "x"), "cannot interact with itself");
    assertRefused(table, Y.withSquare(List.of("absent")), "\"absent\" is not in the table");
    assertRefused(table, Y.withBaseline("kind", "z"), "no category \"z\"", "\"a\", \"b\", \"c\"");
    assertRefused(table, Y.withBaseline("x", "1"), "\"x\" is numeric");
    assertThatThrownBy(
            () -> Results.fit(ExtremileLearner.withDefaults(), Y.withLog(List.of("x")), table))
        .hasMessageContaining("finds its own curve");
  }

  private static void assertRefused(Table table, FitOptions options, String... parts) {
    assertThatThrownBy(() -> Results.fit(NID, options, table))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }
}
