package org.extremereg.core.shortfall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.shortfall.Fits.DEFAULTS;
import static org.extremereg.core.shortfall.Fits.at;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.extremereg.core.data.Table;
import org.extremereg.core.inference.BootstrapPlan;
import org.extremereg.core.inference.Skew;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.testing.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default intervals where the line is not the truth and the tail is skewed. */
class DefaultIntervalsTest {
  private static final int ROWS = 4_000;

  /**
   * A strong curve under little noise, so that the formulas which trust the line are far off. The
   * bootstrap is the independent check: 400 draws err by 4%, and each method's density by more.
   */
  @ParameterizedTest
  @CsvSource({
    "TWO_STEP,false,false",
    "TWO_STEP,true,false",
    "TWO_STEP,false,true",
    "WEIGHTED_TWO_STEP,false,false",
    "JOINT,false,false"
  })
  void theSandwichOfLargeTablesAgreesWithTheBootstrap(
      ShortfallEstimator estimator, boolean log, boolean clustered) {
    FitOptions options =
        at(0.8).withLogTarget(log).withCluster(clustered ? "id" : null).withFeatures(List.of("x"));
    Table table = curved(clustered);
    TailModel sandwich = Results.fit(withoutBootstrap(estimator), options, table);
    TailModel bootstrap =
        Results.fit(
            DEFAULTS
                .withEstimator(estimator)
                .withInference(ShortfallInference.BOOTSTRAP)
                .withReplicates(400),
            options,
            table);
    assertThat(Results.notes(sandwich, "Inference").get(0)).startsWith("robust sandwich");
    for (int row = 0; row < 4; row++) {
      assertThat(sandwich.fits().get(0).coefficients().get(row).standardError())
          .isCloseTo(
              bootstrap.fits().get(0).coefficients().get(row).standardError(),
              withinPercentage(20));
    }
  }

  // For exponential errors, the quantile's density is 1 − τ, and Var(Z) = (1 + τ)/(1 − τ).
  @Test
  void theSandwichHasItsClosedFormWhereTheModelIsTrue() {
    Table table = Table.of(Results.column("y", 20_000, i -> -Math.log((i + 0.5) / 20_000)));
    List<Coefficient> rows =
        Results.fit(withoutBootstrap(ShortfallEstimator.TWO_STEP), at(0.9), table)
            .fits()
            .get(0)
            .coefficients();
    assertThat(rows.get(0).standardError())
        .isCloseTo(Math.sqrt(0.09 / 20_000) / 0.1, withinPercentage(2));
    assertThat(rows.get(1).standardError())
        .isCloseTo(Math.sqrt(19.0 / 20_000), withinPercentage(2));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.9})
  void leansAwayFromTheBulkAndThePValueIsFivePercentAtBothEnds(double level) {
    SplittableRandom random = new SplittableRandom(2);
    Table table =
        Table.of(
            Results.column(
                "y", 400, i -> Math.signum(level - 0.5) * Math.exp(random.nextGaussian())));
    ShortfallLearner learner = DEFAULTS.withReplicates(50);
    Coefficient row =
        Results.coefficient(
            Results.fit(learner, at(level), table), Measure.EXPECTED_SHORTFALL, level, "Intercept");
    double lean = Math.log((row.upper() - row.estimate()) / (row.estimate() - row.lower()));
    assertThat(lean * Math.signum(level - 0.5)).isGreaterThan(0.3);
    for (double end : new double[] {row.lower(), row.upper()}) {
      TailModel tested =
          Results.fit(learner.withTest(List.of("Intercept=" + end)), at(level), table);
      assertThat(tested.fits().get(0).tests())
          .filteredOn(test -> test.measure() == Measure.EXPECTED_SHORTFALL)
          .singleElement()
          .satisfies(test -> assertThat(test.pValue()).isCloseTo(0.05, within(1e-8)));
    }
  }

  // The upper end of the score interval for a Poisson count k is k + z²/2 + z√(k + z²/4).
  @Test
  void theLongSideIsThatOfWilsonsIntervalForACount() {
    assertThat(new Skew(1, 0).above(Math.sqrt(3), 2))
        .isCloseTo(2 + 2 * Math.sqrt(3 + 1), within(1e-12));
    assertThat(new Skew(1, 0).above(0, 2)).isCloseTo(4, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"1,0.1,below", "-1,0.9,above"})
  void warnsOfAStraightShortfallThatPassesZeroThoughNoTargetDoes(
      int sign, double level, String side) {
    SplittableRandom random = new SplittableRandom(6);
    Table table =
        Table.of(
            Results.column("x", 1_000, i -> i / 1_000.0),
            Results.column("y", 1_000, i -> sign * Math.exp(i / 200.0 + random.nextDouble())));
    ShortfallLearner learner = DEFAULTS.withInference(ShortfallInference.NONE);
    TailModel model = Results.fit(learner, at(level), table);
    List<Coefficient> line = Fits.rows(model.fits().get(0), Measure.EXPECTED_SHORTFALL);
    long passing =
        IntStream.range(0, 1_000)
            .filter(i -> sign * (line.get(0).estimate() + line.get(1).estimate() * i / 1_000) < 0)
            .count();

    assertThat(passing).isPositive();
    assertThat(model.warnings()).anyMatch(w -> w.contains(side + " zero for some rows"));
    assertThat(Results.fit(learner, at(1 - level), table).warnings())
        .noneMatch(w -> w.contains("zero"));
  }

  /** The spread grows with a skewed feature. */
  @Test
  void aJointTestOfTheTrueSlopesIsRarelyRejectedInASkewedTail() {
    // The mean of the highest tenth of a standard exponential is 1 + log 10.
    ShortfallLearner learner =
        DEFAULTS.withReplicates(30).withTest(List.of("x=" + (1 + Math.log(10)), "z=0"));
    int rejected = 0;
    for (int seed = 0; seed < 200; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[] x =
          IntStream.range(0, 300).mapToDouble(i -> Math.exp(random.nextGaussian())).toArray();
      Table table =
          Table.of(
              Results.column("x", 300, i -> x[i]),
              Results.column("z", 300, i -> random.nextDouble()),
              Results.column("y", 300, i -> (1 + x[i]) * random.nextExponential()));
      List<TestResult> tests = Results.fit(learner, at(0.9), table).fits().get(0).tests();
      rejected += tests.get(tests.size() - 1).pValue() < 0.05 ? 1 : 0;
    }

    assertThat(rejected).isLessThan(20);
  }

  @Test
  void aLargeTableGetsTheSandwichInBothLearners() {
    Table table = Fits.simulated(250_000, 4);
    TailModel quantile = Results.fit(QuantileLearner.withDefaults(), at(0.9), table);
    TailModel shortfall = Results.fit(DEFAULTS, at(0.9), table);
    assertThat(Results.notes(quantile, "Inference")).containsExactly("robust sandwich");
    assertThat(Fits.rows(shortfall.fits().get(0), Measure.QUANTILE))
        .isEqualTo(quantile.fits().get(0).coefficients());
  }

  private static Table curved(boolean clustered) {
    SplittableRandom random = new SplittableRandom(1);
    int size = clustered ? 4 : 1;
    double[] x = random.doubles(ROWS).toArray();
    double[] shocks = random.doubles(ROWS).toArray();
    return Table.of(
        Results.column("id", ROWS, i -> Math.floorDiv(i, size)),
        Results.column("x", ROWS, i -> x[i / size]),
        Results.column(
            "y",
            ROWS,
            i ->
                1
                    + 4 * Math.pow(x[i / size] - 0.3, 2)
                    + 0.5 * shocks[i / size]
                    + 0.3 * random.nextDouble()));
  }

  private static Learner withoutBootstrap(ShortfallEstimator estimator) {
    ShortfallOptions options = DEFAULTS.withEstimator(estimator).options();
    return new Learner() {
      @Override
      public Capabilities capabilities() {
        return DEFAULTS.capabilities();
      }

      @Override
      public Map<String, String> settings() {
        return DEFAULTS.settings();
      }

      @Override
      public Fit fit(Sample sample, Execution execution) {
        return new ShortfallRun(options, sample, execution)
            .fit(new BootstrapPlan(options.replicates(), sample.seed(), 0), execution);
      }
    };
  }
}
