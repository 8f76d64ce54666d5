package org.extremereg.core.complier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.core.complier.Trials.ESTIMATES_ONLY;
import static org.extremereg.core.testing.Results.coefficient;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.fit;
import static org.extremereg.core.testing.Results.notes;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.InputException;
import org.extremereg.core.shortfall.QuantileModel;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Curves and interactions in the compliers' equations, and a spline behind their shortfall. */
class ComplierTermsTest {
  private static final double LEVEL = 0.25;
  private static final FitOptions PLAIN = Textbook.of("y").withLevels(Levels.of(LEVEL));
  private static final Measure SHORTFALL = Measure.EXPECTED_SHORTFALL;

  @Test
  void termsEqualColumnsMadeByHandThatTheWeightsIgnore() {
    Table table = Trials.simulate(800, 2, 1);
    double[] x = table.numbers("x");
    Table byHand =
        table
            .with(column("square", 800, i -> x[i] * x[i]))
            .with(column("product", 800, i -> x[i] * table.numbers("x1")[i]));
    ComplierLearner learner =
        ComplierLearner.withDefaults("taken", "offer")
            .withWeightFeatures(List.of("x", "x1"))
            .withReplicates(50);
    TailModel terms =
        fit(learner, PLAIN.withSquare(List.of("x")).withInteraction("x", "x1"), table);
    TailModel manual = fit(learner, PLAIN, byHand);
    for (Measure measure : ComplierFit.MEASURES) {
      Coefficient ours = coefficient(terms, measure, LEVEL, "taken");
      Coefficient theirs = coefficient(manual, measure, LEVEL, "taken");
      assertThat(ours.estimate()).isCloseTo(theirs.estimate(), within(1e-8));
      assertThat(ours.standardError()).isCloseTo(theirs.standardError(), within(1e-8));
    }
    assertThat(predicted(terms, table)).containsExactly(predicted(manual, byHand), within(1e-8));
    assertThat(coefficient(terms, SHORTFALL, LEVEL, "average effect of x").standardError())
        .isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 6})
  void theChancesRestOnTheRawFeatures(int features) {
    Table table = Trials.simulate(1_500, features, 2);
    TailModel straight = fit(ESTIMATES_ONLY, PLAIN, table);
    TailModel curved =
        fit(ESTIMATES_ONLY, PLAIN.withSmooth(List.of("x")).withInteraction("x", "x1"), table);
    for (String name : List.of("Weight features", "Weight model", "Complier share", "Bandwidth")) {
      assertThat(notes(curved, name)).isNotEmpty().isEqualTo(notes(straight, name));
    }
  }

  @Test
  void aSmoothTermFindsTheEffectAndTheCurve() {
    Table table = Trials.simulate(8_000, 2, 3);
    double[] x = table.numbers("x");
    Table wavy =
        table.with(
            column("y", 8_000, i -> table.numbers("y")[i] + 5 * Math.sin(2 * Math.PI * x[i])));
    TailModel model = fit(ESTIMATES_ONLY, PLAIN.withSmooth(List.of("x")).withDf(6), wavy);
    assertThat(coefficient(model, SHORTFALL, LEVEL, "taken").estimate())
        .isCloseTo(Trials.EFFECT, within(0.2));
    double[] ends =
        predicted(model, wavy.select(new int[] {0, 0}).with(column("x", 2, i -> 0.25 + 0.5 * i)));
    assertThat(ends[0] - ends[1]).isCloseTo(9.5, within(0.5));
  }

  @Test
  void theBalanceCheckTestsEveryTermOfAFeatureThatTheWeightsLack() {
    Table table = Trials.simulate(6_000, 2, 4);
    FitOptions options = PLAIN.withSmooth(List.of("x")).withInteraction("x", "x1");
    assertThat(fit(ESTIMATES_ONLY.withWeightFeatures(List.of("x")), options, table).warnings())
        .anyMatch(warning -> warning.contains("predict the instrument"));
    assertThat(
            fit(ESTIMATES_ONLY.withWeightFeatures(List.of("x", "x1")), options, table).warnings())
        .isEmpty();
  }

  @Test
  void refusesATermInTheTreatmentOrTheInstrument() {
    Table table = Trials.simulate(300, 2, 5);
    for (FitOptions options :
        List.of(
            PLAIN.withInteraction("x", "taken"),
            PLAIN.withSquare(List.of("Taken")),
            PLAIN.withBaseline("taken", "1"))) {
      assertThatThrownBy(() -> fit(ESTIMATES_ONLY, options, table))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("aken\"");
    }
    assertThatThrownBy(() -> fit(ESTIMATES_ONLY, PLAIN.withInteraction("x", "offer"), table))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("\"offer\"");
  }

  @Test
  void aSplineQuantileRemovesTheBiasOfALinearOne() {
    Table table = Trials.simulate(12_000, 1, 6);
    double[] x = table.numbers("x");
    SplittableRandom random = new SplittableRandom(7);
    // The lowest quarter averages D, while every quantile is a parabola in x.
    Table curved =
        table.with(
            column(
                "y",
                12_000,
                i ->
                    table.numbers("taken")[i]
                        + (1 + 60 * Math.pow(x[i] - 0.5, 2))
                            * (Math.log(random.nextDouble() / LEVEL) + 1)));
    TailModel linear = fit(ESTIMATES_ONLY, PLAIN, curved);
    TailModel spline =
        fit(
            ComplierLearner.withDefaults("taken", "offer")
                .withReplicates(20)
                .withQuantileModel(QuantileModel.SPLINE),
            PLAIN,
            curved);
    double truth = Arrays.stream(table.numbers("taken")).average().orElseThrow();
    // The mean prediction has a standard error of about 0.2.
    assertThat(Arrays.stream(predicted(spline, curved)).average().orElseThrow())
        .isCloseTo(truth, within(0.5));
    assertThat(Arrays.stream(predicted(linear, curved)).average().orElseThrow())
        .isLessThan(truth - 0.8);
    assertThat(coefficient(spline, SHORTFALL, LEVEL, "taken").standardError()).isPositive();
    assertThat(coefficient(spline, Measure.QUANTILE, LEVEL, "taken").estimate())
        .isEqualTo(coefficient(linear, Measure.QUANTILE, LEVEL, "taken").estimate());
  }

  private static double[] predicted(TailModel model, Table table) {
    return Results.predict(model, table).numbers("Expected shortfall 0.25 (y)");
  }
}
