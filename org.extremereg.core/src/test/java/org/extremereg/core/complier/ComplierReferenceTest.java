package org.extremereg.core.complier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.coefficient;
import static org.extremereg.core.testing.Results.fit;
import static org.extremereg.core.testing.Results.notes;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.testing.SharedData;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against R, and against Section 6 of Wei, Tan and He (2024). */
class ComplierReferenceTest {
  private static final ComplierLearner JTPA = ComplierLearner.withDefaults("training", "offer");

  /** The columns of the expected results, in the order of {@link ComplierFit#MEASURES}. */
  private static final List<String> EXPECTED =
      List.of(
          "complier_quantile", "complier_shortfall", "as_treated_quantile", "as_treated_shortfall");

  /**
   * R 4.2, quantreg 5.94: {@code W = K(outer(y, y, "-") / 2500.5) * outer(D, D, "=="); v = W %*% V
   * / rowSums(W)}, k from (3.12) and (3.13), then {@code rq(y ~ D + age, level, weights = k)} and
   * {@code lm(Z ~ D + age, weights = k)}. F is from {@code lm(D ~ age + V)} with HC1 errors.
   */
  @ParameterizedTest
  @CsvSource({
    "2, 0.25, 3092, 3503.51225637",
    "2, 0.9, 1407, 1116.50225803",
    "4, 0.25, 2941.52, 3408.45828572",
    "4, 0.9, 1402.66666667, 1104.52876104"
  })
  void matchesROnTheOneSidedExample(int order, double level, double quantile, double shortfall) {
    ComplierLearner learner =
        ComplierLearner.withDefaults("trained", "offered")
            .withInference(ComplierInference.NONE)
            .withWeightFeatures(List.of())
            .withKernelOrder(KernelOrder.of(order))
            .withBandwidth(2500.5);
    FitOptions options = Textbook.of("earnings").withLevels(Levels.of(level));
    TailModel model = fit(learner, options, ExampleData.TRIAL.table());
    assertThat(coefficient(model, Measure.QUANTILE, level, "trained").estimate())
        .isCloseTo(quantile, withinPercentage(1e-6));
    assertThat(coefficient(model, Measure.EXPECTED_SHORTFALL, level, "trained").estimate())
        .isCloseTo(shortfall, withinPercentage(1e-6));
    assertThat(number(model, "Instrument F statistic")).isCloseTo(2629.01854328, within(1e-6));
    assertThat(number(model, "Complier share")).isCloseTo(0.641164522681, within(1e-10));
    assertThat(number(model, "Always-taker share")).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0", "1", "2", "3"})
  void matchesROnJtpa(int row) {
    Table expected = SharedData.expected("complier_jtpa");
    boolean male = expected.numbers("male")[row] == 1;
    double level = expected.numbers("level")[row];
    assertThat(expected.numbers("bandwidth")[row]).isEqualTo(bandwidth(male));
    TailModel model = asInThePaper(JTPA.withInference(ComplierInference.NONE), male, level);
    for (int k = 0; k < EXPECTED.size(); k++) {
      assertThat(coefficient(model, ComplierFit.MEASURES.get(k), level, "training").estimate())
          .isCloseTo(expected.numbers(EXPECTED.get(k))[row], withinPercentage(0.1));
    }
    assertThat(number(model, "Complier share")).isCloseTo(male ? 0.61 : 0.64, within(0.005));
  }

  /** A standard error from 100 replicates is itself uncertain by about 8%. */
  @ParameterizedTest
  @CsvSource({"true, 588, 408, 397, 211", "false, 222, 187, 177, 129"})
  void hasStandardErrorsNearTable4(boolean male, int first, int second, int third, int fourth) {
    TailModel model = asInThePaper(JTPA.withReplicates(100), male, 0.25);
    int[] paper = {first, second, third, fourth};
    for (int k = 0; k < paper.length; k++) {
      assertThat(coefficient(model, ComplierFit.MEASURES.get(k), 0.25, "training").standardError())
          .isCloseTo(paper[k], withinPercentage(25));
    }
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void defaultsFindAnEffectForWomenButNotForMen(boolean male) {
    FitOptions options = Textbook.of("earnings").withLevels(Levels.of(0.25));
    TailModel model = fit(JTPA.withReplicates(60), options, jtpa(male));
    for (Measure measure : JTPA.measures()) {
      Coefficient effect = coefficient(model, measure, 0.25, "training");
      assertThat(effect.lower() > 0).as(effect.toString()).isEqualTo(!male);
    }
  }

  private static TailModel asInThePaper(ComplierLearner learner, boolean male, double level) {
    String shared =
        "black hispanic hsorged married age2225 age2629 age3035 age3644 age4554 wkless13 class_tr ojt_jsa f2sms";
    List<String> features = new ArrayList<>(List.of(shared.split(" ")));
    if (!male) {
      features.add("afdc");
    }
    return fit(
        learner
            .withRandomised(true)
            .withKernelOrder(KernelOrder.FOURTH)
            .withBandwidth(bandwidth(male))
            .withWeightFeatures(male ? List.of() : List.of("class_tr")),
        Textbook.of("earnings")
            .withFeatures(features)
            .withLevels(Levels.of(level))
            .withTail(TailChoice.LOWER),
        jtpa(male));
  }

  private static double bandwidth(boolean male) {
    return male ? 5200 : 7800;
  }

  private static Table jtpa(boolean male) {
    Table all = SharedData.data("jtpa");
    double[] sex = all.numbers("male");
    return all.select(IntStream.range(0, all.rows()).filter(i -> (sex[i] == 1) == male).toArray());
  }

  private static double number(TailModel model, String name) {
    return Double.parseDouble(notes(model, name).get(0));
  }
}
