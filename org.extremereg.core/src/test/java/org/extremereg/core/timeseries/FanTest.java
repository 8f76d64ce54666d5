package org.extremereg.core.timeseries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.fit;
import static org.extremereg.core.testing.Results.json;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.FanPoint;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelJson;
import org.extremereg.core.model.ResultTable;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.testing.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FanTest {
  private static final int ROWS = 200;
  private static final Table ECONOMY = rows(ExampleData.ECONOMY.table(), t -> t < ROWS);
  private static final FitOptions OPTIONS =
      FitOptions.of("growth").withLevels(Levels.of(0.1, 0.5, 0.9)).withFolds(0);
  private static final TimeSeriesLearner SERIES =
      TimeSeriesLearner.withDefaults().withReplicates(20);
  private static final TimeSeriesLearner FAN = SERIES.withHorizons(List.of(1, 4));

  /**
   * quantreg: {@code d$y <- sapply(1:600, function(t) mean(d$growth[t + if (average) 1:h else h]));
   * predict(rq(y ~ stress + growth, c(0.05, 0.5, 0.95), d), d[600, ])}.
   */
  @ParameterizedTest
  @CsvSource({
    "false,1,2025-01-01,-0.298201373,1.871569344,3.831578833",
    "false,4,2025-04-01,-0.846832438,2.068893853,4.383952065",
    "false,8,2025-08-01,-0.906136511,2.101435246,4.561045894",
    "true,4,2025-04-01,0.206787914,2.004828513,3.636100666",
    "true,8,2025-08-01,0.481944327,1.991081252,3.383209448"
  })
  void equalsRqAtEachHorizon(
      boolean average, int horizon, String period, double low, double median, double high) {
    TailModel model =
        fit(
            SERIES
                .withHorizons(List.of(horizon))
                .withAverage(average)
                .withInference(TimeSeriesInference.HAC),
            OPTIONS
                .withLevels(Levels.of(0.05, 0.5, 0.95))
                .withFeatures(List.of("stress", "growth")),
            ExampleData.ECONOMY.table());
    FanPoint point = points(model).get(0);
    assertThat(point.period()).isEqualTo(period);
    assertThat(estimates(point)).containsExactly(new double[] {low, median, high}, within(1e-8));
  }

  @Test
  void isTheForecastOfEachLagWithItsBounds() {
    List<Fact.NextPeriod> lagged =
        fit(SERIES.withLag(4), OPTIONS, ECONOMY).fits().get(0).facts().all(Fact.NextPeriod.class);
    assertThat(points(fit(FAN, OPTIONS, ECONOMY)).get(1).values())
        .hasSize(6)
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-9, Double.class)
        .isEqualTo(
            lagged.stream()
                .map(next -> new FanPoint.Value(next.measure(), next.level(), next.forecast()))
                .toList());
  }

  @Test
  void findsTheChanceAndTheRecordOfANormalSeries() {
    SplittableRandom random = new SplittableRandom(1);
    int rows = 3_000;
    double[] x = column("x", rows, t -> t == rows - 1 ? 1 : random.nextGaussian()).values();
    Table series =
        Table.of(
            new NumberColumn("x", x),
            column("growth", rows, t -> (t == 0 ? 0 : x[t - 1]) + random.nextGaussian()));
    TimeSeriesLearner learner = SERIES.withHorizons(List.of(1, 2)).withBelow(0.0);
    List<FanPoint> points = points(fit(learner, OPTIONS, series));
    assertThat(points.get(0).chance().estimate()).isCloseTo(StandardNormal.cdf(-1), within(0.03));
    assertThat(points.get(1).chance().estimate()).isCloseTo(0.5, within(0.04));
    FanPoint.Past past = points.get(0).past();
    assertThat(past.forecasts()).isEqualTo(1_999);
    assertThat(List.of(past.lower(), past.higher())).allMatch(count -> Math.abs(count - 200) < 40);
    assertThat(past.baseRate()).isCloseTo(0.5, within(0.03));
  }

  @Test
  void keepsTheChanceAndItsBoundsInStepWithTheQuantiles() {
    double earlier = 0;
    for (double below : new double[] {-100, -1, 0, 0.5, 1, 2, 3, 4, 100}) {
      FanPoint point =
          points(fit(SERIES.withHorizons(List.of(2)).withBelow(below), OPTIONS, ECONOMY)).get(0);
      Interval chance = point.chance();
      assertThat(List.of(0.0, chance.lower(), chance.estimate(), chance.upper(), 1.0)).isSorted();
      assertThat(chance.upper()).isGreaterThan(chance.lower());
      assertThat(chance.estimate()).isGreaterThanOrEqualTo(earlier);
      earlier = chance.estimate();
      for (FanPoint.Value value : point.quantiles()) {
        Interval at = value.forecast();
        assertThat((chance.estimate() - value.level()) * (below - at.estimate())).isNotNegative();
        assertThat((chance.upper() - value.level()) * (below - at.lower())).isNotNegative();
        assertThat((chance.lower() - value.level()) * (below - at.upper())).isNotNegative();
      }
    }
  }

  @Test
  void sortsQuantilesThatCrossFarOutsideTheData() {
    TailModel model = fit(FAN, OPTIONS, withLast("stress", -20));
    assertThat(estimates(points(model).get(0))).isSorted();
    assertThat(model.messages().toString()).contains("cross at horizon");
    assertThat(model.warnings()).anyMatch(text -> text.contains("\"stress\" is -20"));
  }

  @Test
  void keepsAShortfallsBoundBeyondItsQuantilesAfterOneExtremeOutcome() {
    double[] growth = ECONOMY.numbers("growth");
    Table crash = ECONOMY.with(column("growth", ROWS, t -> t == ROWS - 10 ? -30 : growth[t]));
    List<FanPoint.Value> values = points(fit(FAN, OPTIONS, crash)).get(0).values();
    assertThat(values.get(1).measure()).isEqualTo(Measure.EXPECTED_SHORTFALL);
    assertThat(values.get(1).forecast().upper()).isEqualTo(values.get(0).forecast().upper());
  }

  @Test
  void isTheSameNewestFirstOnMoreThreadsAndAfterSaving() throws IOException {
    TimeSeriesLearner learner = FAN.withBelow(0.0);
    TailModel model = fit(learner, OPTIONS, ECONOMY);
    Table reversed = ECONOMY.select(IntStream.range(0, ROWS).map(t -> ROWS - 1 - t).toArray());
    TailModel other = new Analysis(learner, OPTIONS).fit(reversed, Execution.of(3, Monitor.NONE));
    assertThat(points(other)).isEqualTo(points(model));
    byte[] saved = json(model).getBytes(StandardCharsets.UTF_8);
    assertThat(points(ModelJson.read(new ByteArrayInputStream(saved)))).isEqualTo(points(model));
  }

  @Test
  void takesAbsentPeriodsForBlankOnes() {
    IntPredicate known = t -> t % 40 != 7 && t != 90 && t != 91;
    Table blank = ECONOMY;
    for (String name : List.of("stress", "growth")) {
      double[] values = ECONOMY.numbers(name);
      blank = blank.with(column(name, ROWS, t -> known.test(t) ? values[t] : Double.NaN));
    }
    for (TimeSeriesLearner learner : List.of(FAN, FAN.withAverage(true))) {
      assertThat(points(fit(learner, OPTIONS, rows(ECONOMY, known))))
          .isEqualTo(points(fit(learner, OPTIONS, blank)));
    }
  }

  @Test
  void startsFromALastRowThatLacksOnlyItsTarget() {
    TailModel model = fit(FAN, OPTIONS, withLast("growth", Double.NaN));
    assertThat(points(model).get(0).period()).isEqualTo("1991-09-01");
    double expected =
        Results.coefficient(model, Measure.QUANTILE, 0.1, "Intercept").estimate()
            + Results.coefficient(model, Measure.QUANTILE, 0.1, "stress").estimate()
                * ECONOMY.numbers("stress")[ROWS - 1];
    assertThat(estimates(points(model).get(0))[0]).isCloseTo(expected, within(1e-9));
  }

  @Test
  void looksFurtherFromOlderFeaturesIfTheLastRowLacksOneEvenWhenFilling() {
    Table blind = withLast("stress", Double.NaN);
    double[] further =
        estimates(points(fit(SERIES.withHorizons(List.of(1)), OPTIONS, blind)).get(0));
    TailModel model = fit(FAN, OPTIONS.withMissing(MissingValues.FILL), blind);
    assertThat(points(model).get(0).period()).isEqualTo("1991-09-01");
    assertThat(model.warnings()).anyMatch(text -> text.contains("features of 1991-07-01"));
    double[] lagged =
        fit(SERIES.withLag(2), OPTIONS, blind)
            .fits()
            .get(0)
            .facts()
            .all(Fact.NextPeriod.class)
            .stream()
            .filter(next -> next.measure() == Measure.QUANTILE)
            .mapToDouble(next -> next.forecast().estimate())
            .toArray();
    assertThat(further).containsExactly(lagged, within(1e-9));
    assertThat(estimates(points(model).get(0))).containsExactly(lagged, within(1e-9));
  }

  @Test
  void givesEachGroupAndEachUnitItsOwn() {
    Table both =
        ECONOMY
            .select(IntStream.range(0, 2 * ROWS - 50).map(row -> row % ROWS).toArray())
            .with(
                TextColumn.of(
                    "land",
                    IntStream.range(0, 2 * ROWS - 50)
                        .mapToObj(row -> row < ROWS ? "A" : "B")
                        .toList()));
    TailModel groups = fit(FAN, OPTIONS.withGroup("land"), both);
    assertThat(points(groups)).isEqualTo(points(fit(FAN, OPTIONS, ECONOMY)));
    assertThat(ResultTable.FAN.of(groups).schema().names()).startsWith("Group", "Horizon");
    Table pooled = ResultTable.FAN.of(fit(FAN.withPanel("land"), OPTIONS, both));
    assertThat(pooled.column("Unit").asCategories().counts()).containsExactly(12, 12);
    assertThat(pooled.column("Period").asCategories().categories())
        .containsExactlyInAnyOrder("1991-09-01", "1991-12-01", "1987-07-01", "1987-10-01");
  }

  @Test
  void warnsOfAveragesThatOverlapTooMuch() {
    TailModel model = fit(SERIES.withHorizons(List.of(4, 24)).withAverage(true), OPTIONS, ECONOMY);
    assertThat(model.warnings()).anyMatch(text -> text.startsWith("At horizon 24 the series"));
  }

  @Test
  void readsHorizonsAndRefusesWhatCannotWork() {
    assertThat(Horizons.parse(" 8, 1 - 3;2")).containsExactly(1, 2, 3, 8);
    for (String text : List.of("0", "-1", "1.5", "8-1", "next", "1-999999999")) {
      assertThatThrownBy(() -> Horizons.parse(text)).isInstanceOf(InputException.class);
    }
    assertThatThrownBy(() -> fit(SERIES.withBelow(0.0), OPTIONS, ECONOMY))
        .hasMessageContainingAll("\"Below\"", "\"Horizons\"");
    assertThatThrownBy(() -> fit(SERIES.withHorizons(List.of(1, 199)), OPTIONS, ECONOMY))
        .hasMessageContainingAll("Horizon 199 leaves 1 row", "\"Horizons\"");
  }

  /** An autoregression of 0.85 with standard normal shocks, which ends at 4. */
  @Test
  void aPersistentSeriesStartsFromItsLatestValueUnlessTheFeaturesAreNamed() {
    SplittableRandom random = new SplittableRandom(1);
    double[] level = new double[ROWS];
    for (int t = 1; t < ROWS; t++) {
      level[t] = t == ROWS - 1 ? 4 : 0.85 * level[t - 1] + random.nextGaussian();
    }
    Table table = ECONOMY.with(column("growth", ROWS, t -> level[t]));
    assertThat(estimates(points(fit(FAN, OPTIONS, table)).get(0))[1]).isCloseTo(3.4, within(0.5));
    TailModel named = fit(FAN, OPTIONS.withFeatures(List.of("stress")), table);
    assertThat(named.spec().featureNames()).containsExactly("stress");
  }

  @Test
  void yearsBesideQuartersDateTheFan() {
    Table table =
        Table.of(
            column("year", ROWS, t -> 1975 + t / 4),
            column("quarter", ROWS, t -> 1 + t % 4),
            ECONOMY.column("growth"));
    assertThat(points(fit(FAN, OPTIONS, table)).get(0).period()).startsWith("2025");
  }

  private static List<FanPoint> points(TailModel model) {
    return model.fits().get(0).facts().first(Fact.Fan.class).orElseThrow().points();
  }

  private static double[] estimates(FanPoint point) {
    return point.quantiles().stream().mapToDouble(value -> value.forecast().estimate()).toArray();
  }

  private static Table withLast(String name, double value) {
    return ECONOMY.with(column(name, ROWS, t -> t == ROWS - 1 ? value : ECONOMY.numbers(name)[t]));
  }

  private static Table rows(Table table, IntPredicate kept) {
    return table.select(IntStream.range(0, table.rows()).filter(kept).toArray());
  }
}
