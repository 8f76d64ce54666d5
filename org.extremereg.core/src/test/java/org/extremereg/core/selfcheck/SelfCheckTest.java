package org.extremereg.core.selfcheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.core.testing.Results.column;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.extremile.ExtremileLearner;
import org.extremereg.core.fartail.FarTailLearner;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.learn.DependenceChoice;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.predict.Output;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;

class SelfCheckTest {
  private static final QuantileLearner QUANTILE =
      QuantileLearner.withDefaults().withInference(QuantileInference.NONE);
  private static final ShortfallLearner SHORTFALL =
      ShortfallLearner.withDefaults().withInference(ShortfallInference.NONE);
  private static final FitOptions Y = Textbook.of("y").withLevels(Levels.of(0.9));

  /** The target from a feature between 0 and 1 and a normal error; "other" has no effect. */
  private static Table simulated(int rows, long seed, DoubleBinaryOperator target) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = random.doubles(rows).toArray();
    return Table.of(
        new NumberColumn("x", x),
        column("other", rows, i -> random.nextDouble()),
        column("y", rows, i -> target.applyAsDouble(x[i], random.nextGaussian())));
  }

  private static Fact.Verdict verdict(TailModel model) {
    return model.fits().get(0).facts().first(Fact.Verdict.class).orElseThrow();
  }

  private static TestResult test(TailModel model, Measure measure, String name) {
    return model.fits().get(0).tests().stream()
        .filter(t -> t.measure() == measure && t.test().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /**
   * With y = 3x + z, the true quantile's pinball loss is φ(z₀.₉) = 0.1755; that of y's own
   * quantile, by numerical integration, 0.2299.
   */
  @Test
  void aRightModelPassesWithItsRateAndSkill() {
    TailModel model = Results.fit(SHORTFALL, Y, simulated(20_000, 1, (x, z) -> 3 * x + z));
    assertThat(verdict(model).outcome()).isEqualTo(Fact.Verdict.Outcome.PASSED);
    assertThat(model.warnings()).isEmpty();
    assertThat(test(model, Measure.QUANTILE, "Held-out exceedance rate").statistic())
        .isCloseTo(0.1, within(0.002));
    assertThat(test(model, Measure.QUANTILE, "Held-out skill").statistic())
        .isCloseTo(1 - 0.1755 / 0.2299, within(0.02));
    assertThat(test(model, Measure.EXPECTED_SHORTFALL, "Held-out excess ratio").statistic())
        .isCloseTo(1, within(0.02));
    assertThat(SelfCheck.variables(model))
        .containsEntry("self_check", "passed")
        .containsOnlyKeys(SelfCheck.placeholders().keySet());
  }

  @Test
  void aLineThroughACurveGetsOneWarningThatNamesTheFeatureAndTheRemedy() {
    Table table = simulated(1_000, 2, (x, z) -> 20 * (x - 0.5) * (x - 0.5) + z);
    TailModel straight = Results.fit(QUANTILE, Y.withLevels(Levels.of(0.1, 0.5, 0.9)), table);
    assertThat(straight.warnings())
        .singleElement()
        .asString()
        .contains("\"x\"", Words.setting("Shape"))
        .doesNotContain("\"other\"");
    assertThat(test(straight, Measure.QUANTILE, "Calibration along x").pValue()).isLessThan(1e-6);
    assertThat(Results.fit(QUANTILE, Y.withShape(ShapeChoice.AUTO), table).warnings()).isEmpty();
  }

  @Test
  void moreFlexibilityIsAdvisedOnlyForAFeatureThatIsSmoothAlready() {
    Table table = simulated(2_000, 2, (x, z) -> 3 * Math.sin(12 * x) + z);
    Learner learner = FarTailLearner.withDefaults();
    FitOptions stiff = Y.withDf(2).withLevels(Levels.of(0.95));
    assertThat(Results.fit(learner, stiff.withSmooth(List.of("other")), table).warnings())
        .singleElement()
        .asString()
        .contains(Words.setting("Smooth"))
        .doesNotContain("more flexibility");
    assertThat(Results.fit(learner, stiff.withSmooth(List.of("x")), table).warnings())
        .singleElement()
        .asString()
        .contains("more flexibility");
  }

  @Test
  void aWrongShortfallIsFoundWhereTheQuantileIsRight() {
    double cut = StandardNormal.quantile(0.9);
    TailModel model =
        Results.fit(
            SHORTFALL,
            Y,
            simulated(
                20_000,
                3,
                (x, z) -> z < cut ? z : cut + (z - cut) * (Math.abs(x - 0.5) < 0.2 ? 6 : 1)));
    assertThat(verdict(model).text()).contains("expected shortfall at level 0.9", "\"x\"");
    assertThat(test(model, Measure.QUANTILE, "Calibration along x").verdict())
        .doesNotStartWith("Missed");
  }

  @Test
  void rightModelsAreHardlyEverWarnedOf() {
    long missed =
        LongStream.range(0, 100)
            .mapToObj(
                seed ->
                    Results.fit(
                        SHORTFALL, Y, simulated(600, seed, (x, z) -> x + (1 + x) * Math.exp(z))))
            .filter(model -> verdict(model).outcome() == Fact.Verdict.Outcome.MISSED)
            .count();
    assertThat(missed).isLessThan(2);
  }

  @Test
  void tiesWithTheQuantileAreNoMiss() {
    TailModel model =
        Results.fit(
            QUANTILE, Y.withLevels(Levels.of(0.25)), simulated(2_000, 4, (x, z) -> Math.max(0, z)));
    assertThat(verdict(model).outcome()).isEqualTo(Fact.Verdict.Outcome.PASSED);
    assertThat(test(model, Measure.QUANTILE, "Held-out exceedance rate").verdict()).contains("tie");
  }

  @Test
  void aThinTailIsUndecidedAndZeroFoldsTurnTheCheckOffWithoutChangingACoefficient() {
    Table table = simulated(150, 5, (x, z) -> x + z);
    FitOptions far = Y.withLevels(Levels.of(0.98));
    TailModel checked = Results.fit(QuantileLearner.withDefaults().withReplicates(30), far, table);
    TailModel unchecked =
        Results.fit(QuantileLearner.withDefaults().withReplicates(30), far.withFolds(0), table);
    assertThat(verdict(checked).outcome()).isEqualTo(Fact.Verdict.Outcome.UNDECIDED);
    assertThat(unchecked.fits().get(0).tests()).isEmpty();
    assertThat(SelfCheck.variables(unchecked)).isEqualTo(SelfCheck.placeholders());
    assertThat(checked.fits().get(0).coefficients())
        .isEqualTo(unchecked.fits().get(0).coefficients());
    assertThat(checked.fits().get(0).equations()).isEqualTo(unchecked.fits().get(0).equations());
  }

  /** Each cluster repeats one row, which a fold that split it would already have seen. */
  @Test
  void foldsKeepClustersWhole() {
    SplittableRandom random = new SplittableRandom(6);
    List<Column> columns =
        new ArrayList<>(
            IntStream.range(0, 25)
                .mapToObj(j -> column("x" + j, 60, i -> random.nextGaussian()))
                .toList());
    columns.add(column("y", 60, i -> random.nextGaussian()));
    columns.add(column("person", 60, i -> i));
    Table repeated = Table.of(columns).select(IntStream.range(0, 600).map(i -> i / 10).toArray());
    FitOptions median =
        Y.withLevels(Levels.of(0.5))
            .withFeatures(IntStream.range(0, 25).mapToObj(j -> "x" + j).toList());
    assertThat(
            test(
                    Results.fit(QUANTILE, median.withDependence(DependenceChoice.NONE), repeated),
                    Measure.QUANTILE,
                    "Held-out skill")
                .statistic())
        .isPositive();
    assertThat(
            test(
                    Results.fit(QUANTILE, median.withCluster("person"), repeated),
                    Measure.QUANTILE,
                    "Held-out skill")
                .statistic())
        .isNegative();
  }

  @Test
  void aCurveHasItsRowsInTheSummary() {
    TailModel model =
        Results.fit(
            ExtremileLearner.withDefaults(),
            Y.withFeatures(List.of("x")),
            simulated(1_000, 7, (x, z) -> 5 * x + z));
    assertThat(Double.parseDouble(Results.notes(model, "Held-out skill").get(0)))
        .isBetween(0.3, 0.5);
    assertThat(Results.notes(model, "Calibration along x")).containsExactly("No clear miss.");
    assertThat(model.fits().get(0).tests()).isEmpty();
  }

  /**
   * Thirty idle features on 250 rows overfit, so that new rows exceed the quantile far too often.
   */
  @Test
  void recalibrationRestoresTheRateOnNewRows() {
    SplittableRandom random = new SplittableRandom(8);
    IntFunction<Table> draw =
        rows ->
            Table.of(
                IntStream.rangeClosed(0, 30)
                    .mapToObj(j -> column(j == 0 ? "y" : "x" + j, rows, i -> random.nextGaussian()))
                    .toList());
    Table test = draw.apply(2_000);
    double[] rates = new double[2];
    for (int run = 0; run < 10; run++) {
      Table training = draw.apply(250);
      for (int k = 0; k < 2; k++) {
        double[] quantiles =
            Results.predict(Results.fit(QUANTILE, Y.withRecalibrate(k == 1), training), test)
                .numbers("Quantile 0.9 (y)");
        rates[k] +=
            IntStream.range(0, test.rows()).filter(i -> test.numbers("y")[i] > quantiles[i]).count()
                / (10.0 * test.rows());
      }
    }
    assertThat(rates[0]).isGreaterThan(0.13);
    assertThat(rates[1]).isBetween(0.06, 0.11);
  }

  /**
   * A step of 0.45 deviations in a tenth of the rows doubles their rate, and one of 2 spoils it.
   */
  @Test
  void onlyAMissThatCostsItsRowsMuchIsGross() {
    int rows = 10_000;
    Output quantile = new Output(Measure.QUANTILE, new TailLevel(0.9, Tail.UPPER));
    Map<Output, double[]> forecasts = Map.of(quantile, column("q", rows, i -> 1.2816).values());
    ModelSpec spec =
        new ModelSpec(
            Method.QUANTILE,
            "y",
            List.of(),
            null,
            List.of(quantile.level()),
            List.of(Measure.QUANTILE),
            0.95,
            null);
    for (double step : List.of(0.45, 2.0)) {
      Table table = simulated(rows, 3, (x, z) -> z + (x > 0.9 ? step : 0));
      SelfCheck check =
          SelfCheck.of(
              new HeldOutRows(
                  table.numbers("y"), List.of(table.column("x")), null, null, forecasts, forecasts),
              spec,
              new Remedies(feature -> "Mend it.", "Mend it.", "Mend it.", "Slight."),
              Execution.sequential());
      assertThat(check.verdict().outcome()).isEqualTo(Fact.Verdict.Outcome.MISSED);
      assertThat(check.gross()).isEqualTo(step > 1);
      assertThat(check.verdict().text()).endsWith(step > 1 ? "Mend it." : "Slight.");
    }
  }

  @Test
  void recalibrationSaysWhatItNeeds() {
    Table table = simulated(150, 9, (x, z) -> x + z);
    assertThatThrownBy(() -> Results.fit(QUANTILE, Y.withRecalibrate(true).withFolds(0), table))
        .hasMessageContaining("\"Folds\"");
    assertThat(
            Results.notes(
                Results.fit(SHORTFALL, Y.withRecalibrate(true), table),
                "Expected shortfall recalibrated by"))
        .hasSize(1);
  }
}
