package org.extremereg.core.effect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.effect.Experiments.arm;
import static org.extremereg.core.effect.Experiments.only;
import static org.extremereg.core.effect.Experiments.quantile;
import static org.extremereg.core.effect.Experiments.shortfall;
import static org.extremereg.core.model.Measure.EXPECTED_SHORTFALL;
import static org.extremereg.core.model.Measure.QUANTILE;
import static org.extremereg.core.testing.Results.column;

import java.util.List;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.model.Interval;
import org.junit.jupiter.api.Test;

/**
 * Against R 4, on the shipped examples. There q is the lowest value at which the weighted
 * distribution reaches the level, and z is {@code q + pmax(y - q, 0) / 0.1} with the arm's own q.
 */
class EffectReferenceTest {
  private static final Table STAYS =
      ExampleData.STAYS
          .table()
          .with(column("w", 2000, i -> 1 + i % 3))
          .with(column("k", 2000, i -> Math.floorDiv(i, 10)));
  private static final TailEffect EMERGENCY =
      TailEffect.of("cost", "emergency").withRandomised(true);

  /** {@code quantile(cost, c(0.1, 0.9), type = 1)} and the means of z, in each ward. */
  @Test
  void severalArmsHaveRsQuantilesAndShortfalls() {
    List<ArmEffects> arms =
        only(TailEffect.of("cost", "ward").withControl("general"), STAYS).comparisons();

    assertThat(arms).extracting(ArmEffects::arm).containsExactly("cardiology", "surgery");
    assertThat(quantile(arms.get(0)).controlValue()).isEqualTo(5932.15);
    assertThat(quantile(arms.get(0)).armValue()).isEqualTo(6402.12);
    assertThat(arms.get(1).effect(QUANTILE, 0.1).effect().estimate())
        .isCloseTo(3821.9 - 2376.58, within(1e-9));
    assertThat(shortfall(arms.get(1)).effect().estimate())
        .isCloseTo(9037.656 - 7489.39127466, within(1e-6));
    assertThat(arms.get(0).effect(EXPECTED_SHORTFALL, 0.1).effect().estimate())
        .isCloseTo(2581.60906907 - 2027.35268589, within(1e-6));
  }

  /** {@code sandwich::vcovHC(lm(z ~ emergency), "HC2")}. */
  @Test
  void aShortfallHasTheSandwichsError() {
    Effect effect = shortfall(arm(EMERGENCY, STAYS));

    assertThat(effect.effect().estimate()).isCloseTo(2267.30668818, within(1e-6));
    assertThat(effect.standardError()).isCloseTo(370.310346516, within(1e-6));
  }

  /** {@code survey::svyglm(z ~ emergency, svydesign(~k, weights = ~w))}, which has no leverages. */
  @Test
  void weightsAndClustersAgreeWithSurvey() {
    Effect effect = shortfall(arm(EMERGENCY.withWeights("w").withCluster("k"), STAYS));

    assertThat(effect.effect().estimate()).isCloseTo(2591.54271327, within(1e-6));
    assertThat(effect.standardError()).isCloseTo(457.734551006, withinPercentage(1));
  }

  /**
   * Zou and Donner's bounds from {@code survey::svyquantile(~cost, design, p, qrule = "math")} in
   * each arm, where p is 0.9 ± t times the error of {@code svymean(~(cost <= q))}.
   */
  @Test
  void aQuantilesIntervalJoinsWoodruffsOfTheArms() {
    Interval effect = quantile(arm(EMERGENCY.withWeights("w"), STAYS)).effect();

    assertThat(effect.estimate()).isCloseTo(7935.06 - 6162.08, within(1e-9));
    assertThat(effect.estimate() - effect.lower())
        .isCloseTo(Math.hypot(7935.06 - 7525.08, 6318.43 - 6162.08), withinPercentage(1));
    assertThat(effect.upper() - effect.estimate())
        .isCloseTo(Math.hypot(8790.10 - 7935.06, 6162.08 - 6012.8), withinPercentage(1));
  }

  /**
   * The quantiles invert the sorted Wald ratios of {@code (trained == d) * (earnings <= y)}; the
   * shortfall is {@code AER::ivreg(z ~ trained | offered)} with {@code vcovHC(type = "HC0")}.
   */
  @Test
  void theCompliersEffectIsThatOfTwoStageLeastSquares() {
    GroupResult group =
        only(
            TailEffect.of("earnings", "trained").withInstrument("offered"),
            ExampleData.TRIAL.table());
    ArmEffects arm = group.comparisons().get(0);

    assertThat(group.compliers().estimate()).isCloseTo(0.641164522681, within(1e-9));
    assertThat(arm.effect(QUANTILE, 0.1).effect().estimate()).isEqualTo(17498 - 14352);
    assertThat(quantile(arm).effect().estimate()).isEqualTo(24545 - 23120);
    assertThat(shortfall(arm).effect().estimate()).isCloseTo(1435.04718914, within(1e-6));
    assertThat(shortfall(arm).standardError()).isCloseTo(258.373034395, withinPercentage(0.5));
  }

  /**
   * Augmented weighting, with {@code glm(t ~ severity + age + ward + emergency, binomial)} and
   * {@code lm(z ~ poly(severity, 2) * (age + ward + emergency))} in each arm. Our models are
   * others, so the estimates agree to half a standard error.
   */
  @Test
  void observedArmsAgreeWithAugmentedWeighting() {
    double[] severity = STAYS.numbers("severity");
    double[] cost = STAYS.numbers("cost");
    NumberColumn t =
        column(
            "t",
            2000,
            i -> (i * 0.6180339887498949) % 1 < 1 / (1 + Math.exp(2 - 0.4 * severity[i])) ? 1 : 0);
    Table table = STAYS.with(t).with(column("y", 2000, i -> cost[i] * (1 - 0.2 * t.values()[i])));
    ArmEffects arm =
        arm(
            TailEffect.of("y", "t").withFeatures(List.of("severity", "age", "ward", "emergency")),
            table);
    Effect effect = shortfall(arm);

    assertThat(effect.rawDifference()).isCloseTo(-799.002440313, within(1e-5));
    assertThat(effect.effect().estimate()).isCloseTo(-2097.88459161, within(315.886440047 / 2));
    assertThat(effect.standardError()).isCloseTo(315.886440047, withinPercentage(20));
    assertThat(effect.explained()).isEqualTo(effect.rawDifference() - effect.effect().estimate());
    assertThat(quantile(arm).effect().estimate())
        .isCloseTo(-1693.73, within(quantile(arm).standardError() / 2));
    assertThat(arm.balance().get(0).before()).isGreaterThan(1);
    assertThat(arm.balance()).allMatch(one -> Math.abs(one.after()) < 0.02);
  }
}
