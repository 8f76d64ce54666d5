package org.extremereg.core.learn.censored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.coefficient;
import static org.extremereg.core.testing.Results.column;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.shortfall.ShortfallEstimator;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * In R: {@code i <- 1:1500; f <- function(k) (i * sqrt(k)) %% 1; x <- f(2); d <- f(3) < 0.5; t <-
 * 10 + 4 * x + 2 * d - (2 + 2 * x) * log(f(5)); c <- 10 - 20 * log(f(7)) / (0.5 + x); y <- pmin(t,
 * c)}, and {@code crq(Surv(y, t <= c) ~ x + d, method = "Portnoy")} of quantreg 5.94.
 */
class OpenCasesTest {
  private static final int ROWS = 1_500;
  private static final Measure ES = Measure.EXPECTED_SHORTFALL;
  private static final QuantileLearner QUANTILES =
      QuantileLearner.withDefaults().withReplicates(40);
  private static final ShortfallLearner SHORTFALLS =
      ShortfallLearner.withDefaults().withReplicates(40);
  private static final FitOptions PLAIN = Textbook.of("y").withFeatures(List.of("x", "d"));
  private static final FitOptions OPEN = PLAIN.withCensored("open");
  private static final Table DATA = followed(OpenCasesTest::followUp);

  @Test
  void agreesWithCrq() {
    TailModel model = Results.fit(QUANTILES, OPEN, DATA);
    assertAgrees(model, Measure.QUANTILE, 0.1, 10.2204, 4.2698, 1.9950);
    assertAgrees(model, Measure.QUANTILE, 0.5, 11.4395, 5.2749, 2.0138);
    assertAgrees(model, Measure.QUANTILE, 0.9, 14.4567, 8.4309, 1.9701);
    assertThat(model.warnings()).isEmpty();
  }

  /** R's rows were repeated so many times. */
  @Test
  void agreesWithCrqUnderWeights() {
    Table weighted = DATA.with(column("w", ROWS, i -> 1 + (i + 1) % 3));
    TailModel model = Results.fit(QUANTILES, OPEN.withWeights("w"), weighted);
    assertAgrees(model, Measure.QUANTILE, 0.5, 11.4354, 5.3142, 1.9918);
    assertAgrees(model, Measure.QUANTILE, 0.9, 14.2013, 8.8922, 2.0831);
  }

  /** With {@code grid = "pivot"}. */
  @Test
  void agreesWithCrqOnTheLogarithm() {
    TailModel model = Results.fit(QUANTILES, OPEN.withLogTarget(true), DATA);
    assertAgrees(model, Measure.QUANTILE, 0.5, 2.4615, 0.3530, 0.1367);
    assertAgrees(model, Measure.QUANTILE, 0.9, 2.7110, 0.4227, 0.0911);
  }

  /** {@code quantile(survfit(Surv(y, t <= c) ~ 1), c(0.5, 0.9))}. */
  @Test
  void isKaplanMeierWithoutFeatures() {
    TailModel model = Results.fit(QUANTILES, OPEN.withFeatures(List.of()), DATA);
    assertThat(estimate(model, Measure.QUANTILE, 0.5, "Intercept"))
        .isCloseTo(15.25219, within(1e-5));
    assertThat(estimate(model, Measure.QUANTILE, 0.9, "Intercept"))
        .isCloseTo(20.73341, within(1e-5));
  }

  /**
   * The lower one is {@code rowMeans(coef(fit, seq(0.0005, 0.1, 0.001)))}; the upper, the truth.
   */
  @Test
  void aShortfallIsTheMeanOfTheProcessInEitherTail() {
    TailModel model = Results.fit(SHORTFALLS, OPEN.withLevels(Levels.of(0.1, 0.9)), DATA);
    assertAgrees(model, ES, 0.1, 10.1092, 4.1361, 2.0189);
    double error = 1 + Math.log(10);
    assertThat(at(model, 3, 0.5, 0.5)).isCloseTo(13 + 3 * error, withinPercentage(2));
    Coefficient slope = coefficient(model, ES, 0.9, "x");
    assertThat(slope.estimate()).isCloseTo(4 + 2 * error, within(slope.standardError()));
  }

  @Test
  void aShortfallOnTheLogarithmIsAMeanInTheTargetsOwnUnits() {
    // Pareto with index 1/4: the shortfall is 4/3 of the quantile.
    Table data =
        followed(
            20_000,
            i -> Math.exp(draw(2, i)) * Math.pow(draw(5, i), -0.25),
            i -> 1 - 8 * Math.log(draw(7, i)));
    TailModel model =
        Results.fit(
            SHORTFALLS.withInference(ShortfallInference.NONE), OPEN.withLogTarget(true), data);
    assertThat(at(model, 1, 0.5, 0.5))
        .isCloseTo(Math.exp(0.5) * Math.pow(10, 0.25) * 4 / 3, withinPercentage(4));
  }

  @Test
  void whatTheFollowUpDoesNotReachIsMissingWithTheReason() {
    Table data =
        followed(i -> 10 + 4 * draw(2, i) + (draw(3, i) < 0.5 ? 2 : 0) + 2 * (2 + 2 * draw(2, i)));
    TailModel model = Results.fit(SHORTFALLS, OPEN.withLevels(Levels.of(0.7, 0.95)), data);
    assertThat(estimate(model, Measure.QUANTILE, 0.7, "x"))
        .isCloseTo(4 - 2 * Math.log(0.3), within(0.3));
    assertThat(estimate(model, ES, 0.7, "x")).isNaN();
    assertThat(estimate(model, Measure.QUANTILE, 0.95, "x")).isNaN();
    assertThat(model.warnings())
        .hasSize(2)
        .anyMatch(text -> text.contains("does not reach level 0.95"))
        .anyMatch(text -> text.contains("shortfall at level 0.7 is missing"));
    assertThat(at(model, 0, 0.5, 0.5)).isFinite();
    assertThat(at(model, 1, 0.5, 0.5)).isNaN();
  }

  @Test
  void aRowAtItsOwnLimitIsOpenAndABlankIsNoLimit() {
    Table limited =
        DATA.with(column("cap", ROWS, i -> followUp(i) > 60 ? Double.NaN : followUp(i)));
    assertThat(coefficients(PLAIN.withLimitColumn("cap"), limited))
        .isEqualTo(coefficients(OPEN, DATA));
  }

  @Test
  void limitsFromBelowMirrorThoseFromAbove() {
    double[] y = DATA.numbers("y");
    Table mirrored =
        DATA.with(column("y", ROWS, i -> 100 - y[i]))
            .with(column("floor", ROWS, i -> 100 - followUp(i)));
    TailModel model = Results.fit(QUANTILES, PLAIN.withLimitColumn("floor"), mirrored);
    assertAgrees(model, Measure.QUANTILE, 0.1, 100 - 14.4567, -8.4309, -1.9701);
  }

  @Test
  void clustersOfRepeatedRowsKeepTheErrorsOfTheRowsAlone() {
    int[] fourfold = IntStream.range(0, 4 * ROWS).map(i -> i / 4).toArray();
    Table repeated = DATA.with(column("id", ROWS, i -> i)).select(fourfold);
    FitOptions median = OPEN.withLevels(Levels.of(0.5));
    assertThat(coefficients(median.withCluster("id"), repeated).get(1).standardError())
        .isCloseTo(coefficients(median, DATA).get(1).standardError(), withinPercentage(25));
  }

  @Test
  void eachGroupIsFittedAsIfAlone() {
    FitOptions median = OPEN.withLevels(Levels.of(0.5));
    TailModel model =
        Results.fit(
            QUANTILES,
            median.withGroup("half"),
            DATA.with(column("half", ROWS, i -> i < 700 ? 0 : 1)));
    assertThat(model.fits().get(0).coefficients())
        .isEqualTo(coefficients(median, DATA.select(IntStream.range(0, 700).toArray())));
  }

  @Test
  void theDefaultsDoNotTakeTheEndOfTheStudyForACapOrACurve() {
    Table data = followed(i -> 18);
    TailModel model =
        Results.fit(
            QUANTILES, FitOptions.of("y").withCensored("open").withLevels(Levels.of(0.7)), data);

    assertThat(model.warnings()).isEmpty();
    assertThat(at(model, 0, 0.9, 1)).isCloseTo(15.6 - 3.8 * Math.log(0.3), withinPercentage(3));
  }

  @Test
  void theDefaultsFindACurveBehindOpenCases() {
    Table data =
        followed(
            ROWS,
            i -> 10 + 20 * Math.pow(draw(2, i) - 0.5, 2) - Math.log(draw(5, i)),
            i -> 10 - 9 * Math.log(draw(7, i)));
    TailModel model =
        Results.fit(
            QUANTILES, FitOptions.of("y").withCensored("open").withLevels(Levels.of(0.5)), data);
    assertThat(at(model, 0, 0.5, 0)).isCloseTo(10 + Math.log(2), within(0.3));
    assertThat(at(model, 0, 0.9, 0)).isCloseTo(13.2 + Math.log(2), within(0.3));
  }

  @ParameterizedTest
  @CsvSource({
    "c,yes,no",
    "c,TRUE,false",
    "status,Open,Closed",
    "status,Censored,dead",
    "c,x,",
    "c,,settled",
    "c,not closed,closed",
    "event,0,1",
    "isSettled,no,yes",
    "not_closed,1,0"
  })
  void readsTheUsualCodings(String name, String open, String closed) {
    assertThat(new OpenCoding(TextColumn.of(name, Arrays.asList(open, closed, open))).read())
        .containsExactly(1, 0, 1);
  }

  @Test
  void refusesAnUnclearCodingAndWhatItCannotObey() {
    double[] open = DATA.numbers("open");
    assertThatThrownBy(() -> coefficients(OPEN, DATA.with(column("open", ROWS, i -> 1 + open[i]))))
        .hasMessageContaining("unclear which values of \"open\"");
    assertThatThrownBy(() -> coefficients(OPEN.withRecalibrate(true), DATA))
        .hasMessageContaining("\"Recalibrate\"");
    assertThatThrownBy(
            () -> Results.fit(SHORTFALLS.withEstimator(ShortfallEstimator.HUBER), OPEN, DATA))
        .hasMessageContaining("\"Estimator\"");
  }

  @Test
  void givesTheSameOnAnyNumberOfThreads() {
    assertThat(
            Results.json(new Analysis(SHORTFALLS, OPEN).fit(DATA, Execution.of(3, Monitor.NONE))))
        .isEqualTo(Results.json(Results.fit(SHORTFALLS, OPEN, DATA)));
  }

  /** R's grid differs from ours, as its two methods do from each other: by a part of an error. */
  private static void assertAgrees(
      TailModel model, Measure measure, double level, double... expected) {
    List<String> names = List.of("Intercept", "x", "d");
    for (int j = 0; j < expected.length; j++) {
      Coefficient row = coefficient(model, measure, level, names.get(j));
      assertThat(row.estimate()).isCloseTo(expected[j], within(row.standardError() / 4));
    }
  }

  private static double estimate(TailModel model, Measure measure, double level, String name) {
    return coefficient(model, measure, level, name).estimate();
  }

  private static double at(TailModel model, int output, double x, double d) {
    Table row = Table.of(column("x", 1, i -> x), column("d", 1, i -> d));
    Table predicted =
        new Predictor(model, row.schema(), false).predict(row, Execution.sequential());
    return ((NumberColumn) predicted.columns().get(output)).values()[0];
  }

  private static List<Coefficient> coefficients(FitOptions options, Table table) {
    return Results.fit(QUANTILES, options, table).fits().get(0).coefficients();
  }

  private static double followUp(int row) {
    return 10 - 20 * Math.log(draw(7, row)) / (0.5 + draw(2, row));
  }

  private static Table followed(IntToDoubleFunction until) {
    return followed(
        ROWS,
        i ->
            10
                + 4 * draw(2, i)
                + (draw(3, i) < 0.5 ? 2 : 0)
                - (2 + 2 * draw(2, i)) * Math.log(draw(5, i)),
        until);
  }

  private static Table followed(int rows, IntToDoubleFunction truth, IntToDoubleFunction until) {
    return Table.of(
        column("x", rows, i -> draw(2, i)),
        column("d", rows, i -> draw(3, i) < 0.5 ? 1 : 0),
        column("y", rows, i -> Math.min(truth.applyAsDouble(i), until.applyAsDouble(i))),
        column("open", rows, i -> truth.applyAsDouble(i) > until.applyAsDouble(i) ? 1 : 0));
  }

  private static double draw(int stream, int row) {
    return ((row + 1) * Math.sqrt(stream)) % 1;
  }
}
