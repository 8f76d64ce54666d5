package org.extremereg.core.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.column;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.extremereg.core.backtest.Ranking;
import org.extremereg.core.backtest.Score;
import org.extremereg.core.data.Table;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.pareto.GeneralizedPareto;
import org.extremereg.core.run.Execution;
import org.extremereg.core.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForecastReferenceTest {
  private static final Table PRICES = ExampleData.named("prices").table();

  @ParameterizedTest
  @CsvSource({"djia,djia,close", "gold,gold_silver,gold", "dem_gbp,dem_gbp,return"})
  void scoresMatchR(String series, String file, String target) {
    Table expected = SharedData.expected("market_scores");
    List<Ranking> rankings =
        RiskForecaster.of(target)
            .run(SharedData.data(file), Execution.sequential())
            .series()
            .get(0)
            .league();
    for (int row = 0; row < expected.rows(); row++) {
      if (expected.column("series").text(row).equals(series)) {
        String method = expected.column("method").text(row);
        assertThat(score(rankings.get(1), method).fz0())
            .as(method)
            .isCloseTo(expected.numbers("fz0_at_0.025")[row], within(0.01));
      }
    }
    assertThat(score(rankings.get(0), "combined").exceedanceRate().estimate())
        .isBetween(0.007, 0.0135);
  }

  @Test
  void theGarchFitMatchesR() {
    double[] close = PRICES.numbers("close");
    double[] losses = new double[close.length - 1];
    Arrays.setAll(losses, t -> -100 * Math.log(close[t + 1] / close[t]));
    Filtered fit = fit(new GarchFilter(), losses, 2_000);
    Volatility.Memory memory = fit.rule().memories().get(0);
    double[] ours = {memory.onLoss(), memory.onGain(), memory.decay()};
    // R 4.2: optim() of the same likelihood, written with dt() and filter().
    assertThat(ours).containsExactly(new double[] {0.161795, 0.023552, 0.882395}, within(2e-4));
    assertThat(fit.scales()[2_000]).isCloseTo(0.654024, withinPercentage(0.05));
    // fGarch: garchFit(~aparch(1, 1), delta = 2, cond.dist = "std", shape = 6), which fits ω
    // freely.
    assertThat(ours).containsExactly(new double[] {0.169893, 0.024354, 0.881465}, within(0.01));
  }

  // quantile(w, 0.025, type = 6) and the mean of the values below it, for the last 250 log returns.
  @Test
  void historicalSimulationMatchesR() {
    SeriesForecast forecast =
        RiskForecaster.of("close")
            .withMethod(ForecastMethod.HISTORICAL)
            .run(PRICES, Execution.sequential())
            .series()
            .get(0);
    NextRisk next = forecast.next().get(1);
    assertThat(100 * Math.log(next.quantile() / forecast.lastValue()))
        .isCloseTo(-2.29416651165, within(1e-9));
    assertThat(next.expectedShortfall())
        .isCloseTo(-100 * Math.expm1(-0.0324705521041), within(1e-9));
  }

  @Test
  void independentReturnsAddUpByTheRootOfTime() {
    SplittableRandom random = new SplittableRandom(1);
    double[] shocks = column("", 20_000, t -> random.nextGaussian()).values();

    Horizon horizon = new Horizon(fit(Filter.constant(), shocks, shocks.length), shocks, 9);
    SampleTail.Risk risk =
        SampleTail.of(horizon.simulate(0, random, Execution.sequential()), 0.025).at(0.025);
    assertThat(horizon.scale(0) * risk.quantile()).isCloseTo(3 * 1.96, withinPercentage(5));
    assertThat(horizon.scale(0) * risk.shortfall()).isCloseTo(3 * 2.338, withinPercentage(5));
  }

  @Test
  void returnsThatRunOnWidenTheSum() {
    SplittableRandom random = new SplittableRandom(1);
    double[] shocks = new double[20_000];
    Arrays.setAll(shocks, t -> (t == 0 ? 0 : 0.3 * shocks[t - 1]) + random.nextGaussian());
    Filtered flat = fit(Filter.constant(), shocks, shocks.length);
    // Two periods with the correlation 0.3 have the variance 2.6, where independent ones have 2.
    assertThat(new Horizon(flat, shocks, 2).momentum()).isCloseTo(Math.sqrt(1.3), within(0.01));
  }

  @Test
  void highVolatilityRevertsOverTheHorizon() {
    Volatility rule = new Volatility(true, List.of(new Volatility.Memory(0.1, 0.8, 0.1, 0.1)));
    Horizon horizon =
        new Horizon(Filtered.of(rule, new double[][] {{9}}), new double[] {-1, 1}, 10);
    // The closed form of a GARCH's variance over h periods, with the persistence 0.9.
    double variance = 10 + (9 - 1) * (1 - Math.pow(0.9, 10)) / (1 - 0.9);
    assertThat(horizon.scale(0)).isCloseTo(Math.sqrt(variance), within(1e-12));
    double[] sums = horizon.simulate(0, new SplittableRandom(1), Execution.sequential());
    assertThat(Matrices.dot(sums, sums) / sums.length).isCloseTo(1, within(0.05));
  }

  @Test
  void aLevelBeyondTheWindowGetsAParetoTail() {
    GeneralizedPareto law = new GeneralizedPareto(1, 0.15);
    SampleTail tail =
        SampleTail.of(
            column("", 20_000, t -> law.quantileBeyond((t + 0.5) / 20_000)).values(), 0.01);
    assertThat(tail.at(1e-5).quantile()).isCloseTo(law.quantileBeyond(1e-5), withinPercentage(3));
    assertThat(tail.at(1e-5).shortfall()).isCloseTo(law.shortfallBeyond(1e-5), withinPercentage(3));
  }

  private static Score score(Ranking ranking, String method) {
    return ranking.scores().stream()
        .filter(score -> score.forecast().quantile().equals(method))
        .findFirst()
        .orElseThrow();
  }

  private static Filtered fit(Filter filter, double[] losses, int known) {
    Span span = new Span(0, known, known + 1);
    return filter.fit(new Window(0, span, losses, span, 1), Execution.sequential());
  }
}
