package org.extremereg.core.fartail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.fartail.Yearly.level;
import static org.extremereg.core.fartail.Yearly.risk;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.notes;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Events;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.YearlyRisk;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;

/** The series is exp(5 + 0.5 z), where z is an autoregression of 0.9 on {@link Yearly#uniforms}. */
class StormsTest {
  private static final FarTailLearner LEARNER = FarTailLearner.withDefaults();
  private static final FitOptions DEFAULTS = FitOptions.of("y").withFolds(0);
  private static final int DAYS = 30 * 365;
  private static final double[] FLOW = flow();
  private static final Table RIVER = river(i -> FLOW[i]);
  private static final TailModel MODEL = Results.fit(LEARNER, DEFAULTS, RIVER);

  private static double[] flow() {
    double[] z = Yearly.uniforms(DAYS);
    Arrays.setAll(
        z, i -> (i == 0 ? 0 : 0.9 * z[i - 1]) + Math.sqrt(0.19) * StandardNormal.quantile(z[i]));
    return Arrays.stream(z).map(value -> Math.exp(5 + 0.5 * value)).toArray();
  }

  private static Table river(IntToDoubleFunction flow) {
    return Table.of(Yearly.days(DAYS), column("y", DAYS, flow));
  }

  /** R's evd: exi(x, u, r = 0), and fpot(x, u, cmax = TRUE, r = 11, npp = 365, mper = 100). */
  @Test
  void matchesEvd() {
    TailModel model =
        Results.fit(LEARNER.withThreshold(0.97), Textbook.of("y").withFeatures(List.of()), RIVER);
    assertThat(Double.parseDouble(notes(model, "Extremal index, upper tail").get(0)))
        .isCloseTo(0.203849, within(1e-6));
    assertThat(notes(model, "Steps of calm that end a storm, upper tail")).containsExactly("11");
    assertThat(risk(model).count()).isEqualTo(67);
    assertThat(risk(model).shape().estimate()).isCloseTo(0.2202, within(0.001));
    assertThat(level(model, 100).estimate()).isCloseTo(1514.44, withinPercentage(0.1));
  }

  @Test
  void countsFloodsAndKeepsYearsWhole() {
    assertThat(risk(MODEL).events()).isEqualTo(Events.STORMS);
    assertThat(risk(MODEL).years()).isCloseTo(30, within(0.01));
    assertThat(notes(MODEL, "Clusters")).containsExactly("30");
    assertThat(MODEL.spec().features()).isEmpty();
    assertThat(risk(MODEL).totals()).isEmpty();
  }

  @Test
  void takesTheRowsInAnyOrderAndAtAnyRate() {
    Table shuffled = RIVER.select(Rows.ascending(new SplittableRandom(1).doubles(DAYS).toArray()));
    assertThat(level(Results.fit(LEARNER, DEFAULTS, shuffled), 100)).isEqualTo(level(MODEL, 100));
    double[] days = Yearly.days(DAYS).millis();
    Table twiceADay =
        Table.of(
            new DateColumn(
                "date",
                IntStream.range(0, 2 * DAYS)
                    .mapToDouble(i -> days[i / 2] + i % 2 * 43_200_000)
                    .toArray()),
            column("y", 2 * DAYS, i -> FLOW[i / 2]));
    TailModel model = Results.fit(LEARNER, DEFAULTS, twiceADay);
    assertThat(risk(model).years()).isCloseTo(30, within(0.1));
    assertThat(level(model, 10).estimate())
        .isCloseTo(level(MODEL, 10).estimate(), withinPercentage(3));
  }

  @Test
  void countsOnlyTheYearsThatWereObserved() {
    IntPredicate seen = i -> i < 10 * 365 || i >= 20 * 365;
    TailModel blank =
        Results.fit(
            LEARNER.withYears(30.0), DEFAULTS, river(i -> seen.test(i) ? FLOW[i] : Double.NaN));
    TailModel absent =
        Results.fit(
            LEARNER, DEFAULTS, RIVER.select(IntStream.range(0, DAYS).filter(seen).toArray()));
    assertThat(risk(blank).years()).isCloseTo(20, within(0.01));
    assertThat(level(absent, 10)).isEqualTo(level(blank, 10));
    Table summers =
        RIVER.select(
            IntStream.range(0, DAYS).filter(i -> i % 365 >= 120 && i % 365 < 270).toArray());
    assertThat(risk(Results.fit(LEARNER, DEFAULTS, summers)).years()).isCloseTo(30, within(0.3));
  }

  @Test
  void takesTheDaysThatAListLeavesOutForCalm() {
    Table high = RIVER.select(IntStream.range(0, DAYS).filter(i -> FLOW[i] > 250).toArray());
    TailModel model = Results.fit(LEARNER, DEFAULTS, high);
    // The list cannot show the calm before its first day, or after its last.
    assertThat(risk(model).years()).isBetween(29.0, 30.0);
    assertThat(level(model, 10).estimate())
        .isCloseTo(level(MODEL, 10).estimate(), withinPercentage(5));
  }

  @Test
  void takesReadingsInWholeUnitsAndWithManyZeros() {
    double exact =
        level(Results.fit(LEARNER, DEFAULTS, river(i -> 6 * Math.log(FLOW[i]))), 10).estimate();
    assertThat(
            level(Results.fit(LEARNER, DEFAULTS, river(i -> Math.rint(6 * Math.log(FLOW[i])))), 10)
                .estimate())
        .isCloseTo(exact, within(0.5));
    Table rain =
        river(i -> i % 100 == 0 || i / 3650 == 1 ? Double.NaN : Math.max(0, FLOW[i] - 200));
    assertThat(risk(Results.fit(LEARNER, DEFAULTS, rain)).years()).isCloseTo(20, within(0.3));
  }

  @Test
  void tellsASmoothRiverFromAPrice() {
    double[] noise = Arrays.stream(Yearly.uniforms(DAYS)).map(StandardNormal::quantile).toArray();
    double[] slow = new double[DAYS];
    Arrays.setAll(slow, i -> i == 0 ? 0 : 0.99 * slow[i - 1] + 0.02 * noise[i]);
    Table snowmelt = river(i -> Math.exp(7 - Math.cos(2 * Math.PI * i / 365) + slow[i]));
    assertThat(
            Results.fit(LEARNER, DEFAULTS, snowmelt.select(IntStream.range(0, 8 * 365).toArray()))
                .warnings())
        .noneMatch(warning -> warning.contains("wanders"));
    Arrays.setAll(noise, i -> noise[i] + (i == 0 ? 0 : noise[i - 1]));
    assertThatThrownBy(() -> Results.fit(LEARNER, DEFAULTS, river(i -> 1000 + noise[i])))
        .hasMessageContaining("wanders like a price");
  }

  @Test
  void findsSeriesThatLookLikeClaims() {
    FarTailLearner asked = LEARNER.withReturnPeriods(List.of(10.0));
    Table onlyYears =
        Table.of(column("year", DAYS, i -> 1991 + Math.floorDiv(i, 365)), RIVER.column("y"));
    assertThatThrownBy(() -> Results.fit(asked, DEFAULTS, onlyYears))
        .hasMessageContaining("follow one another");
    assertThat(
            level(Results.fit(asked.withEvents(Events.MAXIMA), DEFAULTS, onlyYears), 10).estimate())
        .isCloseTo(level(MODEL, 10).estimate(), withinPercentage(10));
    assertThatThrownBy(
            () ->
                Results.fit(
                    asked, DEFAULTS.withWeights("w"), RIVER.with(column("w", DAYS, i -> 1))))
        .hasMessageContaining("no weights");
  }

  @Test
  void givesTheLevelOfTheLatestYear() {
    TailModel model =
        Results.fit(LEARNER, DEFAULTS, river(i -> FLOW[i] + 10.0 * (i - DAYS + 182) / 365 + 300));
    Interval change = Yearly.trend(model, YearlyRisk.Trend.Of.LEVEL);
    assertThat(risk(model).year()).isEqualTo(2020);
    assertThat(10.0).isBetween(change.lower(), change.upper());
    assertThat(level(MODEL, 10).estimate() + 300)
        .isBetween(level(model, 10).lower(), level(model, 10).upper());
  }

  @Test
  void keepsLowFlowsAboveZero() {
    TailModel model =
        Results.fit(
            LEARNER.withReturnPeriods(List.of(1e6)), DEFAULTS.withLevels(Levels.of(0.005)), RIVER);
    assertThat(level(model, 1e6).lower()).isPositive();
    assertThat(level(model, 1e6).upper()).isLessThan(Arrays.stream(FLOW).min().orElseThrow());
  }

  @Test
  void takesEachYearsMaximumIfAsked() {
    Table maxima =
        Table.of(
            column("year", 30, y -> 1991 + y),
            column("y", 30, y -> Arrays.stream(FLOW, 365 * y, 365 * (y + 1)).max().orElseThrow()));
    assertThat(
            level(Results.fit(LEARNER.withEvents(Events.MAXIMA), DEFAULTS, RIVER), 100).estimate())
        .isCloseTo(
            level(Results.fit(LEARNER, DEFAULTS, maxima), 100).estimate(), withinPercentage(0.2));
  }

  @Test
  void stopsWhereEachDayWouldCountAsAFlood() {
    Table undated = Table.of(RIVER.column("y"));
    assertThatThrownBy(() -> Results.fit(LEARNER.withYears(30.0), DEFAULTS, undated))
        .hasMessageContaining("\"Events\"");
    assertThat(
            level(
                    Results.fit(
                        LEARNER.withYears(30.0).withEvents(Events.STORMS), DEFAULTS, undated),
                    100)
                .estimate())
        .isCloseTo(level(MODEL, 100).estimate(), withinPercentage(0.1));
    Table two =
        RIVER
            .select(IntStream.range(0, 2 * DAYS).map(i -> i / 2).toArray())
            .with(column("station", 2 * DAYS, i -> i % 2));
    assertThatThrownBy(() -> Results.fit(LEARNER.withYears(30.0), DEFAULTS, two))
        .hasMessageContaining("\"Group\"");
  }

  @Test
  void givesOneResultOnAnyNumberOfThreads() {
    assertThat(
            Results.json(new Analysis(LEARNER, DEFAULTS).fit(RIVER, Execution.of(3, Monitor.NONE))))
        .isEqualTo(
            Results.json(new Analysis(LEARNER, DEFAULTS).fit(RIVER, Execution.sequential())));
  }
}
