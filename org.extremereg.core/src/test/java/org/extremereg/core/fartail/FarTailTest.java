package org.extremereg.core.fartail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.coefficient;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.notes;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Link;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.pareto.GeneralizedPareto;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.InputException;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.SharedData;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FarTailTest {
  private static final FarTailLearner LEARNER = FarTailLearner.withDefaults();
  private static final double LEVEL = 0.995;
  private static final FitOptions OPTIONS =
      Textbook.of("y").withLevels(Levels.of(LEVEL)).withFolds(0);
  private static final double INDEX = 0.3;
  private static final double PARETO_QUANTILE = Math.pow(1 - LEVEL, -INDEX);

  /** R's maximum likelihood above the 0.9 sample quantile of type 1. */
  @ParameterizedTest
  @CsvSource({"0,loss", "1,PAID", "2,claimcst0"})
  void matchesTheReferenceWithoutFeatures(int row, String target) {
    Table expected = SharedData.expected("generalized_pareto");
    Table data =
        Table.of(SharedData.data(expected.column("data").text(row)).column(target).renamed("y"));
    TailModel model = Results.fit(LEARNER.withThreshold(0.9), OPTIONS, data);
    assertThat(law(model).count()).isEqualTo((int) expected.numbers("rows")[row]);
    assertThat(law(model).shape().estimate())
        .isCloseTo(expected.numbers("shape")[row], within(1e-3));
    assertThat(Double.parseDouble(notes(model, "Pareto scale, upper tail").get(0)))
        .isCloseTo(expected.numbers("scale")[row], withinPercentage(0.1));
    assertThat(predicted(model, data, 0, 0).estimate())
        .isCloseTo(expected.numbers("quantile")[row], withinPercentage(0.1));
    assertThat(predicted(model, data, 1, 0).estimate())
        .isCloseTo(expected.numbers("shortfall")[row], withinPercentage(0.1));
  }

  /**
   * The inner level takes most of its shortfall and extremile from the rows inside the threshold.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.8, 0.9995})
  void matchesTheClosedFormsOfAParetoTail(double level) {
    Table data = quantilesOf(share -> Math.pow(share, -INDEX));
    TailModel model = Results.fit(LEARNER, OPTIONS.withLevels(Levels.of(level)), data);
    double quantile = Math.pow(1 - level, -INDEX);
    double r = Math.log(0.5) / Math.log(level);
    assertThat(predicted(model, data, 0, 0).estimate()).isCloseTo(quantile, withinPercentage(1));
    assertThat(predicted(model, data, 1, 0).estimate())
        .isCloseTo(quantile / (1 - INDEX), withinPercentage(1));
    assertThat(predicted(model, data, 2, 0).estimate())
        .isCloseTo(r * Math.exp(Beta.logBeta(r, 1 - INDEX)), withinPercentage(1));
  }

  /** An exponential shortfall from n rows has the variance (2 − p)/(np), where p is its share. */
  @Test
  void hasTheTextbookErrorInsideTheThreshold() {
    Table data = quantilesOf(share -> -Math.log(share));
    Interval shortfall =
        predicted(Results.fit(LEARNER, OPTIONS.withLevels(Levels.of(0.7)), data), data, 1, 0);
    assertThat(shortfall.upper() - shortfall.lower())
        .isCloseTo(2 * 1.96 * Math.sqrt(1.7 / (0.3 * data.rows())), withinPercentage(3));
  }

  @Test
  void boundsTheShapeWhereTheProfileDevianceIsChiSquared() {
    Table data = claims(1_000, 1).keep(List.of("y"));
    Interval shape = law(Results.fit(LEARNER.withThreshold(0.9), OPTIONS, data)).shape();
    double[] sorted = Arrays.stream(data.numbers("y")).sorted().toArray();
    double[] excesses = Arrays.stream(sorted, 900, 1_000).map(y -> y - sorted[899]).toArray();
    DoubleUnaryOperator profile =
        index ->
            IntStream.range(100, 2_000)
                .mapToDouble(
                    k ->
                        new GeneralizedPareto(k / 500.0, index).logLikelihood(excesses, null, null))
                .max()
                .orElseThrow();
    for (double bound : List.of(shape.lower(), shape.upper())) {
      assertThat(2 * (profile.applyAsDouble(shape.estimate()) - profile.applyAsDouble(bound)))
          .isCloseTo(3.84, within(0.06));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void givesOneLeaningIntervalInEveryTable(int sign) {
    double[] y = claims(1_000, 2).numbers("y");
    Table data = Table.of(column("y", y.length, i -> sign * y[i]));
    double level = sign > 0 ? LEVEL : 0.005;
    TailModel model = Results.fit(LEARNER, OPTIONS.withLevels(Levels.of(level)), data);
    Interval summary = model.fits().get(0).facts().all(Fact.FarValue.class).get(0).value();
    Interval predicted = predicted(model, data, 0, 0);
    Coefficient intercept = coefficient(model, Measure.QUANTILE, level, "Intercept");
    Link link = model.fits().get(0).equations().get(0).link();
    assertThat(
            new double[] {
              predicted.lower(),
              predicted.upper(),
              link.invert(intercept.lower()),
              link.invert(intercept.upper())
            })
        .containsExactly(
            new double[] {summary.lower(), summary.upper(), summary.lower(), summary.upper()},
            within(1e-9));
    assertThat(summary.lower() * summary.upper())
        .isGreaterThan(summary.estimate() * summary.estimate());
  }

  @Test
  void findsTheFactorsWhicheverCategoryIsTheBaseline() {
    Table data = claims(8_000, 3);
    TailModel model = Results.fit(LEARNER, OPTIONS, data);
    assertThat(coefficient(model, Measure.QUANTILE, LEVEL, "kind=b").estimate())
        .isCloseTo(Math.log(2), within(0.12));
    assertThat(model.warnings()).isEmpty();
    TailModel other = Results.fit(LEARNER, OPTIONS.withBaseline("kind", "b"), data);
    assertThat(predicted(other, data, 0, 0).estimate())
        .isCloseTo(predicted(model, data, 0, 0).estimate(), withinPercentage(1e-4));
  }

  @Test
  void doesNotLetOneLargeClaimRateASmallSegment() {
    Table data = claims(3_000, 4);
    double[] y = data.numbers("y");
    Table marked =
        data.with(text("zone", 3_000, i -> i < 6 ? "tiny" : "zone " + i % 7))
            .with(column("y", 3_000, i -> i == 0 ? 100 : y[i]));
    assertThat(
            coefficient(
                    Results.fit(LEARNER, OPTIONS.withBaseline("zone", "zone 0"), marked),
                    Measure.QUANTILE,
                    LEVEL,
                    "zone=tiny")
                .estimate())
        .isCloseTo(0, within(0.15));
  }

  @Test
  void separatesSegmentsThatDoNotOverlap() {
    SplittableRandom random = new SplittableRandom(5);
    Table data =
        Table.of(
            text("kind", 2_000, i -> i % 2 == 0 ? "a" : "b"),
            column("y", 2_000, i -> (i % 2 == 0 ? 1 : 1_000) * (9 + random.nextDouble())));
    TailModel model = Results.fit(LEARNER, OPTIONS, data);
    assertThat(predicted(model, data, 0, 0).estimate()).isCloseTo(9.995, withinPercentage(1));
    assertThat(predicted(model, data, 0, 1).estimate()).isCloseTo(9_995, withinPercentage(1));
  }

  @Test
  void looksPastALimit() {
    Table data = claims(20_000, 6);
    double[] y = data.numbers("y");
    Table capped = data.with(column("y", y.length, i -> Math.min(y[i], 6)));
    TailModel model = Results.fit(LEARNER.withLimit(6.0), OPTIONS, capped);
    assertThat(predicted(model, data, 0, 1).estimate())
        .isCloseTo(2 * PARETO_QUANTILE, withinPercentage(10));
    TailModel found = Results.fit(LEARNER, OPTIONS, capped);
    assertThat(found.fits().get(0).coefficients()).isEqualTo(model.fits().get(0).coefficients());
    assertThat(found.warnings()).isEmpty();
    assertThat(found.messages()).anyMatch(note -> note.text().contains("pile up at 6"));

    IntToDoubleFunction limit = i -> List.of(2.5, 5.0, Double.NaN).get(i % 3);
    Table mixed =
        data.with(column("cap", y.length, limit))
            .with(
                column(
                    "y",
                    y.length,
                    i -> y[i] > limit.applyAsDouble(i) ? limit.applyAsDouble(i) : y[i]));
    TailModel byRow = Results.fit(LEARNER.withLimitColumn("cap"), OPTIONS, mixed);
    assertThat(notes(byRow, "Rows skipped")).containsExactly("0");
    assertThat(byRow.spec().featureNames()).containsExactly("kind");
    assertThat(predicted(byRow, data, 0, 0).estimate())
        .isCloseTo(PARETO_QUANTILE, withinPercentage(10));
    assertThat(predicted(byRow, data, 0, 1).estimate())
        .isCloseTo(2 * PARETO_QUANTILE, withinPercentage(10));
  }

  @Test
  void looksPastOpenCasesThatAreMoreCommonInOneSegment() {
    Table data = claims(20_000, 15);
    double[] y = data.numbers("y");
    double[] seen =
        new SplittableRandom(16).doubles(y.length).map(u -> 1 - 4 * Math.log(u)).toArray();
    Table open =
        data.with(column("y", y.length, i -> Math.min(y[i], seen[i])))
            .with(text("status", y.length, i -> y[i] > seen[i] ? "open" : "closed"));
    TailModel model = Results.fit(LEARNER, OPTIONS.withCensored("status"), open);
    assertThat(predicted(model, data, 0, 0).estimate())
        .isCloseTo(PARETO_QUANTILE, withinPercentage(10));
    assertThat(predicted(model, data, 0, 1).estimate())
        .isCloseTo(2 * PARETO_QUANTILE, withinPercentage(10));
    assertThatThrownBy(
            () ->
                Results.fit(
                    LEARNER, OPTIONS.withCensored("status").withLevels(Levels.of(0.005)), open))
        .hasMessageContaining("may be far higher");
  }

  @Test
  void keepsTheFactorOfASmallSegmentThatOftenReachesTheLimit() {
    SplittableRandom random = new SplittableRandom(13);
    Table data =
        Table.of(
            text("kind", 10_000, i -> i % 10 == 0 ? "b" : "a"),
            column(
                "y",
                10_000,
                i ->
                    Math.min(
                        5, (i % 10 == 0 ? 3 : 1) * Math.pow(1 - random.nextDouble(), -INDEX))));
    assertThat(
            coefficient(
                    Results.fit(LEARNER.withLimit(5.0), OPTIONS, data),
                    Measure.QUANTILE,
                    LEVEL,
                    "kind=b")
                .estimate())
        .isCloseTo(Math.log(3), within(0.05));
  }

  @ParameterizedTest
  @CsvSource({"0.9,PASSED", "0.995,UNDECIDED"})
  void checksItselfOnlyInsideALimit(double level, Fact.Verdict.Outcome outcome) {
    Table data = claims(4_000, 14);
    double[] y = data.numbers("y");
    Table capped = data.with(column("y", y.length, i -> Math.min(y[i], 6)));
    TailModel model =
        Results.fit(
            LEARNER.withLimit(6.0), OPTIONS.withLevels(Levels.of(level)).withFolds(5), capped);
    assertThat(model.fits().get(0).facts().first(Fact.Verdict.class).orElseThrow().outcome())
        .isEqualTo(outcome);
  }

  @Test
  void takesMostlyZerosAndASegmentWithNothingElse() {
    Table data = claims(30_000, 7);
    double[] y = data.numbers("y");
    Table policies =
        data.with(column("y", y.length, i -> i % 20 < 2 ? y[i] : 0))
            .with(text("kind", y.length, i -> i % 20 == 19 ? "none" : i % 2 == 0 ? "a" : "b"));
    TailModel model = Results.fit(LEARNER, OPTIONS.withLevels(Levels.of(0.8, 0.999)), policies);
    assertThat(predicted(model, policies, 3, 0).estimate())
        .isCloseTo(Math.pow(0.01, -INDEX), withinPercentage(15));
    assertThat(predicted(model, policies, 3, 19).estimate()).isBetween(0.0, 0.5);
    assertThat(model.warnings())
        .anyMatch(
            warning ->
                warning.startsWith("Level 0.8 was not fitted") && warning.contains("above zero"));
  }

  /** Below a uniform's quantile p, the mean is p/2. */
  @Test
  void keepsTheLowerTailOfAPositiveTargetAboveZero() {
    Table data = quantilesOf(share -> share);
    TailModel model = Results.fit(LEARNER, OPTIONS.withLevels(Levels.of(1e-4)), data);
    assertThat(predicted(model, data, 0, 0).estimate()).isCloseTo(1e-4, withinPercentage(6));
    assertThat(predicted(model, data, 1, 0).estimate()).isCloseTo(5e-5, withinPercentage(6));
  }

  @Test
  void addsEffectsWhereATailCrossesZero() {
    SplittableRandom random = new SplittableRandom(8);
    Table data =
        Table.of(
            column("x", 8_000, i -> i % 3),
            column("y", 8_000, i -> 3 + i % 3 - random.nextExponential()));
    TailModel model = Results.fit(LEARNER, OPTIONS.withLevels(Levels.of(0.005)), data);
    assertThat(coefficient(model, Measure.QUANTILE, 0.005, "x").estimate())
        .isCloseTo(1, within(0.2));
    assertThat(predicted(model, data, 0, 1).estimate()).isCloseTo(4 + Math.log(0.005), within(0.4));
  }

  @Test
  void givesAReturnPeriodTheQuantileOfItsLevel() {
    Table data = claims(1_000, 9).keep(List.of("y"));
    TailModel model =
        Results.fit(
            LEARNER.withYears(10.0).withReturnPeriods(List.of(0.001, 20.0)),
            OPTIONS.withLevels(Levels.of(0.9995)),
            data);
    assertThat(Double.parseDouble(notes(model, "20-year high").get(0)))
        .isCloseTo(predicted(model, data, 0, 0).estimate(), withinPercentage(1e-8));
    assertThat(model.warnings())
        .anyMatch(warning -> warning.contains("return period of 0.001 years"));
  }

  @Test
  void warnsWhereSegmentsHaveTailsOfTheirOwn() {
    SplittableRandom random = new SplittableRandom(10);
    Table data =
        Table.of(
            text("kind", 10_000, i -> i % 2 == 0 ? "light" : "heavy"),
            column("y", 10_000, i -> Math.pow(1 - random.nextDouble(), i % 2 == 0 ? -0.1 : -0.5)));
    assertThat(Results.fit(LEARNER, OPTIONS, data).warnings())
        .anyMatch(warning -> warning.contains("understates the tail where \"kind\" is \"heavy\""));
  }

  @Test
  void movesTheThresholdPastAChangeOfShape() {
    Table steady = quantilesOf(share -> -Math.log(share));
    Table kinked = quantilesOf(share -> share > 0.02 ? 1 - share : 0.98 - Math.log(share / 0.02));
    assertThat(law(Results.fit(LEARNER, OPTIONS, steady)).share())
        .isCloseTo(1.25 / Math.cbrt(steady.rows()), within(1e-4));
    assertThat(law(Results.fit(LEARNER, OPTIONS, kinked)).share()).isLessThan(0.025);
  }

  @Test
  void leavesOutTheAveragesOfATailWithoutAMean() {
    Table data = quantilesOf(share -> Math.pow(share, -1.3));
    TailModel model = Results.fit(LEARNER, OPTIONS.withFolds(5), data);
    assertThat(model.fits().get(0).equations())
        .extracting(Equation::measure)
        .containsExactly(Measure.QUANTILE);
    assertThat(model.warnings()).anyMatch(warning -> warning.contains("are infinite"));
  }

  @Test
  void countsARepeatedRowOnceInItsClusterAndTwiceByItsWeight() {
    Table data = claims(1_000, 11).keep(List.of("y"));
    FarTailLearner learner = LEARNER.withThreshold(0.9);
    Interval once = predicted(Results.fit(learner, OPTIONS, data), data, 0, 0);
    Table twice =
        data.with(column("id", 1_000, i -> i))
            .select(IntStream.range(0, 2_000).map(i -> i / 2).toArray());
    Interval clustered =
        predicted(Results.fit(learner, OPTIONS.withCluster("id"), twice), data, 0, 0);
    assertThat(clustered.upper()).isCloseTo(once.upper(), withinPercentage(0.5));

    Table weighted = data.with(column("w", 1_000, i -> i < 500 ? 2e6 : 1e6));
    Table repeated = data.select(IntStream.range(0, 1_500).map(i -> i % 1_000).toArray());
    assertThat(
            predicted(Results.fit(learner, OPTIONS.withWeights("w"), weighted), data, 1, 0)
                .estimate())
        .isCloseTo(
            predicted(Results.fit(learner, OPTIONS, repeated), data, 1, 0).estimate(),
            withinPercentage(1e-6));
  }

  @Test
  void refusesSettingsThatCannotWork() {
    Table data = claims(200, 12);
    assertThatThrownBy(() -> LEARNER.withThreshold(90.0)).hasMessageContaining("Did you mean 0.9?");
    assertThatThrownBy(() -> LEARNER.withYears(0.0)).hasMessageContaining("\"Years\"");
    assertThatThrownBy(() -> LEARNER.withLimit(1.0).withLimitColumn("cap"))
        .hasMessageContaining("Keep one");
    assertThatThrownBy(() -> FarTailOptions.parsePeriods("10, ten"))
        .hasMessageContaining("\"ten\"");
    assertThatThrownBy(() -> Results.fit(LEARNER.withReturnPeriods(List.of(10.0)), OPTIONS, data))
        .hasMessageContaining("\"Years\"");
    assertThatThrownBy(() -> Results.fit(LEARNER.withThreshold(0.99), OPTIONS, data))
        .hasMessageContaining("\"Threshold\"");
    assertThatThrownBy(() -> Results.fit(LEARNER.withLimit(1.0), OPTIONS, data))
        .hasMessageContaining("200 of 200 rows");
    assertThatThrownBy(() -> Results.fit(LEARNER.withLimitColumn("kind"), OPTIONS, data))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("\"kind\"");
    assertThatThrownBy(
            () ->
                Results.fit(
                    LEARNER.withLimit(5.0), OPTIONS.withLevels(Levels.of(0.01, 0.99)), data))
        .hasMessageContaining("one tail");
  }

  /** Simulated Pareto claims, twice as large in the odd rows, which are of kind "b". */
  private static Table claims(int rows, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Table.of(
        text("kind", rows, i -> i % 2 == 0 ? "a" : "b"),
        column("y", rows, i -> (1 + i % 2) * Math.pow(1 - random.nextDouble(), -INDEX)));
  }

  /** A sample without sampling error: the law's value at evenly spread shares. */
  private static Table quantilesOf(DoubleUnaryOperator beyond) {
    return Table.of(column("y", 20_000, i -> beyond.applyAsDouble((i + 0.5) / 20_000)));
  }

  private static TextColumn text(String name, int rows, IntFunction<String> cell) {
    return TextColumn.of(name, IntStream.range(0, rows).mapToObj(cell).toList());
  }

  private static Fact.FarTail law(TailModel model) {
    return model.fits().get(0).facts().first(Fact.FarTail.class).orElseThrow();
  }

  private static Interval predicted(TailModel model, Table data, int output, int row) {
    List<Column> columns = Results.predict(model, data.select(new int[] {row})).columns();
    IntToDoubleFunction cell = k -> ((NumberColumn) columns.get(k)).values()[0];
    int bounds = Output.of(model.spec()).size() + 2 * output;
    return new Interval(
        cell.applyAsDouble(output), cell.applyAsDouble(bounds), cell.applyAsDouble(bounds + 1));
  }
}
