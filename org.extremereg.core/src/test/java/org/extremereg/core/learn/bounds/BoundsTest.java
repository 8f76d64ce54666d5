package org.extremereg.core.learn.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Link;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.linearextremile.LinearExtremileLearner;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Scale;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.SharedData;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoundsTest {
  private static final QuantileLearner QUANTILE =
      QuantileLearner.withDefaults().withInference(QuantileInference.NONE);
  private static final ShortfallLearner SHORTFALL =
      ShortfallLearner.withDefaults().withInference(ShortfallInference.NONE);

  /**
   * R 4's quantreg: crq(Curv(y, rep(cap, 400), ctype = "right") ~ x + z, tau, method = "Powell"),
   * with 9% and 31% censored.
   */
  @ParameterizedTest
  @CsvSource({
    "26,0.25,3.84692828399,1.76327723113,3.36173479398",
    "26,0.5,4.97491395941,1.95319811782,3.29817609266",
    "26,0.75,6.39766979691,2.15521525631,2.85639300747",
    "26,0.9,7.27996755582,2.37971522894,3.32768917011",
    "20,0.5,5.07902477003,1.98356361412,2.93111207898",
    "20,0.75,6.19510937326,2.12854108120,3.32658970175"
  })
  void equalsCrqUnderACapAndMirroredUnderAFloor(
      double cap, double level, double intercept, double x, double z) {
    for (int sign : new int[] {1, -1}) {
      assertThat(powell(cap, level, sign))
          .containsExactly(new double[] {intercept, x, z}, within(1e-9));
    }
  }

  /**
   * The same call. The loss is not convex, and here the two searches end in neighbouring minima.
   */
  @ParameterizedTest
  @CsvSource({
    "20,0.25,3.94745880401,1.70910556027,3.24671787954",
    "20,0.9,7.18213040106,2.39948605981,3.66528406694"
  })
  void losesNoMoreThanCrqWhereTheirMinimaDiffer(
      double cap, double level, double intercept, double x, double z) {
    assertThat(loss(powell(cap, level, 1), cap, level))
        .isLessThan(1.001 * loss(new double[] {intercept, x, z}, cap, level));
  }

  @Test
  void aTopCodeDoesNotFlattenTheSlope() {
    TailModel model =
        Results.fit(QuantileLearner.withDefaults(), at("wage", 0.9), SharedData.fault("top-coded"));
    assertThat(
            Results.coefficient(model, Measure.QUANTILE, 0.9, "average effect of educ").estimate())
        .isCloseTo(4_000, withinPercentage(5));
    assertThat(model.warnings()).isEmpty();
    assertThat(Results.notes(model, "Cap")).containsExactly("100000");
  }

  @Test
  void aMassOfZerosIsAFloor() {
    TailModel model = Results.fit(SHORTFALL, at("y", 0.95), SharedData.fault("zero-inflated"));
    Table predictions =
        Results.predict(model, Table.of(new NumberColumn("x", new double[] {2, 5})));
    double[] quantiles = predictions.numbers("Quantile 0.95 (y)");
    double[] shortfalls = predictions.numbers("Expected shortfall 0.95 (y)");
    assertThat(quantiles[0]).isZero();
    assertThat(quantiles[1]).isCloseTo(388, withinPercentage(10));
    assertThat(shortfalls[0]).isCloseTo(142, withinPercentage(15));
    assertThat(shortfalls[1]).isCloseTo(688, withinPercentage(10));
    assertThat(model.warnings()).isEmpty();
  }

  /** The plain median of these rows is zero everywhere, or nearly. */
  @ParameterizedTest
  @CsvSource({"0.5,6", "0.5,7.5", "0.25,5", "0.9,9"})
  void findsTheSlopeAboveAFloorThatHoldsMostRows(double level, double kink) {
    SplittableRandom random = new SplittableRandom(1);
    Table table = simulated(4_000, x -> Math.max(0, 3 * (x - kink) + 2 * random.nextGaussian()));
    TailModel model = Results.fit(QUANTILE, at("y", level), table);
    assertThat(
            Results.coefficient(model, Measure.QUANTILE, level, "average effect of x").estimate())
        .isCloseTo(3, within(0.4));
  }

  @Test
  void findsNoSlopeWhereTheQuantileIsZeroThroughout() {
    SplittableRandom random = new SplittableRandom(2);
    for (int k = 0; k < 10; k++) {
      Table table = simulated(500, x -> random.nextDouble() < 0.6 ? 0 : random.nextExponential());
      assertThat(
              Results.predict(Results.fit(QUANTILE, at("y", 0.5), table), table)
                  .numbers("Quantile 0.5 (y)"))
          .containsOnly(0);
    }
  }

  /**
   * Above a floor at zero, the shortfall of max(0, m + e) with e standard normal has a closed form.
   */
  @Test
  void aShortfallFollowsTheRowsWhoseQuantileIsAtTheFloor() {
    SplittableRandom random = new SplittableRandom(3);
    Table table = simulated(20_000, x -> Math.max(0, 0.3 * x - 2 + random.nextGaussian()));
    double[] shortfalls =
        Results.predict(
                Results.fit(SHORTFALL, at("y", 0.9), table),
                Table.of(new NumberColumn("x", new double[] {2, 5, 9})))
            .numbers("Expected shortfall 0.9 (y)");
    // At x = 2 it is E(e − 1.4)₊/0.1, and further up m + φ(1.2816)/0.1.
    assertThat(shortfalls).containsExactly(new double[] {0.3667, 1.255, 2.455}, within(0.1));
  }

  /**
   * A segment with a chance p below 5% of a claim of mean 100 has the shortfall 2,000 p at level
   * 0.95.
   */
  @Test
  void segmentsWhoseQuantileIsZeroKeepTheirOwnShortfalls() {
    SplittableRandom random = new SplittableRandom(11);
    double[] chances = {0.005, 0.04, 0.3};
    int rows = 30_000;
    NumberColumn x = Results.column("x", rows, i -> random.nextDouble());
    Table table =
        Table.of(
            x,
            TextColumn.of("kind", IntStream.range(0, rows).mapToObj(i -> "k" + i % 3).toList()),
            Results.column(
                "y",
                rows,
                i ->
                    random.nextDouble() < chances[i % 3]
                        ? (50 + 100 * x.values()[i]) * random.nextExponential()
                        : 0));
    Table middle =
        Table.of(
            new NumberColumn("x", new double[] {0.5, 0.5}),
            TextColumn.of("kind", List.of("k0", "k1")));
    double[] shortfalls =
        Results.predict(Results.fit(SHORTFALL, at("y", 0.95).withFolds(0), table), middle)
            .numbers("Expected shortfall 0.95 (y)");
    assertThat(shortfalls[0]).isCloseTo(10, within(6.0));
    assertThat(shortfalls[1]).isCloseTo(80, within(16.0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.95})
  void aShortfallNeverSitsOnItsQuantile(double level) {
    SplittableRandom random = new SplittableRandom(4);
    // The spread is far from straight, so the gap's line passes zero.
    Table table = simulated(2_000, x -> x - 5 + Math.exp(0.5 * x - 3) * random.nextGaussian());
    Table predictions =
        Results.predict(
            Results.fit(
                SHORTFALL, Textbook.of("y").withLevels(Levels.of(level)).withLimit(1e6), table),
            table);
    double[] quantiles = predictions.numbers("Quantile " + level + " (y)");
    double[] shortfalls = predictions.numbers("Expected shortfall " + level + " (y)");
    assertThat(IntStream.range(0, table.rows()))
        .allMatch(i -> Math.signum(level - 0.5) * (shortfalls[i] - quantiles[i]) > 1e-3);
  }

  @ParameterizedTest
  @CsvSource({"0,1", "0,100", "1,5", "-3,7"})
  void noPredictionPassesABoundThatTheTargetKeeps(double low, double high) {
    SplittableRandom random = new SplittableRandom(5);
    Table table =
        simulated(
            600,
            x ->
                low
                    + (high - low)
                        * Math.max(0, Math.min(1, x / 8 - 0.1 + 0.15 * random.nextGaussian())));
    Table far = Table.of(new NumberColumn("x", new double[] {-50, 0, 5, 10, 50}));
    FitOptions options = FitOptions.of("y").withLevels(Levels.of(0.3, 0.7));
    for (Learner learner :
        List.of(
            QuantileLearner.withDefaults().withReplicates(20),
            SHORTFALL,
            LinearExtremileLearner.withDefaults())) {
      for (Column column : Results.predict(Results.fit(learner, options, table), far).columns()) {
        if (column instanceof NumberColumn numbers) {
          assertThat(Arrays.stream(numbers.values()).filter(Double::isFinite))
              .allMatch(value -> value >= low && value <= high);
        }
      }
    }
  }

  @Test
  void groupsAreComparedByTheirLines() {
    TailModel model =
        Results.fit(
            ShortfallLearner.withDefaults().withReplicates(20).withReference("no"),
            FitOptions.of("cost").withGroup("emergency"),
            ExampleData.named("stays").table());
    assertThat(model.comparisons().get(0).coefficients())
        .isNotEmpty()
        .allMatch(row -> row.scale() == Scale.TARGET);
  }

  @Test
  void aPositiveTargetGetsNoNegativePrediction() {
    SplittableRandom random = new SplittableRandom(6);
    TailModel model =
        Results.fit(QUANTILE, at("y", 0.1), simulated(300, x -> 20 + x + random.nextGaussian()));
    assertThat(
            Results.predict(model, Table.of(new NumberColumn("x", new double[] {-100})))
                .numbers("Quantile 0.1 (y)")[0])
        .isNotNegative();
  }

  @Test
  void aFewZerosLeaveAPercentageReading() {
    SplittableRandom random = new SplittableRandom(7);
    Table table =
        simulated(
            3_000,
            x -> random.nextDouble() < 0.04 ? 0 : Math.exp(0.3 * x + 0.5 * random.nextGaussian()));
    for (FitOptions options : List.of(FitOptions.of("y"), Textbook.of("y").withLogTarget(true))) {
      Coefficient slope =
          Results.coefficient(Results.fit(QUANTILE, options, table), Measure.QUANTILE, 0.5, "x");
      assertThat(slope.scale()).isEqualTo(Scale.of(Link.LOG));
      assertThat(slope.estimate()).isCloseTo(0.3, within(0.02));
    }
  }

  @Test
  void aCategoryThatIsCappedThroughoutIsPredictedAtTheCapAndHasNoInterval() {
    SplittableRandom random = new SplittableRandom(8);
    List<String> kinds =
        IntStream.range(0, 900).mapToObj(i -> i % 9 == 0 ? "chief" : "staff").toList();
    NumberColumn x = Results.column("x", 900, i -> 10 * random.nextDouble());
    Table table =
        Table.of(
            x,
            TextColumn.of("kind", kinds),
            Results.column(
                "y",
                900,
                i ->
                    Math.min(
                        50,
                        20
                            + 2 * x.values()[i]
                            + (i % 9 == 0 ? 60 : 0)
                            + 3 * random.nextGaussian())));
    TailModel model =
        Results.fit(QuantileLearner.withDefaults().withReplicates(100), at("y", 0.75), table);
    Coefficient slope = Results.coefficient(model, Measure.QUANTILE, 0.75, "average effect of x");
    assertThat(slope.estimate()).isCloseTo(2, within(0.15));
    assertThat(slope.standardError()).isBetween(0.02, 0.1);
    assertThat(model.warnings()).isEmpty();
    assertThat(Results.coefficient(model, Measure.QUANTILE, 0.75, "kind=chief").lower()).isNaN();
    assertThat(Results.predict(model, table).numbers("Quantile 0.75 (y)")[9])
        .isCloseTo(50, within(1e-6));
  }

  @Test
  void aPenalisedFitKnowsTheCapToo() {
    SplittableRandom random = new SplittableRandom(9);
    Table table = simulated(1_500, x -> Math.min(15, 2 * x + 2 * random.nextGaussian()));
    TailModel model =
        Results.fit(QUANTILE, at("y", 0.9).withPenalty(Penalty.parse("0.0001")), table);
    assertThat(Results.coefficient(model, Measure.QUANTILE, 0.9, "average effect of x").estimate())
        .isCloseTo(2, within(0.2));
  }

  @Test
  void straightLinesObeyAndNameTheLimit() {
    SplittableRandom random = new SplittableRandom(10);
    Table table = simulated(1_000, x -> Math.min(15, 2 * x + 2 * random.nextGaussian()));
    TailModel model =
        Results.fit(QUANTILE, Textbook.of("y").withLevels(Levels.of(0.9)).withFolds(0), table);
    assertThat(Results.coefficient(model, Measure.QUANTILE, 0.9, "x").estimate()).isLessThan(1.7);
    assertThat(model.warnings())
        .anyMatch(warning -> warning.contains("give 15 under the setting \"Limit\""));
  }

  private static FitOptions at(String target, double level) {
    return FitOptions.of(target).withLevels(Levels.of(level));
  }

  private static Table simulated(int rows, DoubleUnaryOperator target) {
    NumberColumn x = Results.column("x", rows, i -> 10 * fraction(i + 1, 2));
    return Table.of(x, Results.column("y", rows, i -> target.applyAsDouble(x.values()[i])));
  }

  private static double[] powell(double cap, double level, int sign) {
    Table table =
        Table.of(
            Results.column("x", 400, i -> 10 * fraction(i + 1, 2)),
            Results.column("z", 400, i -> fraction(i + 1, 3)),
            Results.column("y", 400, i -> sign * Math.min(cap, latent(i + 1))));
    double at = sign > 0 ? level : 1 - level;
    TailModel model =
        Results.fit(
            QUANTILE,
            Textbook.of("y").withLevels(Levels.of(at)).withLimit(sign * cap).withFolds(0),
            table);
    return model.fits().get(0).coefficients().stream()
        .mapToDouble(row -> sign * row.estimate())
        .toArray();
  }

  private static double loss(double[] b, double cap, double level) {
    return IntStream.rangeClosed(1, 400)
        .mapToDouble(
            i ->
                Math.min(cap, latent(i))
                    - Math.min(cap, b[0] + b[1] * 10 * fraction(i, 2) + b[2] * fraction(i, 3)))
        .map(r -> r * (r < 0 ? level - 1 : level))
        .sum();
  }

  private static double latent(int i) {
    double x = 10 * fraction(i, 2);
    double u = fraction(i, 5);
    return 5 + 2 * x + 3 * fraction(i, 3) + (1 + 0.2 * x) * Math.log(u / (1 - u));
  }

  /** Evenly spread numbers that R can repeat: (i * sqrt(prime)) %% 1. */
  private static double fraction(int i, int prime) {
    return i * Math.sqrt(prime) % 1;
  }
}
