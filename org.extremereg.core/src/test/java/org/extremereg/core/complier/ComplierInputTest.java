package org.extremereg.core.complier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.core.complier.Trials.ESTIMATES_ONLY;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.notes;
import static org.extremereg.core.testing.Results.predict;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.InputException;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Codings of the treatment and the instrument, and instruments that do not serve. */
class ComplierInputTest {
  private static final int ROWS = 600;
  private static final Table TABLE = Trials.simulate(ROWS, 2, 1);
  private static final TailModel PLAIN = fit(ESTIMATES_ONLY, TABLE);

  @ParameterizedTest
  @CsvSource({
    "no,yes",
    "false,true",
    "-1,1",
    "0,250",
    "untreated,treated",
    "placebo,drug",
    "not sent,Sent"
  })
  void readsAnyCodingAndSaysWhichValueIsTreated(String zero, String one) {
    Table coded = recoded(recoded(TABLE, "taken", zero, one), "offer", zero, one);
    TailModel model = fit(ESTIMATES_ONLY, coded);
    assertThat(model.fits().get(0).coefficients()).isEqualTo(PLAIN.fits().get(0).coefficients());
    assertThat(notes(model, "Treated value")).containsExactly(one);
    assertThat(notes(model, "Encouraged value")).containsExactly(one);
    assertThat(model.warnings()).isEmpty();
    assertThat(predictions(model, coded)).containsExactly(predictions(PLAIN, TABLE));
  }

  @ParameterizedTest
  @CsvSource({"2,1", "5,1", "10,9", "0,-1", "2 - No,1 - Yes"})
  void warnsOfCodesWhoseLargerValueMayMeanNo(String no, String yes) {
    Table coded = recoded(recoded(TABLE, "taken", no, yes), "offer", no, yes);
    assertThat(fit(ESTIMATES_ONLY, coded).warnings())
        .singleElement()
        .asString()
        .contains('"' + no + "\" of the treatment \"taken\" counts as treated", "wrong sign");
    TailModel told = fit(ESTIMATES_ONLY.withTreatedValue(yes), coded);
    assertThat(told.warnings()).isEmpty();
    assertThat(estimates(told)).containsExactly(estimates(PLAIN));
  }

  @Test
  void predictsForNumbersOtherThanZeroAndOne() {
    Table coded = TABLE.with(column("taken", ROWS, i -> 1 + 4 * TABLE.numbers("taken")[i]));
    assertThat(predictions(fit(ESTIMATES_ONLY, coded), coded))
        .containsExactly(predictions(PLAIN, TABLE));
  }

  @Test
  void warnsWhenItMustGuessTheTreatedValueAndCanBeTold() {
    Table coded = recoded(recoded(TABLE, "taken", "usual", "new"), "offer", "B", "A");
    assertThat(fit(ESTIMATES_ONLY, coded).warnings())
        .singleElement()
        .asString()
        .contains("\"usual\"", "set the treated value");
    TailModel told = fit(ESTIMATES_ONLY.withTreatedValue("NEW"), coded);
    assertThat(told.warnings()).isEmpty();
    assertThat(estimates(told)).containsExactly(estimates(PLAIN));
  }

  @ParameterizedTest
  @CsvSource({"Treatment as usual,CBT", "Active control,Drug"})
  void takesNoPhraseForAYesJustBecauseItStartsAsOne(String zero, String one) {
    Table coded = recoded(recoded(TABLE, "taken", zero, one), "offer", zero, one);
    assertThat(fit(ESTIMATES_ONLY, coded).warnings())
        .anyMatch(warning -> warning.contains("set the treated value"));
  }

  @ParameterizedTest
  @CsvSource({"taken,treatment", "offer,instrument"})
  void refusesOneValueOrThree(String name, String purpose) {
    assertRefused(TABLE.with(column(name, ROWS, i -> i % 3)), purpose, name, "\"0\", \"1\", \"2\"");
    assertRefused(TABLE.with(column(name, ROWS, i -> 1)), purpose, name, "1 value");
  }

  @Test
  void turnsAReversedInstrumentRoundAndSaysSo() {
    TailModel model = fit(ESTIMATES_ONLY, recoded(TABLE, "offer", "1", "0"));
    assertThat(model.warnings()).isEmpty();
    assertThat(model.messages()).anyMatch(note -> note.summary().contains("\"offer\" is reversed"));
    assertThat(estimates(model)).containsExactly(estimates(PLAIN));
  }

  @Test
  void stopsAtAWeakInstrument() {
    SplittableRandom random = new SplittableRandom(2);
    Table noise = TABLE.with(column("offer", ROWS, i -> random.nextInt(2)));
    assertRefused(noise, "\"offer\" is too weak", "the offer itself");
  }

  @Test
  void refusesAnInstrumentThatMovesNothingOrThatAFeatureRepeats() {
    Table idle =
        TABLE
            .keep(List.of("y"))
            .with(column("taken", ROWS, i -> i % 2))
            .with(column("offer", ROWS, i -> i % 4 < 2 ? 1 : 0));
    assertRefused(idle, "by 0.0 percentage points");
    assertRefused(TABLE.with(TABLE.column("offer").renamed("arm")), "determine the instrument");
  }

  @Test
  void perfectComplianceGivesTheAsTreatedEstimates() {
    TailModel model = fit(ESTIMATES_ONLY, TABLE.with(TABLE.column("offer").renamed("taken")));
    assertThat(notes(model, "Complier share")).containsExactly("1");
    double[] estimates = estimates(model);
    assertThat(Arrays.copyOfRange(estimates, 0, 8))
        .containsExactly(Arrays.copyOfRange(estimates, 8, 16), within(1e-9));
  }

  @Test
  void acceptsTheTreatmentAmongTheFeatures() {
    FitOptions options = Textbook.of("y").withFeatures(List.of("x", "taken", "x1"));
    assertThat(estimates(Results.fit(ESTIMATES_ONLY, options, TABLE)))
        .containsExactly(estimates(PLAIN));
  }

  @Test
  void warnsWhenAnInstrumentSetAsRandomisedIsNot() {
    assertThat(fit(ESTIMATES_ONLY.withRandomised(true), Trials.simulate(2_000, 4, 3)).warnings())
        .anyMatch(warning -> warning.contains("the features predict it"));
  }

  @Test
  void warnsWhenTheWeightsLeaveOutAFeatureThatMovesTheInstrument() {
    Table table = Trials.simulate(2_000, 2, 3);
    assertThat(fit(ESTIMATES_ONLY.withWeightFeatures(List.of("x")), table).warnings())
        .singleElement()
        .asString()
        .contains("not among the weight features");
    assertThat(fit(ESTIMATES_ONLY.withWeightFeatures(List.of("x", "X1")), table).warnings())
        .isEmpty();
  }

  @Test
  void warnsWhereTheInstrumentWasNeverInDoubt() {
    double[] offer = TABLE.numbers("offer");
    Table table = TABLE.with(column("site", ROWS, i -> offer[i] == 1 && i < ROWS / 2 ? 1 : 0));
    assertThat(fit(ESTIMATES_ONLY.withWeightFeatures(List.of("site")), table).warnings())
        .anyMatch(warning -> warning.contains("one value of the instrument"));
  }

  @ParameterizedTest
  @CsvSource({"1e-300", "1e300"})
  void survivesAnyBandwidth(double bandwidth) {
    for (List<String> features : List.of(List.<String>of(), List.of("x"))) {
      ComplierLearner learner =
          ESTIMATES_ONLY.withBandwidth(bandwidth).withWeightFeatures(features);
      assertThat(fit(learner, TABLE).warnings()).anyMatch(w -> w.startsWith("The bandwidth"));
    }
  }

  private static TailModel fit(ComplierLearner learner, Table table) {
    return Results.fit(learner, Textbook.of("y"), table);
  }

  private static void assertRefused(Table table, String... parts) {
    assertThatThrownBy(() -> fit(ESTIMATES_ONLY, table))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }

  private static Table recoded(Table table, String name, String zero, String one) {
    return table.with(
        TextColumn.of(
            name, Arrays.stream(table.numbers(name)).mapToObj(v -> v == 1 ? one : zero).toList()));
  }

  private static double[] estimates(TailModel model) {
    return model.fits().get(0).coefficients().stream().mapToDouble(Coefficient::estimate).toArray();
  }

  private static double[] predictions(TailModel model, Table table) {
    return predict(model, table).numbers("Expected shortfall 0.25 (y)");
  }
}
