package org.extremereg.core.learn.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.column;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Words;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;

class HandMadeColumnsTest {
  private static final int ROWS = 400;
  private static final SplittableRandom RANDOM = new SplittableRandom(8);
  private static final double[] A = RANDOM.ints(ROWS, 18, 66).asDoubleStream().toArray();
  private static final double[] B = RANDOM.doubles(ROWS, 1, 9).toArray();
  private static final double[] NOISE =
      DoubleStream.generate(RANDOM::nextGaussian).limit(2L * ROWS).toArray();

  private static TailModel fit(IntToDoubleFunction made) {
    Table table =
        Table.of(
            column("made", ROWS, made),
            new NumberColumn("a", A),
            new NumberColumn("b", B),
            TextColumn.of(
                "city", IntStream.range(0, ROWS).mapToObj(i -> i % 3 == 0 ? "yes" : "no").toList()),
            column("y", ROWS, i -> A[i] + NOISE[i]));
    return Results.fit(
        QuantileLearner.withDefaults().withInference(QuantileInference.NONE),
        Textbook.of("y").withLevels(Levels.of(0.5)).withFolds(0),
        table);
  }

  private static void assertFound(IntToDoubleFunction made, String description, String setting) {
    TailModel model = fit(made);
    GroupFit fit = model.fits().get(0);
    assertThat(fit.facts().all(Fact.Derived.class))
        .singleElement()
        .satisfies(
            derived -> {
              assertThat(derived.feature()).isEqualTo("made");
              assertThat(derived.description()).isEqualTo(description);
              assertThat(
                      derived.bind(fit.features()).applyAsDouble(new double[] {0, A[3], B[3], 1}))
                  .isCloseTo(made.applyAsDouble(3), withinPercentage(0.5));
            });
    assertThat(model.warnings())
        .anyMatch(
            warning -> warning.contains(description) && warning.contains(Words.setting(setting)));
  }

  @Test
  void theAutomaticShapeNeedsNoSettingAndItsOwnColumnsAreNotHandMade() {
    Table table =
        Table.of(
            new NumberColumn("a", A),
            column("square", ROWS, i -> A[i] * A[i]),
            column("first", ROWS, i -> i % 2 == 0 ? Double.NaN : B[i]),
            column("second", ROWS, i -> i % 3 == 0 ? Double.NaN : NOISE[ROWS + i]),
            column("both", ROWS, i -> i % 6 == 0 ? Double.NaN : B[ROWS - 1 - i]),
            column("y", ROWS, i -> A[i] + NOISE[i]));
    TailModel model =
        Results.fit(
            QuantileLearner.withDefaults().withInference(QuantileInference.NONE),
            FitOptions.of("y")
                .withFeatures(List.of("a", "square", "first", "second", "both"))
                .withLevels(Levels.of(0.5))
                .withFolds(0),
            table);
    assertThat(model.fits().get(0).facts().all(Fact.Derived.class))
        .extracting(Fact.Derived::feature)
        .containsExactly("square");
    assertThat(model.warnings()).anyMatch(warning -> warning.endsWith("Leave \"square\" out."));
  }

  /** The mean slope of a²/50 is the mean of a/25; with its square held still, a has none. */
  @Test
  void anUnnamedSquareIsLeftOutSoThatTheAverageEffectIsWhole() {
    Table table =
        Table.of(
            new NumberColumn("a", A),
            column("square", ROWS, i -> A[i] * A[i]),
            column("y", ROWS, i -> A[i] * A[i] / 50 + NOISE[i]));
    TailModel model =
        Results.fit(
            QuantileLearner.withDefaults().withInference(QuantileInference.NONE),
            FitOptions.of("y").withLevels(Levels.of(0.5)).withFolds(0),
            table);

    assertThat(model.warnings()).singleElement().asString().contains("Left out", "\"square\"");
    assertThat(model.fits().get(0).coefficients())
        .filteredOn(row -> row.variable().equals("average effect of a"))
        .singleElement()
        .satisfies(
            row ->
                assertThat(row.estimate())
                    .isCloseTo(Arrays.stream(A).sum() / ROWS / 25, withinPercentage(3)));
  }

  @Test
  void findsSquaresLogarithmsAndProductsHoweverScaledOrRounded() {
    assertFound(i -> A[i] * A[i] / 100, "the square of \"a\"", "Square");
    assertFound(i -> Math.pow(A[i] - 40.5, 2), "the square of \"a\"", "Square");
    assertFound(i -> Math.pow(B[i], 3), "the cube of \"b\"", "Smooth");
    assertFound(i -> Math.rint(100 * Math.log(B[i])) / 100, "the logarithm of \"b\"", "Log");
    assertFound(i -> Math.log10(A[i]), "the logarithm of \"a\"", "Log");
    assertFound(i -> (A[i] - 40) * (B[i] - 5), "the product of \"a\" and \"b\"", "Interact");
    assertFound(
        i -> i % 3 == 0 ? B[i] : 0, "the product of \"b\" and \"city\" at \"yes\"", "Interact");
  }

  @Test
  void takesNoCloseRelativeOrRoundedCopyForOne() {
    List<IntToDoubleFunction> others =
        List.of(
            i -> NOISE[ROWS + i],
            i -> A[i] * A[i] * (1 + 0.03 * NOISE[ROWS + i]),
            i -> Math.rint(100 * B[i]) / 100,
            i -> i % 50 == 0 ? 1 : 0);
    others.forEach(
        made -> assertThat(fit(made).fits().get(0).facts().all(Fact.Derived.class)).isEmpty());
  }
}
