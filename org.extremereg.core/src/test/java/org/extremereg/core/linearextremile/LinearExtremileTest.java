package org.extremereg.core.linearextremile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.coefficient;
import static org.extremereg.core.testing.Results.column;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.DesignBuilder;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.numeric.ShortfallMixture;
import org.extremereg.core.run.Execution;
import org.extremereg.core.solver.QuantileSolver;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.SharedData;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinearExtremileTest {
  private static final LinearExtremileLearner LEARNER = LinearExtremileLearner.withDefaults();

  /**
   * The expected highest of r Pareto outcomes is r B(r, 1 − γ); their shortfall is s^−γ/(1 − γ).
   */
  @ParameterizedTest
  @ValueSource(doubles = {1.0001, 1.5, 2, 6.6, 138, 1e6})
  void mixesShortfallsIntoTheExtremile(double r) {
    ShortfallMixture mixture = ShortfallMixture.of(r);
    double[] shortfalls =
        Arrays.stream(mixture.shares()).map(share -> 2 / Math.sqrt(share)).toArray();
    assertThat(Matrices.dot(shortfalls, mixture.weights()))
        .isCloseTo(r * Math.exp(Beta.logBeta(r, 0.5)), withinPercentage(1));
  }

  /** R: lm(foodexp ~ income) on quantreg's engel. */
  @Test
  void isLeastSquaresAtOneHalf() {
    TailModel model =
        Results.fit(
            LEARNER, Textbook.of("foodexp").withLevels(Levels.of(0.5)), SharedData.data("engel"));
    assertThat(coefficient(model, Measure.EXTREMILE, 0.5, "Intercept").estimate())
        .isCloseTo(147.47539, within(1e-4));
    assertThat(coefficient(model, Measure.EXTREMILE, 0.5, "income").estimate())
        .isCloseTo(0.4851784, within(1e-6));
  }

  @Test
  void isTheWeightedMeanOfTheQuantilePath() {
    Table data = simulated(3_000, 1);
    Design design =
        DesignBuilder.build(
            (NumberColumn) data.column("y"),
            List.of(data.column("x")),
            warning -> {},
            Execution.sequential());
    double r = Math.log(0.5) / Math.log(0.9);
    double[] levels =
        IntStream.range(0, 400).mapToDouble(k -> Math.pow((k + 0.5) / 400, 1 / r)).toArray();
    double slope =
        QuantileSolver.of(design).solveAll(levels, Execution.sequential()).stream()
            .mapToDouble(fit -> Matrices.dot(design.contrast(1), fit.coefficients()))
            .average()
            .orElseThrow();
    Coefficient ours = coefficient(fit(LEARNER, options("0.9"), data), Measure.EXTREMILE, 0.9, "x");
    assertThat(ours.estimate()).isCloseTo(slope, within(0.5 * ours.standardError()));
  }

  /** The highest of 3 exponentials has the mean 1 + ½ + ⅓, and the lowest ⅓. */
  @ParameterizedTest
  @CsvSource({
    "highest of 3,1.833333,false",
    "lowest of 3,0.333333,false",
    "highest of 3,1.833333,true",
    "lowest of 3,0.333333,true"
  })
  void matchesTheClosedFormOnEitherScale(String level, double expected, boolean logged) {
    Table data =
        Table.of(
            column("d", 8_000, i -> i % 2),
            column("y", 8_000, i -> -(1 + i % 2) * Math.log((Math.floorDiv(i, 2) + 0.5) / 4_000)));
    Table predictions =
        Results.predict(
            fit(LEARNER, options(level).withLogTarget(logged), data),
            data.select(new int[] {0, 1}));
    assertThat(((NumberColumn) predictions.columns().get(0)).values())
        .containsExactly(new double[] {expected, 2 * expected}, within(0.004 * expected));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void hasASandwichThatAgreesWithTheBootstrap(boolean logged) {
    Table data = simulated(1_000, 2);
    FitOptions options = options("0.8").withLogTarget(logged);
    TailModel resampled =
        fit(LEARNER.withInference(LinearExtremileInference.BOOTSTRAP), options, data);
    TailModel model = fit(LEARNER.withTest(List.of("x")), options, data);
    assertThat(coefficient(model, Measure.EXTREMILE, 0.8, "x").standardError())
        .isCloseTo(
            coefficient(resampled, Measure.EXTREMILE, 0.8, "x").standardError(),
            withinPercentage(15));
    assertThat(model.fits().get(0).tests().get(0).pValue()).isLessThan(0.001);
  }

  @Test
  void saysWhenALevelIsTooFarOut() {
    Table data = simulated(500, 3);
    assertThat(fit(LEARNER, options("0.9"), data).warnings()).isEmpty();
    assertThat(fit(LEARNER, options("0.995"), data).warnings())
        .anyMatch(warning -> warning.contains("biased towards the centre"));
    assertThatThrownBy(() -> fit(LEARNER, options("worst of 600"), data))
        .hasMessageContaining("only 500 rows");
    assertThatThrownBy(() -> fit(LEARNER, options("0.9").withRecalibrate(true), data))
        .hasMessageContaining("\"Recalibrate\"");
  }

  private static FitOptions options(String level) {
    return Textbook.of("y").withLevels(Levels.parse(level, TailChoice.AUTO)).withFolds(0);
  }

  private static TailModel fit(LinearExtremileLearner learner, FitOptions options, Table data) {
    return Results.fit(learner, options, data);
  }

  private static Table simulated(int rows, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = random.doubles(rows).toArray();
    return Table.of(
        column("x", rows, i -> x[i]),
        column("y", rows, i -> 1 + x[i] + (1 + x[i]) * random.nextExponential()));
  }
}
