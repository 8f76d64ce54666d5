package org.extremereg.core.timeseries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.model.Measure.EXPECTED_SHORTFALL;
import static org.extremereg.core.model.Measure.QUANTILE;
import static org.extremereg.core.testing.Results.coefficient;
import static org.extremereg.core.testing.Results.fit;
import static org.extremereg.core.testing.Results.notes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.DesignBuilder;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.quantile.QuantileFit;
import org.extremereg.core.run.Execution;
import org.extremereg.core.testing.SharedData;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Values from R 4.2 with quantreg 5.94; on the example data, growth against last month's stress.
 */
class TimeSeriesReferenceTest {
  private static final Table ECONOMY = ExampleData.ECONOMY.table();
  private static final FitOptions LOWER = Textbook.of("growth").withLevels(Levels.of(0.1));
  private static final TimeSeriesLearner LAGGED =
      TimeSeriesLearner.withDefaults().withOrder("month").withLag(1);

  @Test
  void matchesTheReferenceNormalizers() {
    Table expected = SharedData.expected("self_normalized");
    for (int row = 0; row < expected.rows(); row++) {
      Table data = SharedData.data(expected.column("data").text(row));
      double level = expected.numbers("level")[row];
      List<String> features =
          data.schema().find("svar_lag1").isPresent()
              ? List.of("svar_lag1")
              : List.of("nfci_lag1", "gdp_growth_lag1");
      FitOptions options =
          Textbook.of(expected.column("target").text(row))
              .withFeatures(features)
              .withLevels(Levels.of(level));
      String variable = expected.column("variable").text(row);
      TimeSeriesLearner learner = TimeSeriesLearner.withDefaults();
      assertMatches(
          coefficient(fit(learner.withTrim(0.1), options, data), QUANTILE, level, variable),
          data.rows(),
          expected.numbers("quantile")[row],
          expected.numbers("quantile_S_trim_0.1")[row]);
      assertMatches(
          coefficient(
              fit(learner.withTrim(0.25), options, data), EXPECTED_SHORTFALL, level, variable),
          data.rows(),
          expected.numbers("shortfall")[row],
          expected.numbers("shortfall_S_trim_0.25")[row]);
    }
  }

  @Test
  void financialConditionsMoveTheLowerTailOfGrowthAndNotTheUpper() {
    TailModel model =
        fit(
            TimeSeriesLearner.withDefaults().withOrder("quarter"),
            Textbook.of("gdp_growth").withFeatures(List.of("nfci_lag1", "gdp_growth_lag1")),
            SharedData.data("growth_at_risk"));
    for (Measure measure : List.of(QUANTILE, EXPECTED_SHORTFALL)) {
      assertThat(coefficient(model, measure, 0.1, "nfci_lag1").upper()).isNegative();
      assertThat(coefficient(model, measure, 0.1, "nfci_lag1").pValue()).isLessThan(0.05);
      assertThat(coefficient(model, measure, 0.9, "nfci_lag1").pValue()).isGreaterThan(0.05);
    }
    assertThat(model.warnings()).isEmpty();
  }

  @Test
  void theAutomaticTrimLeavesNoWindowWithAsFewTailRowsAsCoefficients() {
    FitOptions options =
        Textbook.of("gdp_growth")
            .withFeatures(List.of("nfci_lag1", "gdp_growth_lag1"))
            .withLevels(Levels.of(0.1));
    Table growth = SharedData.data("growth_at_risk");
    assertThat(fit(TimeSeriesLearner.withDefaults().withTrim(0.25), options, growth).warnings())
        .anyMatch(warning -> warning.contains("no more rows in the tail than coefficients"));
    TailModel model = fit(TimeSeriesLearner.withDefaults(), options, growth);
    assertThat(notes(model, "Expected shortfall trim")).containsExactly("0.35");
    assertThat(model.warnings()).noneMatch(warning -> warning.contains("trim"));
  }

  // rq.fit on every window, and lm.fit on the rows below it.
  @Test
  void matchesARefitOfEveryWindow() {
    TailModel model = fit(LAGGED.withTest(List.of("Intercept", "stress")), LOWER, ECONOMY);
    assertMatches(coefficient(model, QUANTILE, 0.1, "Intercept"), 599, 2.20532555037, 1.7795815814);
    assertMatches(coefficient(model, QUANTILE, 0.1, "stress"), 599, -1.90860573716, 1.05517922234);
    Coefficient slope = coefficient(model, EXPECTED_SHORTFALL, 0.1, "stress");
    assertMatches(slope, 599, -2.33542330568, 6.05119239658);
    assertThat(slope.upper() - slope.estimate())
        .isCloseTo(Math.sqrt(6.05119239658 * 60.84 / 599), withinPercentage(0.01));
    assertThat(slope.standardError()).isNaN();
    List<TestResult> tests = model.fits().get(0).tests();
    assertThat(tests.get(1).statistic()).isCloseTo(617.77897069, withinPercentage(1e-6));
    // sum(fitted(lm(H[, 1] ~ H[, -1]))^2) / (a * (1 - a)), with H = embed(hit - a, 11).
    assertThat(tests.get(2).statistic()).isCloseTo(20.6227370337, withinPercentage(1e-6));
    assertThat(tests.get(2).degreesOfFreedom()).isEqualTo(10);
    assertThat(tests.get(2).verdict()).startsWith("Evidence").contains("autocorrelated");
  }

  // From rq.fit and lm.fit on every window: n * t(A %*% b - a) %*% solve(A %*% S %*% t(A), A %*% b
  // - a).
  @ParameterizedTest
  @CsvSource({
    "stress=-2, 315.7836, 3.731138592",
    "stress=growth, 1730.862508, 232.2803804",
    "stress=-2;growth=0.1, 320.7523211, 1560.143314"
  })
  void testsGeneralHypotheses(String entries, double quantile, double shortfall) {
    FitOptions options = LOWER.withFeatures(List.of("stress", "growth")).withFolds(0);
    List<TestResult> tests =
        fit(LAGGED.withTest(List.of(entries.split(";", -1))), options, ECONOMY)
            .fits()
            .get(0)
            .tests();
    assertThat(tests.get(0).statistic()).isCloseTo(quantile, withinPercentage(1e-5));
    assertThat(tests.get(1).statistic()).isCloseTo(shortfall, withinPercentage(1e-5));
    assertThat(tests.get(1).pValue())
        .isCloseTo(
            new SelfNormalizedReference(0.25).pValue(shortfall, entries.contains(";") ? 2 : 1),
            within(1e-6));
  }

  // Hinv of summary.rq around t(z) %*% toeplitz(kweights(lags / 7.5, "Quadratic Spectral")) %*% z.
  @Test
  void hacMatchesTheSumOverAllPairs() {
    Execution execution = Execution.sequential();
    Design design =
        DesignBuilder.build(
            new NumberColumn("growth", Arrays.copyOfRange(ECONOMY.numbers("growth"), 1, 600)),
            List.of(ECONOMY.column("stress").select(IntStream.range(0, 599).toArray())),
            warning -> {},
            execution);
    QuantileFit fit = QuantileFit.of(design, TailChoice.AUTO.at(0.1), execution);
    double[][] covariance = new Hac(fit, Periods.ofRows(599), 7.5).estimate(execution).covariance();
    assertThat(
            IntStream.range(0, 2)
                .mapToDouble(j -> Math.sqrt(Matrices.quadraticForm(covariance, design.contrast(j))))
                .toArray())
        .containsExactly(new double[] {0.222405896442, 0.187455502445}, within(1e-7));
  }

  @Test
  void theBlockBootstrapAgreesWithHac() {
    TimeSeriesLearner bootstrap = LAGGED.withInference(TimeSeriesInference.BLOCK_BOOTSTRAP);
    TailModel model = fit(bootstrap, LOWER, ECONOMY);
    TailModel hac = fit(LAGGED.withInference(TimeSeriesInference.HAC), LOWER, ECONOMY);
    assertThat(coefficient(model, QUANTILE, 0.1, "stress").standardError())
        .isCloseTo(coefficient(hac, QUANTILE, 0.1, "stress").standardError(), withinPercentage(30));
    assertThat(Integer.parseInt(notes(model, "Block length").get(0))).isGreaterThan(4);
    assertThat(coefficient(model, EXPECTED_SHORTFALL, 0.1, "stress"))
        .isEqualTo(coefficient(hac, EXPECTED_SHORTFALL, 0.1, "stress"));
  }

  // bw.SJ(growth, method = "dpi", nb = 100000); ours uses wider bins.
  @Test
  void bandwidthMatchesR() {
    assertThat(SheatherJones.bandwidth(ECONOMY.numbers("growth")))
        .isCloseTo(0.450083706004, withinPercentage(0.1));
  }

  // By integrate() over the bivariate normal, and Sheppard's formula at the median.
  @Test
  void exceedancesInheritTheResidualsCorrelation() {
    assertThat(Persistence.ofExceedances(0.7, 0.9)).isCloseTo(0.408655310212, within(1e-9));
    assertThat(Persistence.ofExceedances(-0.5, 0.5)).isCloseTo(-1.0 / 3, within(1e-12));
  }

  private static void assertMatches(Coefficient found, int rows, double value, double normalizer) {
    assertThat(found.estimate()).isCloseTo(value, withinPercentage(1e-6));
    assertThat(rows * Math.pow(found.estimate() / found.statistic(), 2))
        .isCloseTo(normalizer, withinPercentage(1e-4));
  }
}
