package org.extremereg.core.learn.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.core.testing.Results.column;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Term;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.ModelJson;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Message;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.extremereg.core.timeseries.TimeSeriesLearner;
import org.junit.jupiter.api.Test;

class PreparationTest {
  private static final QuantileLearner LEARNER =
      QuantileLearner.withDefaults().withInference(QuantileInference.NONE);
  private static final FitOptions DEFAULTS =
      FitOptions.of("y").withLevels(Levels.of(0.5)).withFolds(0);
  private static final String MEDIAN = "Quantile 0.5 (y)";
  private static final String NOTE = "Prediction note";
  private static final int ROWS = 600;
  private static final double DAY = 86_400_000;

  private final double[] x = new SplittableRandom(1).doubles(ROWS, -5, 5).toArray();
  private final double[] noise = new SplittableRandom(2).doubles(ROWS, -1, 1).toArray();

  private static TextColumn text(String name, int rows, IntFunction<String> cell) {
    return TextColumn.of(name, IntStream.range(0, rows).mapToObj(cell).toList());
  }

  private static Map<String, Double> estimates(TailModel model) {
    return model.fits().get(0).coefficients().stream()
        .filter(row -> !row.variable().startsWith("average"))
        .collect(Collectors.toMap(Coefficient::variable, Coefficient::estimate));
  }

  /** Every {@code step}th x is missing, and those rows are 3 higher. */
  private Table withGaps(int step) {
    return Table.of(
        column("x", ROWS, i -> i % step == 0 ? Double.NaN : x[i]),
        column("y", ROWS, i -> (i % step == 0 ? 3 : 2 * x[i]) + noise[i]));
  }

  @Test
  void fillingEqualsTheTextbookFitOnAMedianAndAnIndicatorMadeByHand() {
    Table raw = withGaps(4);
    double[] known = Arrays.stream(raw.numbers("x")).filter(Double::isFinite).sorted().toArray();
    double median = (known[known.length / 2 - 1] + known[known.length / 2]) / 2;
    Table byHand =
        raw.with(column("x", ROWS, i -> i % 4 == 0 ? median : x[i]))
            .with(column("x missing", ROWS, i -> i % 4 == 0 ? 1 : 0));

    TailModel model = Results.fit(LEARNER, DEFAULTS, raw);

    Map<String, Double> expected =
        estimates(Results.fit(LEARNER, Textbook.of("y").withLevels(Levels.of(0.5)), byHand));
    assertThat(estimates(model))
        .containsOnlyKeys(expected.keySet())
        .allSatisfy(
            (name, value) -> assertThat(value).isCloseTo(expected.get(name), within(1e-10)));
    assertThat(Results.notes(model, "Rows used")).containsExactly("600");
    assertThat(model.warnings()).isEmpty();
    Table predicted =
        Results.predict(model, Table.of(new NumberColumn("x", new double[] {Double.NaN, 1})));
    assertThat(predicted.numbers(MEDIAN)).containsExactly(new double[] {3, 2}, within(0.25));
    assertThat(predicted.column(NOTE).text(0)).contains("filled", "\"x\"");
    assertThat(predicted.column(NOTE).isMissing(1)).isTrue();
  }

  @Test
  void aFewIncompleteRowsAreSkippedAndNewOnesStillPredicted() {
    Table gap = Table.of(new NumberColumn("x", new double[] {Double.NaN}));
    TailModel model = Results.fit(LEARNER, DEFAULTS, withGaps(50));
    TailModel textbook =
        Results.fit(LEARNER, Textbook.of("y").withLevels(Levels.of(0.5)), withGaps(50));

    assertThat(estimates(model)).isEqualTo(estimates(textbook));
    assertThat(model.warnings()).singleElement().asString().contains("Skipped 12 rows");
    assertThat(Results.predict(model, gap).numbers(MEDIAN)[0]).isCloseTo(0, within(1.0));
    assertThat(Results.predict(textbook, gap).numbers(MEDIAN)[0]).isNaN();
  }

  @Test
  void neitherAFocusNorASkippedCellIsFilled() {
    for (FitOptions options :
        List.of(DEFAULTS.withFocus(List.of("X")), DEFAULTS.withMissing(MissingValues.SKIP))) {
      TailModel model = Results.fit(LEARNER, options, withGaps(4));
      assertThat(Results.notes(model, "Rows used")).containsExactly("450");
      assertThat(estimates(model)).containsOnlyKeys("Intercept", "x");
    }
  }

  @Test
  void rareNamesArePooledAndTheMostFrequentCategoryIsTheBaseline() throws IOException {
    IntFunction<String> region =
        i -> i < 60 ? "Person " + i / 3 : i < 120 ? "" : i < 250 ? "east" : "west";
    Table raw =
        Table.of(
            text("region", ROWS, region),
            column("y", ROWS, i -> (i < 60 ? 9 : i < 120 ? -4 : i < 250 ? 2 : 0) + noise[i]));

    String json = Results.json(Results.fit(LEARNER, DEFAULTS, raw));
    TailModel model =
        ModelJson.read(new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8)));

    assertThat(json).doesNotContain("Person");
    assertThat(estimates(model))
        .containsOnlyKeys("Intercept", "region=east", "region=(missing)", "region=(other)");
    Table predicted =
        Results.predict(
            model, Table.of(TextColumn.of("region", List.of("West", "", "north", "Person 3"))));
    assertThat(predicted.numbers(MEDIAN)).containsExactly(new double[] {0, -4, 9, 9}, within(0.4));
    assertThat(predicted.column(NOTE).text(2)).contains("new category", "\"region\"");
    assertThat(estimates(Results.fit(LEARNER, DEFAULTS.withBaseline("region", "east"), raw)))
        .containsKey("region=west");
  }

  @Test
  void peopleStayOutOfTheModelHoweverManyVisitsEachHas() {
    for (int visits : new int[] {6, 15}) {
      TailModel model =
          Results.fit(
              LEARNER,
              DEFAULTS,
              Table.of(
                  text("Patient", ROWS, i -> "Person " + i / visits),
                  new NumberColumn("x", x),
                  column("y", ROWS, i -> x[i] + noise[i])));
      assertThat(Results.json(model)).doesNotContain("Person");
      assertThat(model.spec().featureNames()).containsExactly("x");
      assertThat(model.warnings()).singleElement().asString().contains("\"Patient\"");
    }
  }

  @Test
  void groupsShareTheWholeTablesBaseline() {
    Table raw =
        Table.of(
            text("site", ROWS, i -> i < 200 ? "A" : "B"),
            text("kind", ROWS, i -> i < 150 || i >= 550 ? "new" : "old"),
            new NumberColumn("y", noise));

    assertThat(Results.fit(LEARNER, DEFAULTS.withGroup("site"), raw).fits())
        .allSatisfy(
            fit ->
                assertThat(fit.equations().get(0).terms())
                    .extracting(Term::label)
                    .containsExactly("kind=new"));
  }

  @Test
  void theNotesOfManyGroupsRaiseNoWarning() {
    Table raw =
        Table.of(
            text("site", 3_000, i -> "S" + i / 100),
            column("x", 3_000, i -> i % 100 < 10 + i / 100 ? Double.NaN : x[i % ROWS]),
            column("y", 3_000, i -> noise[i % ROWS]));

    TailModel model =
        Results.fit(LEARNER, DEFAULTS.withGroup("site").withShape(ShapeChoice.LINEAR), raw);

    assertThat(model.messages())
        .isNotEmpty()
        .allMatch(message -> message.kind() == Message.Kind.NOTE);
  }

  @Test
  void aDateGivesATrendThatGoesOnAndTheCalendarPartsThatMatter() {
    double monday = DateColumn.toMillis(LocalDate.of(2020, 1, 6));
    IntToDoubleFunction truth = day -> -5 + 4 * day / 365.2425 + (day % 7 >= 5 ? 3 : 0);
    Table raw =
        Table.of(
            new DateColumn(
                "day", IntStream.range(0, ROWS).mapToDouble(i -> monday + i * DAY).toArray()),
            column("y", ROWS, i -> truth.applyAsDouble(i) + noise[i]));

    TailModel model = Results.fit(LEARNER, DEFAULTS, raw);

    assertThat(model.fits().get(0).features())
        .extracting(Feature::name)
        .containsExactly("day", "day weekday");
    assertThat(estimates(model).get("day")).isCloseTo(4, within(0.3));
    double[] predicted =
        Results.predict(
                model,
                Table.of(
                    new DateColumn(
                        "day", new double[] {monday + 700 * DAY, monday + 705 * DAY, Double.NaN})))
            .numbers(MEDIAN);
    assertThat(Arrays.copyOf(predicted, 2))
        .containsExactly(
            new double[] {truth.applyAsDouble(700), truth.applyAsDouble(705)}, within(0.5));
    assertThat(predicted[2]).isFinite();
    assertThatThrownBy(
            () -> Results.predict(model, Table.of(TextColumn.of("day", List.of("soon")))))
        .hasMessageContainingAll("\"day\"", "\"soon\"");
  }

  @Test
  void aColumnWithHardlyAnyValueIsLeftOutAndCostsNoRow() {
    TailModel model =
        Results.fit(
            LEARNER,
            DEFAULTS,
            Table.of(
                new NumberColumn("x", x),
                column("flag", ROWS, i -> i < 3 ? i : Double.NaN),
                column("y", ROWS, i -> x[i] + noise[i])));

    assertThat(Results.notes(model, "Rows used")).containsExactly("600");
    assertThat(model.warnings()).singleElement().asString().contains("Left out", "\"flag\"");
  }

  @Test
  void aMarkThatIsMostlyBlankEntersByItsIndicator() {
    TailModel model =
        Results.fit(
            LEARNER,
            DEFAULTS,
            Table.of(
                column("late", ROWS, i -> i % 5 == 0 ? 1 : Double.NaN),
                column("y", ROWS, i -> (i % 5 == 0 ? 4 : 0) + noise[i])));

    assertThat(estimates(model)).containsOnlyKeys("Intercept", "late missing");
    assertThat(estimates(model).get("late missing")).isCloseTo(-4, within(0.3));
    assertThat(model.warnings()).isEmpty();
  }

  @Test
  void aTimeSeriesIsFilledOnlyOnRequest() {
    TimeSeriesLearner series = TimeSeriesLearner.withDefaults().withLag(1);

    assertThat(Results.notes(Results.fit(series, DEFAULTS, withGaps(4)), "Rows used"))
        .containsExactly("449");
    assertThat(
            Results.notes(
                Results.fit(series, DEFAULTS.withMissing(MissingValues.FILL), withGaps(4)),
                "Rows used"))
        .containsExactly("599");
  }
}
