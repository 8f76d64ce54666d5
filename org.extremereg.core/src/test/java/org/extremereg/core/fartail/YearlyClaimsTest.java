package org.extremereg.core.fartail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.fartail.Yearly.level;
import static org.extremereg.core.fartail.Yearly.risk;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.notes;

import java.time.LocalDate;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Layer;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Events;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.YearlyRisk;
import org.extremereg.core.testing.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each year's claims are evenly spread over a Pareto law with P(y > v) = v^−2.5. */
class YearlyClaimsTest {
  private static final FarTailLearner LEARNER = FarTailLearner.withDefaults();
  private static final FitOptions DEFAULTS = FitOptions.of("y").withFolds(0);
  private static final double SHAPE = 0.4;
  private static final Layer LAYER = new Layer(5, 20);
  private static final Table STEADY = claims(year -> 1000, year -> 1);

  /** Of the ten years up to 2020, by their count and their inflation. */
  private static Table claims(IntToDoubleFunction count, IntToDoubleFunction size) {
    DoubleStream.Builder years = DoubleStream.builder();
    DoubleStream.Builder claims = DoubleStream.builder();
    for (int year = 2011; year <= 2020; year++) {
      long rows = Math.round(count.applyAsDouble(year));
      for (int k = 0; k < rows; k++) {
        years.add(year);
        claims.add(
            size.applyAsDouble(year) * Math.pow((k + (year * 7 % 10 + 0.5) / 10) / rows, -SHAPE));
      }
    }
    return Table.of(
        new NumberColumn("Year", years.build().toArray()),
        new NumberColumn("y", claims.build().toArray()));
  }

  private static double cost(double count, double from, double to) {
    return count * (Math.pow(from, -1.5) - Math.pow(to, -1.5)) / 1.5;
  }

  @Test
  void matchesTheClosedFormsOfAYear() {
    TailModel model = Results.fit(LEARNER.withLayer(LAYER).withAbove(40.0), DEFAULTS, STEADY);
    YearlyRisk risk = risk(model);
    assertThat(risk.events()).isEqualTo(Events.ROWS);
    assertThat(risk.year()).isNull();
    assertThat(level(model, 10).estimate()).isCloseTo(Math.pow(1e4, SHAPE), withinPercentage(2));
    assertThat(risk.layers().get(0).cost().estimate())
        .isCloseTo(cost(1000, 5, 20), withinPercentage(2));
    assertThat(risk.layers().get(0).recorded()).isCloseTo(cost(1000, 5, 20), withinPercentage(0.5));
    assertThat(risk.totals().get(0).mean().estimate()).isCloseTo(1000 / 0.6, withinPercentage(0.2));
    assertThat(risk.passages().get(0).years().estimate())
        .isCloseTo(Math.pow(40, 2.5) / 1000, withinPercentage(5));
    assertThat(notes(model, "200-year total upper bound")).hasSize(1);
    assertThat(notes(model, "Yearly cost of layer 5 to 20 lower bound")).hasSize(1);
  }

  @Test
  void givesIndependentClaimsTheQuantileOfTheirShare() {
    TailModel model =
        Results.fit(
            LEARNER.withYears(10.0),
            DEFAULTS.withLevels(Levels.of(0.9999)),
            Table.of(STEADY.column("y")));
    Interval quantile = model.fits().get(0).facts().all(Fact.FarValue.class).get(0).value();
    assertThat(level(model, 10).estimate()).isCloseTo(quantile.estimate(), withinPercentage(1e-6));
    assertThat(level(model, 10).upper()).isCloseTo(quantile.upper(), withinPercentage(0.1));
    assertThat(level(Results.fit(LEARNER, DEFAULTS, STEADY), 10).estimate())
        .isCloseTo(quantile.estimate(), withinPercentage(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {2020, 2025})
  void followsInflationAndGrowth(int year) {
    Table table = claims(y -> 1000 * Math.pow(1.08, y - 2020), y -> Math.pow(1.05, y - 2020));
    TailModel model = Results.fit(LEARNER.withYear(year), DEFAULTS, table);
    double count = 1000 * Math.pow(1.08, year - 2020);
    double size = Math.pow(1.05, year - 2020);
    assertThat(Yearly.trend(model, YearlyRisk.Trend.Of.SIZE).estimate())
        .isCloseTo(0.05, within(0.001));
    assertThat(Yearly.trend(model, YearlyRisk.Trend.Of.COUNT).estimate())
        .isCloseTo(0.08, within(0.001));
    assertThat(level(model, 10).estimate())
        .isCloseTo(size * Math.pow(10 * count, SHAPE), withinPercentage(3));
    assertThat(risk(model).totals().get(0).mean().estimate())
        .isCloseTo(size * count / 0.6, withinPercentage(1));
  }

  /** Ever more small claims are recorded, which makes the middle one fall and the count rise. */
  @Test
  void isNotMisledByAFallingFloor() {
    Table all = claims(y -> 3000, y -> 1);
    Table recorded =
        all.select(
            IntStream.range(0, all.rows())
                .filter(i -> all.numbers("y")[i] >= Math.pow(1.06, 2020 - all.numbers("Year")[i]))
                .toArray());
    assertThat(level(Results.fit(LEARNER, DEFAULTS, recorded), 10).estimate())
        .isCloseTo(Math.pow(3e4, SHAPE), withinPercentage(5));
  }

  @Test
  void forgetsAGrowthThatHasEnded() {
    TailModel model =
        Results.fit(
            LEARNER, DEFAULTS, claims(y -> 1000 * Math.pow(1.4, Math.min(0, y - 2015)), y -> 1));
    assertThat(Double.parseDouble(notes(model, "Expected events a year").get(0)))
        .isCloseTo(1000, withinPercentage(1));
  }

  @Test
  void followsARunOffToItsEndAndForgetsASmallStart() {
    TailModel runOff =
        Results.fit(LEARNER, DEFAULTS, claims(y -> 10 * Math.pow(2, 2020 - y), y -> 1));
    assertThat(risk(runOff).year()).isEqualTo(2020);
    assertThat(Double.parseDouble(notes(runOff, "Expected events a year").get(0)))
        .isCloseTo(10, withinPercentage(1));
    TailModel start =
        Results.fit(LEARNER, DEFAULTS, claims(y -> y < 2014 ? 0 : y < 2016 ? 150 : 1000, y -> 1));
    assertThat(Double.parseDouble(notes(start, "Expected events a year").get(0)))
        .isCloseTo(1000, withinPercentage(1));
  }

  /** A third of the last two years' claims show only a small first payment. */
  @Test
  void takesRecentOpenClaimsForNoCalmYears() {
    IntToDoubleFunction paid = i -> 1 + i % 17 / 100.0;
    IntPredicate open =
        i -> i >= 8000 && i % 3 == 0 && STEADY.numbers("y")[i] > paid.applyAsDouble(i);
    Table book =
        STEADY
            .with(column("open", STEADY.rows(), i -> open.test(i) ? 1 : 0))
            .with(
                column(
                    "y",
                    STEADY.rows(),
                    i -> open.test(i) ? paid.applyAsDouble(i) : STEADY.numbers("y")[i]));
    ToDoubleFunction<TailModel> total =
        model -> risk(model).totals().get(0).levels().get(2).value().estimate();
    assertThat(total.applyAsDouble(Results.fit(LEARNER, DEFAULTS.withCensored("open"), book)))
        .isCloseTo(
            total.applyAsDouble(Results.fit(LEARNER, DEFAULTS, STEADY)), withinPercentage(3));
  }

  @Test
  void countsNeitherAMissingYearNorAllOfAnIncompleteOne() {
    TailModel model =
        Results.fit(LEARNER.withYears(10.0), DEFAULTS, claims(y -> y == 2014 ? 0 : 1000, y -> 1));
    assertThat(risk(model).years()).isEqualTo(9);
    TailModel running = Results.fit(LEARNER, DEFAULTS, claims(y -> y == 2020 ? 250 : 1000, y -> 1));
    assertThat(risk(running).years()).isEqualTo(9.25);
    assertThat(risk(running).year()).isNull();
    assertThat(running.warnings())
        .anyMatch(warning -> warning.contains("2020") && warning.contains("incomplete"));
  }

  @Test
  void leavesOutAStrayDate() {
    double[] years = STEADY.numbers("Year");
    TailModel model =
        Results.fit(
            LEARNER,
            DEFAULTS,
            STEADY.with(
                column("Year", years.length, i -> i == 500 ? 1900 : i == 501 ? 2091 : years[i])));
    assertThat(risk(model).years()).isEqualTo(10);
    assertThat(risk(model).year()).isNull();
    assertThat(model.warnings())
        .anyMatch(warning -> warning.contains("2 rows") && warning.contains("2011 to 2020"));
  }

  /** From June, or from November into the next year, for 90 days. */
  @ParameterizedTest
  @ValueSource(ints = {6, 11})
  void countsWholeSeasonsAsWholeYears(int month) {
    double[] years = STEADY.numbers("Year");
    DateColumn dates =
        new DateColumn(
            "date",
            IntStream.range(0, years.length)
                .mapToDouble(
                    i ->
                        DateColumn.toMillis(
                            LocalDate.of((int) years[i], month, 1).plusDays(i * 37 % 90)))
                .toArray());
    TailModel model = Results.fit(LEARNER, DEFAULTS, Table.of(dates, STEADY.column("y")));
    assertThat(risk(model).years()).isCloseTo(10, within(0.05));
  }

  @Test
  void widensTheTotalWhereTheYearsDiffer() {
    TailModel model = Results.fit(LEARNER, DEFAULTS, claims(y -> y % 2 == 0 ? 1200 : 800, y -> 1));
    // The year's rate alone has a deviation of 21%, whose gamma law has its 0.995 quantile at 1.62.
    assertThat(risk(model).totals().get(0).levels().get(2).value().estimate() / (1000 / 0.6))
        .isCloseTo(1.63, within(0.03));
  }

  /** Every third year has a storm of 100 claims that are ten times as large. */
  @Test
  void widensTheTotalWhereStormsBringLargeClaims() {
    double[] years = STEADY.numbers("Year");
    Table stormy =
        STEADY.with(
            column(
                "y",
                years.length,
                i -> STEADY.numbers("y")[i] * (years[i] % 3 == 0 && i % 10 == 5 ? 10 : 1)));
    YearlyRisk risk = risk(Results.fit(LEARNER, DEFAULTS, stormy));
    double worst = risk.history().stream().mapToDouble(YearlyRisk.Year::value).max().orElseThrow();
    assertThat(risk.totals().get(0).levels().get(1).value().estimate()).isGreaterThan(worst);
  }

  @Test
  void takesARaisedDeductibleAndLimitForNoTrend() {
    double[] years = STEADY.numbers("Year");
    double[] full = STEADY.numbers("y");
    IntToDoubleFunction floor = i -> years[i] > 2015 ? 2 : 1;
    IntToDoubleFunction limit = i -> years[i] > 2015 ? 15 : 8;
    Table book =
        STEADY
            .with(column("excess", full.length, floor))
            .with(column("cover", full.length, limit))
            .with(column("y", full.length, i -> Math.min(full[i], limit.applyAsDouble(i))))
            .select(
                IntStream.range(0, full.length)
                    .filter(i -> full[i] > floor.applyAsDouble(i))
                    .toArray());
    YearlyRisk risk =
        risk(
            Results.fit(
                LEARNER.withDeductibleColumn("excess").withLimitColumn("cover").withLayer(LAYER),
                DEFAULTS,
                book));
    assertThat(risk.year()).isNull();
    assertThat(risk.layers().get(1).cost().estimate())
        .isCloseTo(cost(1000, 5, 15), withinPercentage(4));
  }

  @Test
  void refusesWhatTheRowsCannotTell() {
    Table weighted = STEADY.with(column("w", STEADY.rows(), i -> 1 + i % 2));
    assertThatThrownBy(
            () -> Results.fit(LEARNER.withLayer(LAYER), DEFAULTS.withWeights("w"), weighted))
        .hasMessageContaining("Weights do not tell");
    assertThat(
            risk(Results.fit(LEARNER.withReturnPeriods(List.of(1e6, 1e300)), DEFAULTS, STEADY))
                .totals()
                .get(0)
                .levels())
        .hasSize(1);
  }

  @Test
  void givesFiguresBeforeAndAfterLimits() {
    double[] full = STEADY.numbers("y");
    IntToDoubleFunction limit = i -> (i + i / 1000) % 2 == 0 ? 8 : Double.NaN;
    Table cut =
        STEADY
            .with(column("cover", full.length, limit))
            .with(column("y", full.length, i -> full[i] > limit.applyAsDouble(i) ? 8 : full[i]));
    YearlyRisk risk =
        risk(Results.fit(LEARNER.withLimitColumn("cover").withLayer(LAYER), DEFAULTS, cut));
    assertThat(risk.layers().get(0).cost().estimate())
        .isCloseTo(cost(1000, 5, 20), withinPercentage(4));
    assertThat(risk.layers().get(1).cost().estimate())
        .isCloseTo(cost(500, 5, 20) + cost(500, 5, 8), withinPercentage(4));
    assertThat(risk.totals().get(0).mean().estimate() - risk.totals().get(1).mean().estimate())
        .isCloseTo(cost(500, 8, Double.POSITIVE_INFINITY), withinPercentage(10));
  }

  @Test
  void givesNoMeanThatMayBeInfinite() {
    Table heavy =
        STEADY.with(column("y", STEADY.rows(), i -> Math.pow(STEADY.numbers("y")[i], 2.35)));
    YearlyRisk.Total total = risk(Results.fit(LEARNER, DEFAULTS, heavy)).totals().get(0);
    assertThat(total.mean().missing()).isTrue();
    assertThat(total.shortfalls()).isEmpty();
    assertThat(total.levels().get(2).value().upper()).isFinite();
  }

  @Test
  void takesNoYearOfABuildingForTheTime() {
    Table houses = Table.of(STEADY.column("Year").renamed("Year built"), STEADY.column("y"));
    assertThat(
            Results.fit(LEARNER, DEFAULTS, houses).fits().get(0).facts().first(Fact.Yearly.class))
        .isEmpty();
    assertThatThrownBy(() -> Results.fit(LEARNER.withLayer(LAYER), DEFAULTS, houses))
        .hasMessageContainingAll("\"Order\"", "\"Years\"");
    assertThat(risk(Results.fit(LEARNER, DEFAULTS.withOrder("Year built"), houses)).years())
        .isEqualTo(10);
  }
}
