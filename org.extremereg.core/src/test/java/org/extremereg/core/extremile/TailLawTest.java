package org.extremereg.core.extremile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.extremile.Curves.estimate;
import static org.extremereg.core.extremile.Curves.options;
import static org.extremereg.core.extremile.Curves.point;
import static org.extremereg.core.extremile.Curves.points;
import static org.extremereg.core.model.Measure.EXPECTED_SHORTFALL;
import static org.extremereg.core.model.Measure.EXTREMILE;
import static org.extremereg.core.model.Measure.QUANTILE;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.fit;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Beta;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.CurvePoint;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which law the Extreme Tail Learner extends a tail by, and what it refuses to extend. */
class TailLawTest {
  private static final ExtremeTailLearner LEARNER = ExtremeTailLearner.withDefaults();
  private static final ExtremeTailLearner PAPER = LEARNER.withTailLaw(TailLaw.POWER);
  private static final String RIVAL = "Far Tail Regression Learner";
  private static final int ROWS = 4_000;

  /** At level 0.9999 the quantile is 10 + shift, and the shortfall 40/3 + shift. */
  @ParameterizedTest
  @CsvSource({"-1, 1", "-1, -1", "20, 1"})
  void aShiftedPowerLawGetsItsTrueValues(double shift, int sign) {
    double level = sign > 0 ? 0.9999 : 0.0001;
    TailModel model = fit(LEARNER, options("y", level), quantiles(u -> sign * (power(u) + shift)));
    assertThat(estimate(model, QUANTILE, level))
        .isCloseTo(sign * (10 + shift), withinPercentage(2));
    assertThat(estimate(model, EXPECTED_SHORTFALL, level))
        .isCloseTo(sign * (40.0 / 3 + shift), withinPercentage(2));
    double outcomes = Math.log(0.5) / Math.log(0.9999);
    assertThat(estimate(model, EXTREMILE, level))
        .isCloseTo(sign * (outcomes * Beta.value(outcomes, 0.75) + shift), withinPercentage(2));
    assertThat(model.warnings()).isEmpty();
    assertThat(model.messages()).anyMatch(note -> note.summary().contains("as a shifted"));
  }

  @Test
  void lightTailsGetTheirTrueValues() {
    FitOptions options = options("y", 0.9999);
    assertThat(
            estimate(
                fit(LEARNER, options, quantiles(u -> -Math.log(u))), EXPECTED_SHORTFALL, 0.9999))
        .isCloseTo(1 + Math.log(10_000), withinPercentage(2));
    assertThat(estimate(fit(LEARNER, options, quantiles(u -> 7 * u)), QUANTILE, 0.9999))
        .isCloseTo(7, withinPercentage(0.5));
  }

  @Test
  void thePapersEstimatorIsObeyedWithAWarningAndAGivenKIsNoReasonToDoubleTheTruth() {
    FitOptions options = options("y", 0.9999);
    TailModel paper = fit(PAPER.withK(400), options, quantiles(TailLawTest::shifted));
    assertThat(estimate(paper, QUANTILE, 0.9999)).isGreaterThan(2 * 9);
    assertThat(paper.warnings()).singleElement().asString().contains("fits it better", "Tail law");
    assertThat(
            estimate(
                fit(LEARNER.withK(400), options, quantiles(TailLawTest::shifted)),
                QUANTILE,
                0.9999))
        .isCloseTo(9, withinPercentage(2));
  }

  @Test
  void aPurePowerLawKeepsThePapersEstimates() {
    FitOptions options = options("y", 0.9999);
    TailModel model = fit(LEARNER, options, quantiles(TailLawTest::power));
    assertThat(model.fits().get(0).curve())
        .isEqualTo(fit(PAPER, options, quantiles(TailLawTest::power)).fits().get(0).curve());
    assertThat(model.messages()).noneMatch(message -> message.summary().contains("shifted"));
  }

  @Test
  void theShiftedTailFollowsAFeaturesLocationAndScale() {
    SplittableRandom random = new SplittableRandom(1);
    Table features = Table.of(column("x", 20_000, i -> random.nextDouble()));
    double[] x = features.numbers("x");
    Table table =
        features.with(column("y", x.length, i -> 3 * x[i] + (1 + x[i]) * random.nextExponential()));
    TailModel model = fit(LEARNER.withGrid(CurveGrid.at(0.2, 0.8)), options("y", 0.9999), table);
    for (CurvePoint point : points(model, QUANTILE, 0.9999)) {
      double at = point.at().get(0);
      assertThat(point.value().estimate())
          .isCloseTo(3 * at + (1 + at) * Math.log(10_000), within(2.5 * point.standardError()));
      assertThat(point.standardError()).isLessThan(0.1 * point.value().estimate());
    }
  }

  @Test
  void aMeanThatMayBeInfiniteHasNoUpperBound() {
    TailModel model =
        fit(
            LEARNER.withTailLaw(TailLaw.SHIFTED),
            options("y", 0.999),
            quantiles(u -> Math.pow(u, -0.9) + 50));
    Interval shortfall = point(model, EXPECTED_SHORTFALL, 0.999).value();
    assertThat(shortfall.lower()).isBetween(0.0, 50 + 10 * Math.pow(0.001, -0.9));
    assertThat(shortfall.upper()).isNaN();
    assertThat(model.warnings()).anyMatch(warning -> warning.contains("may be infinite"));
  }

  @Test
  void aLevelOutsideTheTailIsNotFittedUnlessKReachesIt() {
    Table table = quantiles(TailLawTest::shifted);
    assertThatThrownBy(() -> fit(LEARNER, options("y", 0.6), table))
        .hasMessageContaining("not in the far upper tail");
    assertThat(estimate(fit(LEARNER, options("y", 0.6, 0.999), table), QUANTILE, 0.6)).isNaN();
    assertThat(estimate(fit(LEARNER.withK(1_600), options("y", 0.6), table), QUANTILE, 0.6))
        .isCloseTo(shifted(0.4), withinPercentage(1));
  }

  @Test
  void aCapInTheStudiedTailStops() {
    Table capped = quantiles(u -> Math.min(power(u), 3));
    assertThatThrownBy(() -> fit(LEARNER, options("y", 0.999), capped))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("sit at 3", RIVAL, "\"Limit\"");
    assertThat(fit(PAPER, options("y", 0.999), capped).warnings())
        .anyMatch(w -> w.contains("cut off"));
    Table floored = quantiles(u -> Math.max(power(u), 1.1));
    assertThat(estimate(fit(LEARNER, options("y", 0.9999), floored), QUANTILE, 0.9999))
        .isCloseTo(10, withinPercentage(2));
  }

  @Test
  void pointsToTheFarTailLearnerForCategories() {
    Table table = quantiles(TailLawTest::power).with(column("zone", ROWS, i -> i % 3));
    FitOptions options = options("y", 0.999).withNominal(List.of("zone"));
    assertThat(fit(LEARNER, options, table).warnings())
        .anyMatch(warning -> warning.contains(RIVAL));
    assertThatThrownBy(() -> fit(LEARNER, options.withFeatures(List.of("zone")), table))
        .hasMessageContaining(RIVAL);
  }

  private static Table quantiles(DoubleUnaryOperator beyond) {
    return Table.of(column("y", ROWS, i -> beyond.applyAsDouble((i + 0.5) / ROWS)));
  }

  private static double power(double u) {
    return Math.pow(u, -0.25);
  }

  private static double shifted(double u) {
    return power(u) - 1;
  }
}
