package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.extremereg.tests.bridge.Sheet.Type.BOOLEAN;
import static org.extremereg.tests.bridge.Sheet.Type.DOUBLE;
import static org.extremereg.tests.bridge.Sheet.Type.INT;
import static org.extremereg.tests.bridge.Sheet.Type.STRING;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Tail Effect Analysis. Every {@link Twin} also equals the command line. */
@NeedsKnime
class EffectTest extends InWorkflow {
  private static final Sheet TRIAL =
      Tables.trial(Tables.plain(900))
          .with("arm", STRING, row -> List.of("a", "b", "control").get(row % 3))
          .with("site", INT, row -> row / 450)
          .with("school", INT, row -> row % 61);

  private Twin run(Sheet table, Map<String, ?> settings) throws Exception {
    return Twin.of(flow, Kind.EFFECT, table, settings);
  }

  static Stream<Map<String, ?>> tablesAndPageAreTheCommands() {
    return Stream.of(
        Map.of(),
        Map.of("assignment", "RANDOMISED", "detect", "-10%", "power", "0.8"),
        Map.of("assignment", "OBSERVED", "features", List.of("x"), "weights", "x"),
        Map.of("assignment", "INSTRUMENT", "instrument", "z", "randomised", true),
        Map.of("assignment", "INSTRUMENT", "instrument", "z", "features", List.of("x")),
        Map.of("treatment", "arm", "control", "b", "levels", "0.2, 0.5", "tail", "LOWER"),
        Map.of("features", List.of("x", "school"), "nominal", List.of("school")),
        Map.of("group", "site", "cluster", "school", "confidence", 0.9, "seed", 4));
  }

  @ParameterizedTest
  @MethodSource
  void tablesAndPageAreTheCommands(Map<String, ?> settings) throws Exception {
    knime.platform().drainErrors();
    Twin twin = run(TRIAL, settings).isFitted();
    Snapshot.assertShowsTheSame(twin.learner().view(), twin.command().file("report.html"));
    // KNIME logs an error here if a table differs from the spec that was announced for it.
    assertThat(knime.platform().drainErrors()).isEmpty();
  }

  @Test
  void treatmentMayBeOfAnyType() throws Exception {
    List<Object> expected = run(TRIAL, Map.of()).learner().table(0).cells("Effect");
    for (Sheet coded :
        List.of(
            TRIAL.with("d", STRING, row -> TRIAL.number("d", row) == 1 ? "yes" : "no"),
            TRIAL.with("d", BOOLEAN, row -> TRIAL.number("d", row) == 1),
            TRIAL.with("d", DOUBLE, row -> TRIAL.number("d", row)))) {
      assertThat(run(coded, Map.of()).learner().table(0).cells("Effect")).isEqualTo(expected);
    }
  }

  /** As KNIME's CSV Reader leaves numbers with an NA among them. */
  @Test
  void targetAndFeatureMayBeNumbersInStrings() throws Exception {
    Sheet table =
        TRIAL
            .with("y", STRING, row -> row == 3 ? "NA" : Double.toString(TRIAL.number("y", row)))
            .with("x", STRING, row -> row == 4 ? "NA" : Double.toString(TRIAL.number("x", row)));
    run(table, Map.of("features", List.of("x"))).warns("\"y\"");
  }

  @Test
  void hardInputsGetTheCommandsMessages() throws Exception {
    run(TRIAL, Map.of("treatment", "dose")).isRefused("\"dose\"");
    run(TRIAL, Map.of("control", "placebo")).isRefused("placebo");
    run(TRIAL, Map.of("treatment", "x")).isRefused("\"x\"");
    run(TRIAL, Map.of("detect", "some")).isRefused("some");
    run(TRIAL, Map.of("levels", "95")).isRefused("0.95");
    run(TRIAL.head(0), Map.of()).isRefused("row");
    run(TRIAL.with("d", INT, row -> 1), Map.of()).isRefused("\"d\"");
    run(TRIAL.with("d", INT, row -> row < 5 ? 1 : 0), Map.of()).isRefused("5 usable rows");
    run(TRIAL.with("d", INT, row -> row < 7 ? Sheet.MISSING : (Object) (row % 2)), Map.of())
        .warns("7 ", "\"d\"");
  }

  @Test
  void asksForTheTreatmentAndTheInstrumentBeforeItRuns() throws Exception {
    Node node = flow.add(Kind.EFFECT, flow.source(TRIAL)).set("target", "y");
    assertThat(node.status().configured()).isFalse();
    assertThat(node.status().message()).contains("treatment");
    node.set(Map.of("treatment", "d", "assignment", "INSTRUMENT"));
    assertThat(node.status().configured()).isFalse();
    assertThat(node.status().message()).contains("instrument");
  }

  @Test
  void dialogOffersTheArmsAndOnlyOtherColumnsAsFeatures() throws Exception {
    Node node =
        flow.add(Kind.EFFECT, flow.source(TRIAL).run())
            .set(Map.of("target", "y", "treatment", "arm"));
    var dialog = new Dialog(node.dialog());
    assertThat(dialog.choices("control")).containsExactly("<auto>", "a", "b", "control");
    assertThat(dialog.choices("features")).contains("x").doesNotContain("y", "arm");
  }

  @Test
  void flowVariablesSetTheQuestionAndAHiddenInstrumentDoesNotCount() throws Exception {
    knime.workflows().setVariable(flow.id(), "how", "RANDOMISED");
    knime.workflows().setVariable(flow.id(), "size", "10%");
    Node node =
        flow.add(Kind.EFFECT, flow.source(TRIAL))
            .set(Twin.settings(Kind.EFFECT))
            .set("instrument", "z")
            .control("assignment", "how")
            .control("detect", "size")
            .run();
    run(TRIAL, Map.of("assignment", "RANDOMISED", "detect", "10%"))
        .command()
        .assertSameTables(Kind.EFFECT, node);
  }
}
