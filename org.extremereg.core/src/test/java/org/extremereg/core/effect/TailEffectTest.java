package org.extremereg.core.effect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.effect.Experiments.arm;
import static org.extremereg.core.effect.Experiments.mapped;
import static org.extremereg.core.effect.Experiments.quantile;
import static org.extremereg.core.effect.Experiments.run;
import static org.extremereg.core.effect.Experiments.shortfall;
import static org.extremereg.core.effect.Experiments.simulated;
import static org.extremereg.core.model.Measure.EXPECTED_SHORTFALL;
import static org.extremereg.core.model.Measure.QUANTILE;
import static org.extremereg.core.testing.Results.column;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.extremereg.core.data.Table;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.model.Interval;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Known truths, and what must hold for any table. */
class TailEffectTest {
  private static final TailEffect TRIAL = TailEffect.of("y", "t").withRandomised(true);
  private static final TailEffect OBSERVED =
      TailEffect.of("y", "t").withFeatures(List.of("a", "b"));
  private static final Table EVEN = simulated(1000, 1, (a, b) -> 0.5);
  private static final Table CURVED = simulated(1500, 2, (a, b) -> 0.2 + 0.6 * a * a);

  @Test
  void confoundingThatNoLineShowsIsRemoved() {
    ArmEffects arm = arm(OBSERVED, CURVED);

    assertThat(arm.effect(QUANTILE, 0.5).rawDifference()).isGreaterThan(2.5);
    assertThat(arm.effects()).allMatch(one -> one.band().lower() < 2 && 2 < one.band().upper());
    assertThat(arm.effect(QUANTILE, 0.5).effect().estimate()).isCloseTo(2, within(0.2));
  }

  @Test
  void strongFeaturesShortenTheIntervalsButOnlyIfNamed() {
    Effect plain = shortfall(arm(TRIAL, EVEN));

    assertThat(shortfall(arm(TRIAL.withFeatures(List.of("a", "b")), EVEN)).standardError())
        .isLessThan(0.85 * plain.standardError());
    assertThat(shortfall(arm(TRIAL, EVEN.keep(List.of("y", "t"))))).isEqualTo(plain);
  }

  /** With 200 samples, a true coverage of 95% falls outside these bounds once in a hundred. */
  @Test
  void intervalsAndTheBandCover() {
    List<ArmEffects> arms =
        IntStream.range(0, 200)
            .mapToObj(k -> arm(TRIAL, simulated(300, 100 + k, (a, b) -> 0.5)))
            .toList();
    Predicate<Interval> holds = interval -> interval.lower() <= 2 && 2 <= interval.upper();

    assertThat(arms.stream().filter(arm -> holds.test(quantile(arm).effect())).count())
        .isBetween(181L, 198L);
    assertThat(arms.stream().filter(arm -> holds.test(shortfall(arm).effect())).count())
        .isBetween(181L, 198L);
    assertThat(
            arms.stream()
                .filter(arm -> arm.curve().stream().map(Effect::band).allMatch(holds))
                .count())
        .isGreaterThan(180);
  }

  @Test
  void theBandHoldsTheIntervalsWhichAgreeWithThePValues() {
    ArmEffects arm = arm(TRIAL.withConfidence(0.8), EVEN.with(column("t", 1000, i -> i % 2)));

    assertThat(arm.curve())
        .hasSizeGreaterThan(15)
        .allMatch(
            one ->
                one.band().lower() < one.effect().lower()
                    && one.effect().upper() < one.band().upper())
        .allMatch(one -> one.significant() == (one.pValue() < 0.2));
  }

  /** For N(0, 1) at level 0.9, a quantile has the variance 2.922 / n and a shortfall 3.709 / n. */
  @Test
  void aTrialsSizeFollowsTheNormalsClosedForm() {
    int rows = 100_000;
    Table pilot =
        Table.of(
            List.of(
                column("t", rows, i -> i % 2),
                column("y", rows, i -> StandardNormal.quantile((i + 0.5) / rows))));
    EffectResult result = run(TRIAL.withDetect(EffectSize.parse("0.1")).withPower(0.8), pilot);
    ArmEffects arm = result.groups().get(0).comparisons().get(0);
    double perVariance = 2 * Math.pow((1.960 + 0.8416) / 0.1, 2) * (1 + Math.sqrt(2.0 / 5000));

    assertThat(quantile(arm).rowsNeeded()).isCloseTo(2.922 * perVariance, withinPercentage(1));
    // The skew of a shortfall's interval asks for a little more.
    assertThat(shortfall(arm).rowsNeeded() / (3.709 * perVariance)).isBetween(1.0, 1.05);
    assertThat(result.power(quantile(arm), quantile(arm).rowsNeeded()))
        .isCloseTo(0.8, within(1e-9));
  }

  @Test
  void aCutByAFifthIsTwentyPercentAtEveryLevel() {
    Table table =
        Table.of(
            List.of(
                column("t", 1000, i -> i % 2),
                column(
                    "y",
                    1000,
                    i -> Math.exp(Math.floorDiv(i, 2) * 0.618 % 1) * (i % 2 == 0 ? 1 : 0.8))));

    assertThat(arm(TRIAL, table).effects())
        .allSatisfy(one -> assertThat(one.percent().estimate()).isCloseTo(-20, within(1e-9)))
        .allMatch(one -> one.percent().lower() < -20 && one.percent().upper() > -20);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e12})
  void unitsAndOriginsMakeNoDifference(double scale) {
    Table moved =
        mapped(
            mapped(mapped(CURVED, "y", y -> scale * (y + 1000)), "a", a -> a * scale),
            "b",
            b -> b + 1e6);
    List<Effect> plain = arm(OBSERVED, CURVED).effects();
    List<Effect> scaled = arm(OBSERVED, moved).effects();

    for (int k = 0; k < plain.size(); k++) {
      assertThat(scaled.get(k).effect().estimate() / scale)
          .isCloseTo(plain.get(k).effect().estimate(), within(1e-5));
      assertThat(scaled.get(k).band().upper() / scale)
          .isCloseTo(plain.get(k).band().upper(), within(1e-5));
    }
  }

  @Test
  void neitherTheRowsOrderNorTheThreadsMakeADifference() {
    Table reversed = CURVED.select(IntStream.range(0, 1500).map(i -> 1499 - i).toArray());

    assertThat(OBSERVED.run(reversed, Execution.of(3, Monitor.NONE)).groups())
        .isEqualTo(run(OBSERVED, CURVED).groups());
  }

  @Test
  void theLowerTailIsTheUpperTailOfTheNegatedTarget() {
    Interval upper = shortfall(arm(TRIAL, EVEN)).effect();
    Interval lower =
        arm(TRIAL, mapped(EVEN, "y", y -> -y)).effect(EXPECTED_SHORTFALL, 0.1).effect();

    assertThat(lower.estimate()).isCloseTo(-upper.estimate(), within(1e-9));
    assertThat(lower.lower()).isCloseTo(-upper.upper(), within(1e-9));
    assertThat(lower.upper()).isCloseTo(-upper.lower(), within(1e-9));
  }

  @Test
  void repeatingEveryRowInItsClusterAddsNothing() {
    Table twice =
        EVEN.with(column("id", 1000, i -> i))
            .select(IntStream.range(0, 2000).map(i -> i / 2).toArray());

    assertThat(shortfall(arm(TRIAL.withCluster("id"), twice)).standardError())
        .isCloseTo(shortfall(arm(TRIAL, EVEN)).standardError(), within(1e-9));
  }

  @Test
  void anInstrumentThatAllFollowGivesTheTrialsEffect() {
    Table table = EVEN.with(mapped(EVEN, "t", t -> 1 - t).column("t").renamed("z"));
    Effect compliers = shortfall(arm(TRIAL.withInstrument("z"), table));
    Effect all = shortfall(arm(TRIAL, table));

    assertThat(compliers.effect().estimate()).isCloseTo(all.effect().estimate(), within(1e-9));
    assertThat(compliers.standardError()).isCloseTo(all.standardError(), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Modelling the arms", "Modelling the target", "Comparing the arms"})
  void itCanBeCancelledIn(String stage) {
    Monitor impatient =
        new Monitor() {
          private volatile boolean reached;

          @Override
          public void progress(double fraction, String phase) {
            reached = reached || phase.contains(stage);
          }

          @Override
          public boolean isCancelled() {
            return reached;
          }
        };

    assertThatThrownBy(() -> OBSERVED.run(CURVED, Execution.of(3, impatient)))
        .isInstanceOf(CancellationException.class);
  }
}
