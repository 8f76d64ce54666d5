package org.extremereg.core.timeseries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.model.Measure.EXPECTED_SHORTFALL;
import static org.extremereg.core.model.Measure.QUANTILE;
import static org.extremereg.core.testing.Results.coefficient;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.fit;
import static org.extremereg.core.testing.Results.notes;
import static org.extremereg.core.testing.Results.predict;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.DesignBuilder;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileFit;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.shortfall.Exceedances;
import org.extremereg.core.solver.QuantileSolver;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeSeriesLearnerTest {
  private static final Table ECONOMY = ExampleData.ECONOMY.table();
  private static final int ROWS = ECONOMY.rows();
  private static final double[] STRESS = ECONOMY.numbers("stress");
  private static final double[] GROWTH = ECONOMY.numbers("growth");
  private static final FitOptions LOWER = Textbook.of("growth").withLevels(Levels.of(0.1));
  private static final TimeSeriesLearner ORDERED =
      TimeSeriesLearner.withDefaults().withOrder("month");

  @Test
  void ordersShuffledRowsByTextualTimeStamps() {
    List<String> quarters =
        IntStream.range(0, ROWS).mapToObj(t -> "Q" + (t % 4 + 1) + " " + (1850 + t / 4)).toList();
    Table shuffled =
        ECONOMY
            .with(TextColumn.of("month", quarters))
            .select(IntStream.range(0, ROWS).map(t -> (t * 151 + 7) % ROWS).toArray());
    TailModel model = fit(ORDERED.withLag(2), LOWER, shuffled);
    assertThat(coefficients(model))
        .isEqualTo(coefficients(fit(ORDERED.withLag(2), LOWER, ECONOMY)));
    assertThat(model.warnings()).isEmpty();
    assertThat(notes(model, "Last period")).containsExactly("Q4 1999");
  }

  @Test
  void aLagEqualsColumnsShiftedByHandEvenAroundAMissingCell() {
    Table holed = ECONOMY.with(column("growth", ROWS, t -> t == 300 ? Double.NaN : GROWTH[t]));
    double[] growth = holed.numbers("growth");
    Table byHand =
        Table.of(
            column("stress", ROWS - 2, t -> STRESS[t]),
            column("earlier", ROWS - 2, t -> growth[t]),
            column("growth", ROWS - 2, t -> growth[t + 2]));
    TailModel model =
        fit(ORDERED.withLag(2), LOWER.withFeatures(List.of("stress", "growth")), holed);
    TailModel expected = fit(TimeSeriesLearner.withDefaults(), LOWER, byHand);
    assertThat(coefficients(model).stream().map(Coefficient::upper).toList())
        .isEqualTo(coefficients(expected).stream().map(Coefficient::upper).toList());
    assertThat(coefficients(model).get(2).variable()).isEqualTo("growth");
    assertThat(notes(model, "Rows used")).containsExactly("596");
    assertThat(notes(model, "Note")).anyMatch(note -> note.contains("leave 2 gaps"));
  }

  @Test
  void warnsOfRepeatedAndMissingTimeStamps() {
    Table table = ECONOMY.with(column("month", ROWS, t -> t == 9 ? Double.NaN : t == 5 ? 4 : t));
    TailModel model = fit(ORDERED.withLag(1), LOWER, table);
    assertThat(model.messages().toString())
        .contains("repeats a time stamp in 1 row, first at 4", "2 gaps in time", "Skipped 1 row");
    assertThat(notes(model, "Rows skipped")).containsExactly("1");
  }

  @Test
  void forecastsFromTheLatestFeaturesAsThePredictorDoes() {
    TailModel model = fit(ORDERED.withLag(3), LOWER, ECONOMY);
    double expected =
        coefficient(model, QUANTILE, 0.1, "Intercept").estimate()
            + coefficient(model, QUANTILE, 0.1, "stress").estimate() * STRESS[ROWS - 1];
    assertThat(Double.parseDouble(notes(model, "Next-period quantile").get(0)))
        .isCloseTo(expected, within(1e-12));
    String column = "Expected shortfall 0.1 (growth) 3 periods ahead lower bound";
    assertThat(notes(model, "Next-period expected shortfall lower bound"))
        .containsExactly(predict(model, ECONOMY).column(column).text(ROWS - 1));
    assertThat(notes(model, "Forecast period")).containsExactly("2025-03-01");
  }

  @Test
  void forecastsWithoutALagOnlyFromALastRowThatLacksItsTarget() {
    assertThat(notes(fit(ORDERED, LOWER, ECONOMY), "Next-period forecast").get(0))
        .startsWith("None.");
    Table open = ECONOMY.with(column("growth", ROWS, t -> t == ROWS - 1 ? Double.NaN : GROWTH[t]));
    TailModel model = fit(ORDERED, LOWER, open);
    assertThat(notes(model, "Next-period quantile"))
        .containsExactly(predict(model, open).columns().get(0).text(ROWS - 1));
    Table blind = ECONOMY.with(column("stress", ROWS, t -> t == ROWS - 1 ? Double.NaN : STRESS[t]));
    assertThat(notes(fit(ORDERED.withLag(1), LOWER, blind), "Next-period forecast").get(0))
        .contains("\"stress\" is missing");
  }

  @ParameterizedTest
  @CsvSource({
    "100,2,0.1,0.1,0.4",
    "100,2,0.25,0.1,0.25",
    "200,2,0.1,0.1,0.25",
    "187,3,0.1,0.1,0.35",
    "250,2,0.01,0.4,0.5"
  })
  void raisesTheTrimForAThinTail(int rows, int width, double share, double quantile, double es) {
    assertThat(Trim.forQuantile(rows, width, share).share()).isEqualTo(quantile);
    assertThat(Trim.forShortfall(rows, width, share).share()).isEqualTo(es);
  }

  @Test
  void raisesTheTrimPastALateDummyOrSaysThatItComesTooLate() {
    TailModel model = fit(ORDERED, LOWER, ECONOMY.with(column("era", ROWS, t -> t < 200 ? 0 : 1)));
    assertThat(notes(model, "Quantile trim")).containsExactly("0.35");
    assertThat(notes(model, "Note")).anyMatch(note -> note.contains("raised from 0.1 to 0.35"));
    assertThat(coefficients(model)).allMatch(c -> c.lower() < c.upper());
    TailModel late = fit(ORDERED, LOWER, ECONOMY.with(column("era", ROWS, t -> t < 540 ? 0 : 1)));
    assertThat(coefficients(late)).allMatch(c -> Double.isNaN(c.lower()));
    assertThat(late.warnings()).anyMatch(warning -> warning.contains("no intervals"));
  }

  @Test
  void keepsTheQuantileWhenTheTailLacksACategory() {
    Table table = ECONOMY.with(column("once", ROWS, t -> t == 3 ? 1 : 0));
    TailModel model = fit(ORDERED, LOWER, table);
    assertThat(coefficients(model)).hasSize(3).noneMatch(c -> c.measure() == EXPECTED_SHORTFALL);
    assertThat(model.warnings()).anyMatch(warning -> warning.startsWith("No expected shortfall"));
    assertThat(predict(model, table).column("Prediction note").text(0)).contains("no estimate");
    assertThatThrownBy(() -> fit(ORDERED.withMeasure(TimeSeriesMeasure.SHORTFALL), LOWER, table))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Merge rare categories");
  }

  @Test
  void runningSumsEqualAFreshFitAsSparseAndHugeValuesComeAndGo() {
    int rows = 300;
    SplittableRandom random = new SplittableRandom(1);
    Execution execution = Execution.sequential();
    Design design =
        DesignBuilder.build(
            column("y", rows, t -> random.nextGaussian() + t / 60.0),
            List.of(
                column("sparse", rows, t -> t % 9 == 0 ? random.nextDouble() : 0),
                column("wild", rows, t -> Math.exp(3 * random.nextGaussian()))),
            warning -> {},
            execution);
    TailSums sums = new TailSums(design);
    QuantileSolver.of(design)
        .expandingWindows(
            0.8,
            10,
            (window, step) -> {
              double[] sides = IntStream.range(0, rows).mapToDouble(step::side).toArray();
              double[] running = sums.next(window, step);
              try {
                double[] fresh =
                    Exceedances.regress(design.columns(), design.target(), sides, null, execution);
                Arrays.setAll(fresh, j -> running[j] / fresh[j]);
                assertThat(fresh).containsExactly(new double[] {1, 1, 1}, within(1e-6));
              } catch (SingularException e) {
                assertThat(running).isNull();
              }
            },
            execution);
  }

  @Test
  void theLowerTailMirrorsTheUpperInEveryInterval() {
    Table negated = ECONOMY.with(column("growth", ROWS, t -> -GROWTH[t]));
    FitOptions upper = LOWER.withLevels(Levels.of(0.9)).withTail(TailChoice.UPPER);
    for (TimeSeriesInference inference : TimeSeriesInference.values()) {
      TimeSeriesLearner learner = ORDERED.withInference(inference).withReplicates(20);
      assertThat(coefficient(fit(learner, upper, negated), QUANTILE, 0.9, "stress").upper())
          .isCloseTo(
              -coefficient(fit(learner, LOWER, ECONOMY), QUANTILE, 0.1, "stress").lower(),
              withinPercentage(1e-8));
    }
  }

  @Test
  void ordersByARecognisedColumnThatIsThenNoFeature() {
    Table newestFirst = ECONOMY.select(IntStream.range(0, ROWS).map(t -> ROWS - 1 - t).toArray());
    TailModel model = fit(TimeSeriesLearner.withDefaults().withLag(1), LOWER, newestFirst);
    assertThat(model.spec()).isEqualTo(fit(ORDERED.withLag(1), LOWER, ECONOMY).spec());
    assertThat(coefficients(model))
        .isEqualTo(coefficients(fit(ORDERED.withLag(1), LOWER, ECONOMY)));
    assertThat(model.messages())
        .anyMatch(message -> message.text().contains("starts with the newest"));
  }

  @Test
  void forecastsEachRowFromAFitToTheRowsKnownByThen() {
    Execution execution = Execution.sequential();
    Design design =
        DesignBuilder.build(
            (NumberColumn) ECONOMY.column("growth"),
            List.of(ECONOMY.column("stress")),
            warning -> {},
            execution);
    QuantileFit fit = QuantileFit.of(design, TailChoice.AUTO.at(0.1), execution);
    Trim trim = new Trim(0.25);
    ExpandingWindows windows =
        ExpandingWindows.fit(fit, Periods.ofRows(ROWS), trim, true, execution).orElseThrow();
    double[] quantiles = windows.quantile().forecasts(fit.design(), trim, 3);
    double[] shortfalls = windows.shortfall().forecasts(fit.design(), trim, 3);
    assertThat(quantiles[152]).isNaN();
    for (int row : new int[] {153, 400, ROWS - 1}) {
      TailModel earlier =
          fit(
              ORDERED,
              LOWER.withFolds(0),
              ECONOMY.select(IntStream.rangeClosed(0, row - 3).toArray()));
      Table predicted = predict(earlier, ECONOMY);
      assertThat(quantiles[row])
          .isCloseTo(predicted.numbers("Quantile 0.1 (growth)")[row], within(1e-9));
      assertThat(shortfalls[row])
          .isCloseTo(predicted.numbers("Expected shortfall 0.1 (growth)")[row], within(1e-9));
    }
  }

  @Test
  void comparesFourKindsOfIntervalEachAsItWouldBeIfChosen() {
    Map<String, Interval> rivals = new HashMap<>();
    fit(ORDERED.withLag(1), LOWER, ECONOMY)
        .fits()
        .get(0)
        .facts()
        .all(Fact.RivalInterval.class)
        .forEach(rival -> rivals.put(rival.inference(), rival.interval()));
    Map.of(
            "Self-normalized",
            TimeSeriesInference.SELF_NORMALIZED,
            "HAC",
            TimeSeriesInference.HAC,
            "Block bootstrap",
            TimeSeriesInference.BLOCK_BOOTSTRAP)
        .forEach(
            (name, kind) -> {
              TailModel chosen =
                  fit(
                      ORDERED.withLag(1).withInference(kind).withReplicates(200),
                      LOWER.withFolds(0),
                      ECONOMY);
              assertThat(rivals.get(name).upper())
                  .isCloseTo(coefficient(chosen, QUANTILE, 0.1, "stress").upper(), within(1e-12));
            });
    assertThat(rivals).hasSize(4).containsKey("Independent rows");
  }

  @Test
  void takesTermsOfLaggedFeaturesAndOfTheTargetsOwnPast() {
    Table byHand =
        Table.of(
            column("a", ROWS - 1, t -> Math.log(STRESS[t])),
            column("b", ROWS - 1, t -> GROWTH[t]),
            column("c", ROWS - 1, t -> GROWTH[t] * GROWTH[t]),
            column("growth", ROWS - 1, t -> GROWTH[t + 1]));
    FitOptions terms =
        LOWER
            .withFeatures(List.of("stress", "growth"))
            .withLog(List.of("stress"))
            .withSquare(List.of("growth"));
    TailModel model = fit(ORDERED.withLag(1), terms, ECONOMY);
    TailModel expected = fit(TimeSeriesLearner.withDefaults(), LOWER, byHand);
    for (Measure measure : List.of(QUANTILE, EXPECTED_SHORTFALL)) {
      assertThat(coefficient(model, measure, 0.1, "log(stress)").upper())
          .isCloseTo(coefficient(expected, measure, 0.1, "a").upper(), within(1e-8));
      assertThat(coefficient(model, measure, 0.1, "growth^2").lower())
          .isCloseTo(coefficient(expected, measure, 0.1, "c").lower(), within(1e-8));
    }
  }

  @Test
  void startsTheWindowsOfACurveWhenTheFeatureHasPassedItsKnots() {
    Table rising = ECONOMY.with(column("stress", ROWS, t -> STRESS[t] + t / 40.0));
    TailModel model =
        fit(
            ORDERED.withMeasure(TimeSeriesMeasure.QUANTILE),
            LOWER.withSmooth(List.of("stress")),
            rising);
    assertThat(Double.parseDouble(notes(model, "Quantile trim").get(0))).isGreaterThan(0.25);
    assertThat(notes(model, "Note")).anyMatch(note -> note.contains("a stretch of a curve"));
    assertThat(coefficients(model)).allMatch(c -> c.lower() < c.upper());
  }

  @Test
  void refusesOptionsThatCannotWork() {
    assertThatThrownBy(() -> ORDERED.withTrim(25)).hasMessageContaining("between 0 and 0.8");
    assertThatThrownBy(() -> ORDERED.withLag(-1)).hasMessageContaining("The lag");
    assertThatThrownBy(() -> fit(ORDERED.withLag(ROWS), LOWER, ECONOMY))
        .hasMessageContaining("a lag of 600 periods");
    TimeSeriesLearner hac = ORDERED.withInference(TimeSeriesInference.HAC);
    assertThatThrownBy(() -> fit(hac.withMeasure(TimeSeriesMeasure.SHORTFALL), LOWER, ECONOMY))
        .hasMessageContaining("for quantiles only");
  }

  private static List<Coefficient> coefficients(TailModel model) {
    return model.fits().get(0).coefficients();
  }
}
