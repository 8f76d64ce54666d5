package org.extremereg.core.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.column;

import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.suite.Coverage;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.run.Execution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacktestReferenceTest {
  static final Backtest LOWER =
      Backtest.of("y")
          .withQuantiles(List.of("q"))
          .withShortfalls(List.of("e"))
          .withLevels(Levels.of(0.05));

  /** The example's growth, with nearly correct forecasts at level 0.05 from last month's stress. */
  static Table forecasts(double shift) {
    Table economy = ExampleData.ECONOMY.table();
    double[] stress = economy.numbers("stress");
    return Table.of(
        column("y", 599, t -> economy.numbers("growth")[t + 1] + shift),
        column("q", 599, t -> 1.54 - 1.74 * stress[t] + shift),
        column("e", 599, t -> 1.12 - 2.02 * stress[t] + shift));
  }

  // R 4.2 with quantreg 5.94; h marks the exceedances, k counts them, and a is 0.05.
  @ParameterizedTest
  @CsvSource({
    // pbinom(k, n, a)
    "TRAFFIC_LIGHT,0.552093483942",
    // 2 * (dbinom(k, n, k / n, log = TRUE) - dbinom(k, n, a, log = TRUE))
    "KUPIEC,8.78194575566e-05",
    // The fall in deviance of glm(h[-1] ~ h[-n], family = binomial)
    "INDEPENDENCE,3.29173299481",
    "CONDITIONAL_COVERAGE,3.29182081427",
    // sum(fitted(lm(H[, 1] ~ H[, -1] + q))^2) / (a * (1 - a)), with H = embed(h - a, 5)
    "DYNAMIC_QUANTILE,9.59411033566",
    // mean((y - q) * (a - h))
    "PINBALL,0.169127125209",
    // t.test((e - y)[h == 1])
    "EXCEEDANCE_RESIDUALS,0.953439677537",
    // Wald statistics of lm(Z ~ e) and lm(I(e - Z) ~ 1) after rq(y ~ q), all weighted
    "ES_REGRESSION,2.34213822545",
    "ES_INTERCEPT,0.356844275384"
  })
  void statisticsMatchR(Check check, double statistic) {
    assertThat(result(forecasts(0), check).statistic())
        .isCloseTo(statistic, withinPercentage(1e-6));
  }

  @Test
  void scoreAndPValuesMatchR() {
    // mean(-h * (q - y) / (a * e) + q / e + log(-e) - 1), with all three lowered by 2
    assertThat(result(forecasts(-2), Check.FZ0).statistic())
        .isCloseTo(1.16199016097, within(1e-10));
    // binom.test(k, n, a, "greater")
    assertThat(result(forecasts(0), Check.EXCEEDANCES).pValue())
        .isCloseTo(0.522427423087, within(1e-11));
    // 50,000 resamples, to within three standard errors of our 999
    assertThat(result(forecasts(0), Check.EXCEEDANCE_RESIDUALS).pValue())
        .isCloseTo(0.14278, within(0.033));
  }

  // MathWorks' examples for varbacktest's pof and cci: 57 failures in 1,043 days, 4 consecutive.
  @Test
  void coverageMatchesAPublishedExample() {
    int[] failures =
        IntStream.range(1, 54)
            .flatMap(k -> k <= 4 ? IntStream.of(10 * k, 10 * k + 1) : IntStream.of(10 * k))
            .toArray();
    Coverage coverage = new Coverage(1_043, failures, 0.05, 1);
    assertThat(coverage.kupiec().statistic()).isCloseTo(0.46147, within(5e-6));
    assertThat(coverage.kupiec().pValue()).isCloseTo(0.49694, within(5e-6));
    assertThat(coverage.independence().statistic()).isCloseTo(0.25866, within(5e-6));
    assertThat(coverage.independence().pValue()).isCloseTo(0.61104, within(5e-6));
  }

  @ParameterizedTest
  @CsvSource({"0,GREEN", "4,GREEN", "5,YELLOW", "9,YELLOW", "10,RED", "250,RED"})
  void trafficLightHasTheBaselZones(int exceedances, TrafficLight zone) {
    Coverage coverage = new Coverage(250, IntStream.range(0, exceedances).toArray(), 0.01, 1);
    assertThat(TrafficLight.of(exceedances, coverage.cumulativeProbability())).isEqualTo(zone);
  }

  private static TestResult result(Table table, Check check) {
    return LOWER.run(table, Execution.sequential()).series().get(0).result(check).orElseThrow();
  }
}
