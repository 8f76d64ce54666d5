package org.extremereg.core.shortfall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.shortfall.Fits.DEFAULTS;
import static org.extremereg.core.shortfall.Fits.at;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.InputException;
import org.extremereg.core.testing.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ShortfallInferenceTest {
  @ParameterizedTest
  @EnumSource(names = {"TWO_STEP", "WEIGHTED_TWO_STEP", "FZ_TWO_STEP", "JOINT"})
  void scoreStatisticEqualsWalds(ShortfallEstimator estimator) {
    Table table = Fits.simulated(300, 1);
    for (ScoreVariance variance : ScoreVariance.values()) {
      for (List<String> tested : List.of(List.of("d"), List.of("x", "d"))) {
        ShortfallLearner learner = DEFAULTS.withEstimator(estimator).withTest(tested);
        TestResult score =
            test(
                learner.withInference(ShortfallInference.SCORE).withScoreVariance(variance), table);
        TestResult wald =
            test(learner.withInference(ShortfallInference.valueOf(variance.name())), table);
        assertThat(score.statistic()).isCloseTo(wald.statistic(), withinPercentage(1e-7));
        assertThat(score.degreesOfFreedom()).isEqualTo(tested.size());
      }
    }
  }

  @Test
  void iidVarianceOfOneSampleHasItsClosedForm() {
    Table table = Fits.simulated(205, 2).keep(List.of("y"));
    TailModel model = Results.fit(DEFAULTS.withInference(ShortfallInference.IID), at(0.9), table);
    double[] tail = Arrays.stream(table.numbers("y")).sorted().skip(184).toArray();
    double gap = Fits.shortfall(model)[0] - tail[0];
    assertThat(errors(model)[0])
        .isCloseTo(
            Math.sqrt((StatUtils.variance(tail) + 0.9 * gap * gap) / 0.1 / 205), within(1e-12));
  }

  /** For exponential errors of scale s, Var(Z) = s²(1 + τ)/(1 − τ). */
  @ParameterizedTest
  @EnumSource(names = {"AUTO", "NID", "SANDWICH", "SCORE", "BOOTSTRAP"})
  void errorsApproachTheTruthUnderUnequalSpread(ShortfallInference inference) {
    SplittableRandom random = new SplittableRandom(3);
    Table table =
        Table.of(
            Results.column("d", 12_000, i -> i % 2),
            Results.column(
                "y", 12_000, i -> -(1 + 4 * (i % 2)) * Math.log(1 - random.nextDouble())));
    double unit = Math.sqrt(1.75 / 0.25 / 6_000);
    for (ShortfallEstimator estimator :
        List.of(ShortfallEstimator.TWO_STEP, ShortfallEstimator.IROCK)) {
      if (estimator.inferences().contains(inference)) {
        ShortfallLearner learner =
            DEFAULTS.withEstimator(estimator).withInference(inference).withReplicates(200);
        double[] errors = errors(Results.fit(learner, at(0.75), table));
        assertThat(errors[0]).isCloseTo(unit, withinPercentage(15));
        assertThat(errors[1]).isCloseTo(unit * Math.sqrt(26), withinPercentage(15));
      }
    }
  }

  @Test
  void clustersUndoRepeatedRows() {
    Table table = Fits.simulated(301, 4);
    Table repeated =
        table
            .with(Results.column("id", 301, i -> i))
            .select(IntStream.range(0, 903).map(i -> i / 3).toArray());
    ShortfallLearner learner = DEFAULTS.withInference(ShortfallInference.SANDWICH);
    double[] expected =
        Arrays.stream(errors(Results.fit(learner, at(0.83), table)))
            .map(e -> e * Math.sqrt(301 / 300.0))
            .toArray();
    assertThat(errors(Results.fit(learner, at(0.83).withCluster("id"), repeated)))
        .containsExactly(expected, within(1e-9));
    TailModel clustered = Results.fit(DEFAULTS, at(0.83).withCluster("id"), repeated);
    Table numbered = table.with(Results.column("id", 301, i -> i));
    TailModel single = Results.fit(DEFAULTS, at(0.83).withCluster("id"), numbered);
    // Only the spreads differ, as they are fitted to three times the rows.
    assertThat(errors(clustered)).containsExactly(errors(single), within(1e-4));
    assertThat(Fits.shortfall(clustered, Coefficient::upper)[1])
        .isCloseTo(Fits.shortfall(single, Coefficient::upper)[1], withinPercentage(1));
  }

  @ParameterizedTest
  @EnumSource(ShortfallEstimator.class)
  void theUnitOfTheWeightsDoesNotMatter(ShortfallEstimator estimator) {
    Table table = Fits.simulated(300, 5);
    ShortfallLearner learner = DEFAULTS.withEstimator(estimator).withReplicates(20);
    Function<Double, double[]> bounds =
        unit ->
            Fits.shortfall(
                Results.fit(
                    learner,
                    at(0.8).withWeights("w"),
                    table.with(Results.column("w", 300, i -> unit * (1 + Math.sqrt(i % 7))))),
                Coefficient::upper);
    assertThat(bounds.apply(1e9)).containsExactly(bounds.apply(1.0), within(1e-7));
  }

  @Test
  void aCategoryWithNoTailRowIsNotTakenToBeCertain() {
    Table table =
        Fits.simulated(3_000, 6)
            .keep(List.of("y"))
            .with(Results.column("rare", 3_000, i -> i < 6 ? 1 : 0));
    TailModel model = Results.fit(DEFAULTS, at(0.9), table);
    double[] reach = Fits.shortfall(model, row -> row.upper() - row.estimate());
    double[] plain =
        errors(Results.fit(DEFAULTS.withInference(ShortfallInference.SANDWICH), at(0.9), table));
    assertThat(plain[1] / plain[0]).isCloseTo(1, within(1e-9));
    assertThat(reach[1] / reach[0]).isGreaterThan(Math.sqrt(3_000 / 6.0) / 2);
    assertThat(model.warnings()).anyMatch(warning -> warning.contains("\"rare\""));
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "NID", "BOOTSTRAP"})
  void listsTheQuantileLearnersRowsWhateverItsOtherLevels(ShortfallInference inference) {
    Table table = Fits.simulated(300, 7);
    QuantileLearner learner =
        QuantileLearner.withDefaults()
            .withInference(QuantileInference.valueOf(inference.name()))
            .withReplicates(50);
    List<Coefficient> expected =
        Results.fit(learner, at(0.2).withLevels(Levels.of(0.2, 0.5, 0.9)), table)
            .fits()
            .get(0)
            .coefficients()
            .subList(0, 3);
    for (ShortfallEstimator estimator :
        List.of(ShortfallEstimator.TWO_STEP, ShortfallEstimator.HUBER)) {
      TailModel model =
          Results.fit(
              DEFAULTS.withEstimator(estimator).withInference(inference).withReplicates(50),
              at(0.2),
              table);
      assertThat(Fits.rows(model.fits().get(0), Measure.QUANTILE)).isEqualTo(expected);
    }
  }

  @Test
  void onlyTheNamedKindsWarnOfTies() {
    SplittableRandom random = new SplittableRandom(9);
    Table claims =
        Table.of(
            Results.column("x", 1_000, i -> random.nextDouble()),
            Results.column("y", 1_000, i -> i % 20 == 0 ? 1_000 * random.nextExponential() : 0));
    assertThat(Results.fit(DEFAULTS.withReplicates(50), at(0.9), claims).warnings())
        .noneMatch(warning -> warning.contains("rows tie"));
    assertThat(
            Results.fit(DEFAULTS.withInference(ShortfallInference.SANDWICH), at(0.9), claims)
                .warnings())
        .anyMatch(warning -> warning.contains("950 rows tie"));
  }

  @Test
  void refusesCombinationsAndNamesTheValidOnes() {
    ShortfallLearner irock = DEFAULTS.withEstimator(ShortfallEstimator.IROCK);
    assertRefused(
        irock.withInference(ShortfallInference.SCORE), at(0.9), "auto, sandwich, bootstrap, none");
    assertRefused(
        DEFAULTS.withInference(ShortfallInference.IID), at(0.9).withCluster("d"), "with clusters");
    assertRefused(DEFAULTS.withDelta(0.3), at(0.9), "irock, weighted-irock");
    assertRefused(irock.withSpecification(Specification.EXP), at(0.9), "fz-two-step, joint");
    assertRefused(DEFAULTS.withScoreVariance(ScoreVariance.IID), at(0.9), "score inference");
    assertRefused(DEFAULTS.withQuantileFeatures(List.of("z")), at(0.9), "not among the features");
    assertRefused(
        DEFAULTS.withShortfallFeatures(List.of("x")).withTest(List.of("d")),
        at(0.9),
        "\"d\" cannot be tested");
    assertRefused(DEFAULTS.withReference("a"), at(0.9), "needs a group column");
    assertThatThrownBy(() -> irock.withDelta(1)).hasMessageContaining("between 0 and 1");
    assertThatThrownBy(() -> irock.withBins(1)).hasMessageContaining("bins");
    assertThatThrownBy(() -> irock.withGrid(-5)).hasMessageContaining("grid");
  }

  private static void assertRefused(ShortfallLearner learner, FitOptions options, String message) {
    assertThatThrownBy(() -> new Analysis(learner, options).plan(Fits.simulated(10, 8).schema()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static double[] errors(TailModel model) {
    return Fits.shortfall(model, Coefficient::standardError);
  }

  private static TestResult test(ShortfallLearner learner, Table table) {
    return Results.fit(learner, at(0.15), table).fits().get(0).tests().stream()
        .filter(test -> test.measure() == Measure.EXPECTED_SHORTFALL)
        .findFirst()
        .orElseThrow();
  }
}
