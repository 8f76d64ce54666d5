package org.extremereg.core.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.extremile.ExtremileLearner;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The checks as a learner meets them. */
class DataChecksTest {
  private static final int ROWS = 300;
  private static final Learner QUANTILE =
      QuantileLearner.withDefaults().withInference(QuantileInference.NONE);
  private static final FitOptions OPTIONS =
      Textbook.of("y").withLevels(Levels.of(0.9)).withFolds(0);

  private final SplittableRandom random = new SplittableRandom(1);
  private final NumberColumn x = Results.column("x", ROWS, i -> random.nextDouble());
  private final NumberColumn y =
      Results.column("y", ROWS, i -> Math.rint(1e3 * (x.values()[i] + random.nextExponential())));

  @ParameterizedTest
  @ValueSource(
      strings = {"PolicyID", "policy_no", "Kundennummer", "N° police", "客户编号", "Vertrag", "id"})
  void leavesOutANumericIdentifierUnlessItIsNamed(String name) {
    Table table = Table.of(Results.column(name, ROWS, i -> 100_000 + 37 * i + i % 5), x, y);
    TailModel model = Results.fit(QUANTILE, OPTIONS, table);
    assertThat(model.spec().featureNames()).containsExactly("x");
    assertThat(model.warnings()).anyMatch(warning -> warning.contains(Words.quote(name)));
    for (FitOptions naming :
        List.of(OPTIONS.withFeatures(List.of(name)), OPTIONS.withLog(List.of(name)))) {
      assertThat(Results.fit(QUANTILE, naming, table).spec().featureNames()).contains(name);
    }
    Learner testing = QuantileLearner.withDefaults().withReplicates(20).withTest(List.of(name));
    assertThat(Results.fit(testing, OPTIONS, table).spec().featureNames()).contains(name);
  }

  @Test
  void keepsNumbersThatMeasure() {
    NumberColumn day = Results.column("day", ROWS, i -> i);
    NumberColumn staff = Results.column("number of employees", ROWS, i -> 7 * (i * 101 % ROWS));
    NumberColumn zone = Results.column("zone_id", ROWS, i -> i % 7);
    TailModel model = Results.fit(QUANTILE, OPTIONS, Table.of(day, staff, zone, y));
    assertThat(model.spec().features()).hasSize(3);
    NumberColumn dose = day.renamed("dose");
    NumberColumn response = Results.column("y", ROWS, i -> y.values()[i] + 10 * i);
    assertThat(Results.fit(QUANTILE, OPTIONS, Table.of(dose, response)).warnings()).isEmpty();
  }

  @Test
  void warnsOfAnIdentifierThatItIsNotSureOf() {
    NumberColumn contract =
        Results.column("Vertrag", ROWS, i -> random.nextInt(10_000_000, 100_000_000));
    TailModel model = Results.fit(QUANTILE, OPTIONS, Table.of(contract, x, y));
    assertThat(model.spec().featureNames()).contains("Vertrag");
    assertThat(model.warnings()).isEmpty();
    assertThat(model.messages()).singleElement().asString().contains("looks like an identifier");
  }

  @Test
  void aCurveTakesTheFeatureAfterAnIdentifierFromTheColumnsLoaded() {
    Table table = Table.of(Results.column("id", ROWS, i -> i), x, y);
    Analysis analysis = new Analysis(ExtremileLearner.withDefaults(), OPTIONS);
    Table loaded = table.keep(analysis.columnsToLoad(table.schema()));
    assertThat(analysis.fit(table.schema(), loaded, Execution.sequential()).spec().featureNames())
        .containsExactly("x");
  }

  @Test
  void countsGiveTheModelOfTheRepeatedRows() {
    NumberColumn counts = Results.column("n", ROWS, i -> random.nextInt(4));
    int[] repeated =
        IntStream.range(0, ROWS)
            .flatMap(i -> IntStream.generate(() -> i).limit((long) counts.values()[i]))
            .toArray();
    Table table = Table.of(x, y, counts);
    FitOptions options = OPTIONS.withFolds(5);
    for (Learner learner :
        List.of(
            QuantileLearner.withDefaults().withReplicates(20), ShortfallLearner.withDefaults())) {
      TailModel counted = Results.fit(learner, options.withCounts("n"), table);
      TailModel expanded = Results.fit(learner, options, Table.of(x, y).select(repeated));
      assertThat(counted.fits()).isEqualTo(expanded.fits());
      assertThat(counted.settings()).containsEntry("counts", "n");
    }
  }

  @Test
  void refusesCountsThatCannotBeRepeated() {
    Map<Double, String> reasons =
        Map.of(1.5, "whole numbers", -1.0, "whole numbers", 0.0, "is zero", 1e9, "the limit is");
    reasons.forEach(
        (count, reason) -> {
          Table table = Table.of(x, y, Results.column("n", ROWS, i -> count));
          assertThatThrownBy(() -> Results.fit(QUANTILE, OPTIONS.withCounts("n"), table))
              .isInstanceOf(InputException.class)
              .hasMessageContaining(reason);
        });
    assertThatThrownBy(
            () ->
                Results.fit(
                    ExtremileLearner.withDefaults(), OPTIONS.withCounts("x"), Table.of(x, y)))
        .hasMessageContaining("takes no counts");
  }

  @Test
  void warnsOfWeightsOnATallyWhateverTheirName() {
    NumberColumn weights = Results.column("w", ROWS, i -> random.nextInt(1, 40));
    NumberColumn sex = Results.column("sex", ROWS, i -> i % 2);
    NumberColumn days = Results.column("y", ROWS, i -> Math.floorDiv(i, 2));
    assertThat(
            Results.fit(QUANTILE, OPTIONS.withWeights("w"), Table.of(sex, days, weights))
                .warnings())
        .anyMatch(warning -> warning.contains("the setting \"Counts\""));
    assertThat(
            Results.fit(QUANTILE, OPTIONS.withWeights("w"), Table.of(sex, y, weights)).warnings())
        .noneMatch(warning -> warning.contains("Counts"));
  }

  @Test
  void aRefusalGivesWhatTheChecksFound() {
    NumberColumn coded = Results.column("y", ROWS, i -> i < 60 ? 9_999_999 : y.values()[i]);
    FitOptions strict = OPTIONS.withMissing(MissingValues.FAIL);
    assertThatThrownBy(() -> Results.fit(QUANTILE, strict, Table.of(coded)))
        .hasMessageContaining("9999999 in 60 rows");
  }

  @Test
  void messagesCountRowsAsTheUsersTableDoes() {
    double sum = Arrays.stream(y.values(), 1, ROWS).sum();
    Table table =
        Table.of(
            Results.column("y", ROWS, i -> i == 0 ? sum : y.values()[i]),
            Results.column("x", ROWS, i -> i % 41 == 0 ? Double.NaN : x.values()[i]));
    assertThatThrownBy(() -> Results.fit(QUANTILE, OPTIONS.withMissing(MissingValues.FAIL), table))
        .hasMessageContaining("data row 42");
  }

  @Test
  void theModelKeepsTheCodesThatWereFound() {
    NumberColumn coded = Results.column("x", ROWS, i -> i < 5 ? -999 : x.values()[i]);
    Table table = Table.of(coded, y);
    TailModel model = Results.fit(QUANTILE, OPTIONS, table);
    assertThat(Results.notes(model, "Note")).anyMatch(note -> note.contains("-999 in 5 rows"));
    assertThat(model.settings())
        .isEqualTo(
            Results.fit(QUANTILE, OPTIONS.withMissingValueCodes("x=-999"), table).settings());
    assertThat(model.warnings()).singleElement().asString().startsWith("Skipped 5 rows");
    Column predicted = Results.predict(model, table).columns().get(0);
    assertThat(IntStream.range(0, ROWS).filter(predicted::isMissing))
        .containsExactly(0, 1, 2, 3, 4);
  }

  /** As the days since the last call, of customers who were never called. */
  @ParameterizedTest
  @ValueSource(doubles = {999, -1})
  void aCodeForNeverCostsNoRows(double never) {
    NumberColumn days = Results.column("days", ROWS, i -> i % 5 == 0 ? 3 + i % 97 : never);
    NumberColumn spend =
        Results.column("y", ROWS, i -> (i % 5 == 0 ? days.values()[i] : 500) + x.values()[i]);
    Table table = Table.of(days, spend);
    FitOptions defaults = OPTIONS.withMissing(MissingValues.AUTO);
    Table predicted = Results.predict(Results.fit(QUANTILE, defaults, table), table);
    double[] quantiles = predicted.numbers(predicted.schema().names().get(0));
    assertThat(IntStream.range(0, ROWS))
        .allMatch(i -> Math.abs(quantiles[i] - spend.values()[i]) < 1);
  }

  @Test
  void namesThatRecurInAFewRowsStayOutOfTheModelUnlessTheyAreAskedFor() {
    SplittableRandom random = new SplittableRandom(3);
    for (int visits : new int[] {4, 12}) {
      int rows = 60 * visits;
      String heading = visits == 4 ? "who" : "Patient_Name";
      Table table =
          Table.of(
              TextColumn.of(
                  heading, IntStream.range(0, rows).mapToObj(i -> "Person " + i / visits).toList()),
              Results.column("visit", rows, i -> i % visits),
              Results.column("y", rows, i -> random.nextGaussian()));
      FitOptions options = Textbook.of("y").withLevels(Levels.of(0.5)).withFolds(0);
      TailModel model = Results.fit(QUANTILE, options, table);
      assertThat(Results.json(model)).doesNotContain("Person");
      assertThat(model.warnings()).singleElement().asString().contains("Left out", heading);
      assertThat(Results.json(Results.fit(QUANTILE, options.withFeatures(List.of(heading)), table)))
          .contains("Person 59");
    }
  }
}
