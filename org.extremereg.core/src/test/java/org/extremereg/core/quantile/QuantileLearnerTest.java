package org.extremereg.core.quantile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.notes;

import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.data.Percentage;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.run.InputException;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.SharedData;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Reference values are from R 4.2 with quantreg 5.94. */
class QuantileLearnerTest {
  private static final Table ENGEL = ExampleData.ENGEL.table();
  private static final Percentage EXACT = withinPercentage(1e-6);
  private static final Percentage ERRORS = withinPercentage(1e-2);
  private static final QuantileLearner NID =
      QuantileLearner.withDefaults().withInference(QuantileInference.NID);

  @Test
  void matchesRqOnTheSharedData() {
    Table expected = SharedData.expected("quantile");
    for (int row = 0; row < expected.rows(); row++) {
      String data = expected.column("data").text(row);
      List<String> features =
          IntStream.range(0, expected.rows())
              .filter(i -> expected.column("data").text(i).equals(data))
              .mapToObj(expected.column("variable")::text)
              .filter(name -> !name.equals("Intercept"))
              .toList();
      double level = expected.numbers("level")[row];
      FitOptions options =
          Textbook.of(expected.column("target").text(row))
              .withFeatures(features)
              .withLevels(Levels.of(level));
      String variable = expected.column("variable").text(row);
      TailModel nid = Results.fit(NID, options, SharedData.data(data));
      TailModel kernel =
          Results.fit(NID.withInference(QuantileInference.KERNEL), options, SharedData.data(data));
      assertThat(of(nid, level, variable).estimate())
          .isCloseTo(expected.numbers("coefficient")[row], EXACT);
      assertThat(loss(nid)).isCloseTo(expected.numbers("loss")[row], EXACT);
      assertThat(of(nid, level, variable).standardError())
          .isCloseTo(expected.numbers("se_nid")[row], ERRORS);
      assertThat(of(kernel, level, variable).standardError())
          .isCloseTo(expected.numbers("se_kernel")[row], ERRORS);
    }
  }

  // f <- rq(foodexp ~ income, tau = 0.75, data = engel, weights = w), with w <- 1 + 0:234 %% 3
  // H <- summary(f, se = "nid", covariance = TRUE)$Hinv
  // H %*% crossprod(X * w * ifelse(abs(r) < 1e-8, sqrt(5) / 4, (r > 0) - 0.25)) %*% H
  @Test
  void matchesWeightedRq() {
    TailModel model =
        Results.fit(NID, at(0.75).withWeights("w"), ENGEL.with(column("w", 235, i -> 1 + i % 3)));
    Coefficient intercept = of(model, 0.75, "Intercept");
    assertThat(intercept.estimate()).isCloseTo(66.994328349992, EXACT);
    assertThat(intercept.standardError()).isCloseTo(9.3778280712064, ERRORS);
    assertThat(intercept.pValue()).isCloseTo(1.15226616974e-11, ERRORS);
    assertThat(of(model, 0.75, "income").standardError()).isCloseTo(0.0196671007402, ERRORS);
    assertThat(loss(model)).isCloseTo(weightedLoss(66.994328349992, 0.638270340754), EXACT);
  }

  // anova(rq(foodexp ~ income, tau = c(0.25, 0.5, 0.75), data = engel)), whose F is Wald / 2
  @Test
  void testsEqualSlopesAsAnovaDoes() {
    TestResult test = Results.fit(NID, at(0.25, 0.5, 0.75), ENGEL).fits().get(0).tests().get(0);
    assertThat(test.statistic()).isCloseTo(2 * 15.5567007939, ERRORS);
    assertThat(test.degreesOfFreedom()).isEqualTo(2);
    assertThat(test.verdict()).startsWith("Evidence at the 5% level");
  }

  // anova(rq(foodexp ~ income + sqrt(income), 0.75, engel), rq(foodexp ~ 1, 0.75, engel))
  @Test
  void testsSeveralCoefficientsAsAnovaDoes() {
    Table table = ENGEL.with(column("root", 235, i -> Math.sqrt(ENGEL.numbers("income")[i])));
    TailModel model = Results.fit(NID.withTest(List.of("income", "root")), at(0.75), table);
    assertThat(model.fits().get(0).tests().get(0).statistic()).isCloseTo(2 * 460.889557947, ERRORS);
  }

  // predict(rq(foodexp ~ income, 0.9, engel), data.frame(income = 1000), interval = "confidence",
  // se = "nid")
  @Test
  void predictsWithTheIntervalOfPredictRq() {
    Table predicted =
        Results.predict(Results.fit(NID, at(0.9), ENGEL), Table.of(column("income", 1, i -> 1000)));
    assertThat(predicted.numbers("Quantile 0.9 (foodexp)")[0]).isCloseTo(753.650352452, EXACT);
    assertThat(predicted.numbers("Quantile 0.9 (foodexp) lower bound")[0])
        .isCloseTo(733.291913854, withinPercentage(1e-4));
  }

  // summary(rq(foodexp ~ income, 0.5, engel), se = "boot", R = 20000); 2,000 draws err by about 2%.
  @Test
  void bootstrapIsNearRsWithinItsSamplingError() {
    QuantileLearner learner = NID.withInference(QuantileInference.BOOTSTRAP).withReplicates(2_000);
    assertThat(of(Results.fit(learner, at(0.5), ENGEL), 0.5, "income").standardError())
        .isCloseTo(0.03484345242, withinPercentage(6));
  }

  // One household has nearly twice the next one's income, and most of the slope's loading.
  @Test
  void oneFarRowDoesNotStretchTheDefaultIntervalWithoutLimit() {
    Coefficient income =
        of(Results.fit(QuantileLearner.withDefaults(), at(0.1).withFolds(0), ENGEL), 0.1, "income");
    // summary(rq(foodexp ~ income, 0.1, engel), se = "boot") gives about 0.046.
    assertThat(income.standardError()).isBetween(0.046, 3 * 0.046);
  }

  // A uniform error has density 1, so the quantile's error is √(τ(1 − τ)/n).
  @Test
  void iidErrorHasItsClosedForm() {
    Table uniform = Table.of(column("foodexp", 10_001, i -> i / 10_000.0));
    TailModel model = Results.fit(NID.withInference(QuantileInference.IID), at(0.9), uniform);
    assertThat(of(model, 0.9, "Intercept").standardError())
        .isCloseTo(Math.sqrt(0.09 / 10_001), withinPercentage(0.1));
  }

  // Uniform on (0, 1), with one in ten kept above 0.8. The weighted share beyond 0.9 then has the
  // variance (n₁ 0.1² + 100 n₂ 0.1² + 100 n₃ 0.9²)/N², with 8,000, 100 and 100 rows of N = 10,000.
  @ParameterizedTest
  @EnumSource(names = {"IID", "NID", "KERNEL"})
  void holdsForSamplingWeightsThatDependOnTheOutcome(QuantileInference inference) {
    Table sampled =
        Table.of(
            column("foodexp", 8_200, i -> (i < 8_000 ? i : 8_005 + 10 * (i - 8_000)) / 1e4),
            column("w", 8_200, i -> i < 8_000 ? 1 : 10));
    TailModel model = Results.fit(NID.withInference(inference), at(0.9).withWeights("w"), sampled);
    assertThat(of(model, 0.9, "Intercept").standardError())
        .isCloseTo(Math.sqrt(80 + 100 + 8_100) / 1e4, withinPercentage(5));
  }

  // Four copies of each row tell no more than one, so the error is twice the naive one.
  @ParameterizedTest
  @EnumSource(names = {"IID", "NID", "KERNEL", "BOOTSTRAP"})
  void clustersUndoRepeatedRows(QuantileInference inference) {
    Table copies = ENGEL.select(IntStream.range(0, 940).map(i -> i / 4).toArray());
    Table numbered = copies.with(column("household", 940, i -> Math.floorDiv(i, 4)));
    QuantileLearner learner = NID.withInference(inference);
    double clustered =
        of(Results.fit(learner, at(0.5).withCluster("household"), numbered), 0.5, "income")
            .standardError();
    double naive = of(Results.fit(learner, at(0.5), copies), 0.5, "income").standardError();
    assertThat(clustered / naive).isCloseTo(2, withinPercentage(20));
  }

  @Test
  void givesTheQuantileOfAMassOfZerosAndOnlyANamedKindWarnsOfTheTies() {
    Table zeros = Table.of(column("foodexp", 200, i -> Math.max(0, i - 100)));
    TailModel model = Results.fit(QuantileLearner.withDefaults(), at(0.25), zeros);
    assertThat(of(model, 0.25, "Intercept").estimate()).isZero();
    assertThat(of(model, 0.25, "Intercept").upper()).isStrictlyBetween(0.0, 1.0);
    assertThat(model.warnings()).noneMatch(warning -> warning.contains("tie"));
    assertThat(Results.fit(NID, at(0.25), zeros).warnings())
        .anyMatch(warning -> warning.contains("101 rows tie"));
  }

  @Test
  void warnsOfACategoryWithFewRowsAndCountsTheReplicatesThatLackIt() {
    Table table = ENGEL.with(column("town", 235, i -> i < 2 ? 1 : 0));
    TailModel model =
        Results.fit(
            NID.withInference(QuantileInference.BOOTSTRAP),
            at(0.5).withNominal(List.of("town")),
            table);
    assertThat(model.warnings()).anyMatch(warning -> warning.contains("\"town=1\""));
    // A sample lacks both rows with probability e⁻², which makes 68 ± 8 of 500.
    assertThat(Integer.parseInt(notes(model, "Unusable replicates").get(0))).isBetween(44, 92);
  }

  @Test
  void refusesBadWeightsAndUnknownTests() {
    assertThatThrownBy(
            () ->
                Results.fit(
                    NID, at(0.5).withWeights("w"), ENGEL.with(column("w", 235, i -> 4 - i))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("\"w\" holds -1 in data row 6");
    assertThatThrownBy(
            () -> Results.fit(NID, at(0.5).withWeights("w"), ENGEL.with(column("w", 235, i -> 0))))
        .hasMessageContaining("Every weight in \"w\" is zero");
    assertThatThrownBy(() -> Results.fit(NID.withTest(List.of("age")), at(0.5), ENGEL))
        .hasMessageContaining("\"age\" cannot be tested");
  }

  private static double weightedLoss(double intercept, double slope) {
    double loss = 0;
    for (int i = 0; i < ENGEL.rows(); i++) {
      double residual =
          ENGEL.numbers("foodexp")[i] - intercept - slope * ENGEL.numbers("income")[i];
      loss += (1 + i % 3) * residual * (residual < 0 ? -0.25 : 0.75);
    }
    return loss;
  }

  private static FitOptions at(double... levels) {
    return Textbook.of("foodexp").withLevels(Levels.of(levels));
  }

  private static Coefficient of(TailModel model, double level, String variable) {
    return Results.coefficient(model, Measure.QUANTILE, level, variable);
  }

  private static double loss(TailModel model) {
    return Double.parseDouble(notes(model, "Quantile loss").get(0));
  }
}
