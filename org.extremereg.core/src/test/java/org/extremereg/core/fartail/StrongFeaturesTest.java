package org.extremereg.core.fartail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.core.testing.Results.coefficient;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.fit;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Claims that grow with a power of the sum insured, which spans several orders of magnitude. */
class StrongFeaturesTest {
  private static final int ROWS = 4_000;
  private static final double POWER = 0.6;
  private static final FarTailLearner LEARNER = FarTailLearner.withDefaults();
  private static final FitOptions PLAIN = Textbook.of("claim");
  private static final FitOptions LOGGED = PLAIN.withLog(List.of("insured"));

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.1, 0.02, 0.005})
  void findsThePowerHoweverLittleNoiseIsLeft(double noise) {
    TailModel model = fit(LEARNER, LOGGED, policies(noise));
    assertThat(coefficient(model, Measure.QUANTILE, 0.995, "log(insured)").estimate())
        .isCloseTo(POWER, within(0.1 * noise));
    assertThat(model.warnings()).isEmpty();
  }

  @Test
  void refusesATargetThatTheFeaturesDetermine() {
    assertThatThrownBy(() -> fit(LEARNER, LOGGED, policies(1e-7)))
        .hasMessageContainingAll("determine", "\"claim\"");
  }

  @Test
  void takesTheLogarithmOfAFeatureWhoseFactorRunsAway() {
    TailModel model = fit(LEARNER, PLAIN, policies(1));
    assertThat(model.fits().get(0).coefficients())
        .isEqualTo(fit(LEARNER, LOGGED, policies(1)).fits().get(0).coefficients());
    assertThat(model.warnings()).isEmpty();
    assertThat(model.messages()).anyMatch(note -> note.text().contains("logarithm of \"insured\""));
  }

  @Test
  void warnsAndMissesItsSelfCheckWhereTheFeatureHasNoLogarithm() {
    Table policies = policies(1);
    double[] insured = policies.numbers("insured");
    Table withZero = policies.with(column("insured", ROWS, i -> i == 0 ? 0 : insured[i]));
    TailModel model = fit(LEARNER, PLAIN, withZero);
    assertThat(model.warnings())
        .anySatisfy(
            warning -> assertThat(warning).contains("\"insured\"", "run away", "\"Smooth\""));
    assertThat(model.fits().get(0).facts().first(Fact.Verdict.class).orElseThrow().outcome())
        .isEqualTo(Fact.Verdict.Outcome.MISSED);
  }

  @Test
  void warnsOfALogTargetTooButNotOfAFarLevel() {
    FitOptions logTarget = PLAIN.withLogTarget(true).withFolds(0);
    assertThat(fit(QuantileLearner.withDefaults(), logTarget, policies(1)).warnings())
        .anyMatch(warning -> warning.contains("run away") && warning.contains("\"Log\""));
    assertThat(fit(LEARNER, LOGGED.withLevels(Levels.of(0.9999999)), policies(1)).warnings())
        .noneMatch(warning -> warning.contains("run away"));
  }

  private static Table policies(double noise) {
    SplittableRandom random = new SplittableRandom(1);
    double[] normal = DoubleStream.generate(random::nextGaussian).limit(2 * ROWS).toArray();
    return Table.of(
        column("insured", ROWS, i -> Math.exp(12 + 1.3 * normal[i])),
        column("claim", ROWS, i -> Math.exp(POWER * 1.3 * normal[i] + noise * normal[ROWS + i])));
  }
}
