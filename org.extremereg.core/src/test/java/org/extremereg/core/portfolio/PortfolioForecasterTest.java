package org.extremereg.core.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.portfolio.TestBooks.DEFAULTS;
import static org.extremereg.core.portfolio.TestBooks.HOLDINGS;
import static org.extremereg.core.portfolio.TestBooks.PRICES;
import static org.extremereg.core.portfolio.TestBooks.ROWS;
import static org.extremereg.core.portfolio.TestBooks.SOUND;
import static org.extremereg.core.portfolio.TestBooks.changed;
import static org.extremereg.core.portfolio.TestBooks.position;
import static org.extremereg.core.portfolio.TestBooks.run;
import static org.extremereg.core.portfolio.TestBooks.table;
import static org.extremereg.core.portfolio.TestBooks.valueAtRisk;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.forecast.ForecastResult;
import org.extremereg.core.forecast.RiskForecaster;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PortfolioForecasterTest {
  private static final String PROFIT = PortfolioOptions.PROFIT_AND_LOSS;

  /** Returns of 1% × (β M + ε) for A, B and C, with independent standard normal M and ε. */
  private static final double[] BETAS = {1.5, 0.5, 1};

  private static final double[] VALUES = {100, 200, -80};
  private static final Table NORMAL_BOOK = table("name,value", "A,100", "B,200", "C,-80");

  /** One sample's shortfall has a standard error of about 5%, so the mean of eight is tested. */
  @Test
  void normalReturnsGiveTheClosedForms() {
    List<PortfolioResult> results =
        IntStream.range(0, 8)
            .mapToObj(
                k ->
                    DEFAULTS
                        .withMarket("M")
                        .run(normal(2_001, k), NORMAL_BOOK, Execution.sequential()))
            .toList();
    ToDoubleFunction<ToDoubleFunction<PortfolioResult>> mean =
        figure -> results.stream().mapToDouble(figure).average().orElseThrow();
    double beta = Matrices.dot(BETAS, VALUES) / 100;
    double sd = Math.sqrt(beta * beta + Matrices.dot(VALUES, VALUES) / 1e4);
    assertThat(mean.applyAsDouble(r -> r.next().get(1).valueAtRisk()))
        .isCloseTo(1.960 * sd, withinPercentage(5));
    assertThat(mean.applyAsDouble(r -> r.next().get(1).expectedShortfall()))
        .isCloseTo(2.338 * sd, withinPercentage(5));
    for (int i = 0; i < 3; i++) {
      String name = "ABC".substring(i, i + 1);
      double value = VALUES[i] / 100;
      double share = value * (BETAS[i] * beta + value) / (sd * sd);
      assertThat(mean.applyAsDouble(r -> position(r, 1, name).share()))
          .isCloseTo(share, within(0.02));
      assertThat(
              mean.applyAsDouble(
                  r -> position(r, 0, name).valueAtRiskContribution() / valueAtRisk(r)))
          .isCloseTo(share, within(0.02));
      assertThat(mean.applyAsDouble(r -> position(r, 1, name).standAlone()))
          .isCloseTo(2.338 * Math.abs(value) * Math.hypot(BETAS[i], 1), withinPercentage(5));
    }
    assertThat(mean.applyAsDouble(r -> Objects.requireNonNull(r.market()).meanLoss()))
        .isCloseTo(2.063 * beta, withinPercentage(5));
    // R: uniroot() of the integral of dnorm(m) * pnorm((1.7 * m - x) / sqrt(5.64)) over m > 1.645.
    assertThat(mean.applyAsDouble(r -> Objects.requireNonNull(r.market()).valuesAtRisk().get(1)))
        .isCloseTo(8.353, withinPercentage(5));
  }

  @Test
  void aPositionThatCrashesContributesMoreThanItsCovarianceSays() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] scenarios = new double[2][2_000];
    Arrays.setAll(scenarios[0], t -> random.nextGaussian());
    Arrays.setAll(scenarios[1], t -> t % 100 == 0 ? 10 : -0.1);
    Contributions contributions = new Contributions(scenarios);
    assertThat(Contributions.slopes(scenarios, Contributions.sum(scenarios))[1])
        .isCloseTo(0.5, within(0.05));
    assertThat(contributions.ofShortfall(0.01)[1]).isCloseTo(1, within(0.05));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10})
  void partsAddUpAndNoneExceedsItsOwnRisk(int horizon) {
    for (BookRisk risk :
        DEFAULTS.withHorizon(horizon).run(PRICES, HOLDINGS, Execution.sequential()).next()) {
      List<BookRisk.Position> parts = risk.positions();
      assertThat(parts.stream().mapToDouble(BookRisk.Position::shortfallContribution).sum())
          .isCloseTo(risk.expectedShortfall(), withinPercentage(1e-10));
      assertThat(parts.stream().mapToDouble(BookRisk.Position::valueAtRiskContribution).sum())
          .isCloseTo(risk.valueAtRisk(), withinPercentage(1e-10));
      assertThat(parts).allMatch(one -> one.shortfallContribution() <= one.standAlone());
      assertThat(parts.get(parts.size() - 1))
          .matches(one -> one.name().equals("Airline") && one.share() < 0);
      assertThat(risk.diversificationGain()).isPositive();
    }
  }

  @Test
  void onePositionIsTheForecastOfItsProfit() {
    PortfolioResult result = run(PRICES, table("name,value", "Bank,-1000"));
    double[] profits = Arrays.copyOf(result.predictions().numbers(PROFIT), ROWS - 1);
    double[] bank = PRICES.numbers("Bank");
    assertThat(profits[7]).isCloseTo(-1_000 * (bank[8] / bank[7] - 1), within(1e-9));
    ForecastResult alone =
        RiskForecaster.of("x")
            .run(Table.of(new NumberColumn("x", profits)), Execution.sequential());
    assertThat(result.predictions().numbers("ES 99%"))
        .containsExactly(alone.appended().numbers("ES 99% (x)"), within(1e-9));
    assertThat(result.variables()).containsKeys(alone.variables().keySet().toArray(String[]::new));
    assertThat(result.next().get(0).diversificationGain()).isCloseTo(0, within(0.01));
  }

  @Test
  void positionsAreLeftAloneOverTheHorizon() {
    double[] bank = PRICES.numbers("Bank");
    Table wild = changed(PRICES, "Bank", (t, price) -> Math.pow(price, 4));
    PortfolioForecaster year = DEFAULTS.withHorizon(250);
    PortfolioResult held = year.run(wild, table("name,value", "Bank,1"), Execution.sequential());
    assertThat(held.predictions().numbers(PROFIT)[299])
        .isCloseTo(Math.pow(bank[300] / bank[50], 4) - 1, within(1e-9));
    assertThat(held.next().get(0).expectedShortfall()).isLessThan(1);
    assertThat(new HoldingPeriod(new double[] {100}, 2).compounded(0, 100)).isEqualTo(75);
    assertThat(valueAtRisk(year.run(wild, table("name,value", "Bank,-1"), Execution.sequential())))
        .isGreaterThan(1);
  }

  /**
   * The cuts fall before a listing, in its first month, in a gap, and on either side of a split.
   */
  @ParameterizedTest
  @CsvSource({"290,1", "310,1", "351,1", "400,1", "401,1", "420,3"})
  void laterRowsChangeNoEarlierForecast(int known, int horizon) {
    Table damaged = changed(PRICES, "Bank", (t, price) -> t < 400 ? 4 * price : price);
    damaged =
        changed(
            damaged,
            "Energy",
            (t, price) -> t > 340 && t < 370 ? Double.NaN : t == 270 ? 10 * price : price);
    Table other = damaged;
    SplittableRandom random = new SplittableRandom(known);
    for (String name : HOLDINGS.column("name").asCategories().categories()) {
      double[] walk = {
        Arrays.stream(damaged.numbers(name), 0, known)
            .filter(Double::isFinite)
            .reduce(50, (before, last) -> last)
      };
      BiFunction<Integer, Double, Double> later =
          (t, price) -> {
            walk[0] *= t < known ? 1 : Math.exp(0.01 * random.nextGaussian()) / (t == 450 ? 3 : 1);
            return t < known ? price : walk[0];
          };
      other = changed(other, name, later);
    }
    PortfolioForecaster forecaster = DEFAULTS.withHorizon(horizon);
    Table first = forecaster.run(damaged, HOLDINGS, Execution.sequential()).predictions();
    Table second = forecaster.run(other, HOLDINGS, Execution.sequential()).predictions();
    for (String name : List.of("VaR 99%", "ES 97.5%")) {
      int same = known - 1 + horizon;
      assertThat(second.numbers(name)).startsWith(Arrays.copyOf(first.numbers(name), same));
      assertThat(second.numbers(name)[same]).isNotEqualTo(first.numbers(name)[same]);
    }
  }

  @Test
  void aNewListingKeepsTheHistoryAndBringsItsOwnRisk() {
    Table prices = normal(1_001, 0);
    PortfolioResult whole = run(prices, NORMAL_BOOK);
    PortfolioResult young =
        run(changed(prices, "B", (t, price) -> t < 940 ? Double.NaN : price), NORMAL_BOOK);
    assertThat(young.record().get(0).rows()).isEqualTo(750);
    assertThat(valueAtRisk(young)).isCloseTo(valueAtRisk(whole), withinPercentage(20));
    assertThat(position(young, 1, "B").share())
        .isCloseTo(position(whole, 1, "B").share(), within(0.15));
    assertThat(young.next().get(1).stress().expectedShortfall())
        .isCloseTo(whole.next().get(1).stress().expectedShortfall(), withinPercentage(20));
    assertThat(
            Arrays.stream(
                    run(
                            changed(prices, "B", (t, price) -> t < 500 ? Double.NaN : price),
                            NORMAL_BOOK)
                        .predictions()
                        .numbers("VaR 97.5%"))
                .skip(250))
        .allMatch(loss -> loss > 1.5);
  }

  @Test
  void theStressedPeriodHasTheWorstShortfall() {
    double[] profits = run(PRICES, HOLDINGS.select(new int[] {0, 4})).predictions().numbers(PROFIT);
    double worst =
        IntStream.range(0, ROWS - 250)
            .mapToDouble(t -> -Arrays.stream(profits, t, t + 250).sorted().limit(6).sum() / 6)
            .max()
            .orElseThrow();
    assertThat(
            run(PRICES, HOLDINGS.select(new int[] {0, 4}))
                .next()
                .get(1)
                .stress()
                .expectedShortfall())
        .isCloseTo(worst, withinPercentage(1e-9));
  }

  @Test
  void threadsAndTheCurrencyChangeNothing() {
    PortfolioResult parallel = DEFAULTS.run(PRICES, HOLDINGS, Execution.of(3, Monitor.NONE));
    assertThat(parallel.next()).isEqualTo(SOUND.next());
    for (double factor : new double[] {1e-9, 1e12}) {
      assertThat(valueAtRisk(run(PRICES, changed(HOLDINGS, "value", (t, value) -> factor * value))))
          .isCloseTo(factor * valueAtRisk(SOUND), withinPercentage(0.01));
    }
  }

  @Test
  void october1987IsKept() {
    Table djia = SharedData.data("djia").select(IntStream.range(1_700, 2_300).toArray());
    PortfolioResult result = run(Table.of(djia.column("close")), table("name,value", "close,100"));
    assertThat(
            Arrays.stream(result.predictions().numbers(PROFIT))
                .filter(Double::isFinite)
                .min()
                .orElseThrow())
        .isCloseTo(-22.61, within(0.01));
  }

  private static Table normal(int rows, int sample) {
    SplittableRandom random = Seeds.stream(Seeds.DEFAULT, sample);
    double[][] prices = new double[4][rows];
    for (int t = 0; t < rows; t++) {
      double market = random.nextGaussian();
      for (int i = 0; i < 4; i++) {
        double move = i < 3 ? BETAS[i] * market + random.nextGaussian() : market;
        prices[i][t] = t == 0 ? 100 : prices[i][t - 1] * (1 + move / 100);
      }
    }
    return Table.of(
        IntStream.range(0, 4)
            .mapToObj(i -> new NumberColumn("ABCM".substring(i, i + 1), prices[i]))
            .toList());
  }
}
