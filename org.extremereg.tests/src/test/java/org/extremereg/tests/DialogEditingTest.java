package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.List;
import java.util.Map;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a dialog does between opening and applying. */
@NeedsKnime
class DialogEditingTest extends InWorkflow {
  /** An ID that is stored as doubles comes before the two features. */
  private Node policies() throws Exception {
    Sheet table =
        Tables.plain(600)
            .with("policy id", Sheet.Type.DOUBLE, row -> 100_000.0 + row)
            .with("z", Sheet.Type.DOUBLE, row -> Math.sin(row));
    return flow.source(table.select("policy id", "x", "z", "y")).run();
  }

  @ParameterizedTest
  @EnumSource(names = {"EXTREMILE", "EXTRAPOLATE"})
  void aCurveDialogIncludesJustTheColumnThatWasFitted(Kind kind) throws Exception {
    Node learner = flow.add(kind, policies());
    Sheet untouched = learner.run().table(1);
    assertThat(untouched.names()).contains("x").doesNotContain("policy id", "z");

    var dialog = new OpenDialog(learner);
    assertThat(dialog.included()).containsExactly("x");
    assertThat(dialog.apply().announced(1).names()).isEqualTo(untouched.names());
    assertThat(learner.run().table(1)).isEqualTo(untouched);
  }

  @Test
  void aCurveDialogKeepsChosenColumnsUntilOneBecomesTheTarget() throws Exception {
    Node learner = flow.add(Kind.EXTRAPOLATE, policies()).set("features", List.of("x", "z"));
    var dialog = new OpenDialog(learner);
    assertThat(dialog.included()).containsExactly("x", "z");
    assertThat(dialog.enter("target", "x").included()).containsExactly("z");
    assertThat(dialog.enter("target", "z").included()).containsExactly("x");
  }

  @Test
  void aCurveDialogWarnsOfIncludedColumnsThatWouldNotBeFitted() throws Exception {
    var dialog = new OpenDialog(flow.add(Kind.EXTREMILE, policies()));
    assertThat(dialog.include(true, "x", "z").messages()).contains("Only \"x\" is fitted");
    assertThat(dialog.include(false, "x", "z").messages()).contains("at most 1 feature");
    assertThat(dialog.include(false, "z").messages()).isEmpty();
  }

  @Test
  void levelsAndHypothesesAreReadAsTheyAreTyped() throws Exception {
    var dialog = new OpenDialog(flow.add(Kind.QUANTILE, flow.example("STAYS").run()));
    assertThat(dialog.enter("levels", "0.9").messages()).contains("highest 10%");
    assertThat(dialog.enter("levels", "90").messages()).contains("Did you mean 0.9?");
    assertThat(dialog.enter("hypotheses", "age=severity").messages()).contains("equals that of");
    // Which category the automatic shape takes for the baseline, only the fit can tell.
    assertThat(dialog.enter("hypotheses", "ward=cardiology=1").messages()).endsWith(" is 1.");
    assertThat(dialog.enter("shape", "LINEAR").messages()).contains("cannot be");
    dialog.enter("baseline", List.of(Map.of("feature", "ward", "category", "surgery")));
    assertThat(dialog.enter("hypotheses", "ward=cardiology=1").messages()).endsWith(" is 1.");
  }

  @ParameterizedTest
  @EnumSource
  void everyChainOfUpdatesEnds(Kind kind) throws Exception {
    assertThatCode(new OpenDialog(flow.add(kind))::touchAll).doesNotThrowAnyException();
  }

  @Test
  void theTargetsOwnPastBringsALagAndWarnsWithoutOne() throws Exception {
    var dialog = new OpenDialog(flow.add(Kind.TIMESERIES, flow.example("ECONOMY")));
    assertThat(dialog.enter("lagTarget", true).value("lag").asInt()).isEqualTo(1);
    assertThat(dialog.messages()).isEmpty();
    assertThat(dialog.enter("lag", 0).messages()).contains("needs a lag");
    assertThat(dialog.enter("lagTarget", false).messages()).isEmpty();
  }

  @Test
  void aDateIsOfferedAsAFeatureToTheAutomaticShapeOrAsCategories() throws Exception {
    assertThat(
            new Dialog(flow.add(Kind.QUANTILE, flow.example("ECONOMY")).dialog())
                .choices("features"))
        .containsExactly("month", "stress");
    Node learner = flow.add(Kind.TIMESERIES, flow.example("ECONOMY"));
    var dialog = new Dialog(learner.dialog());
    assertThat(dialog.choices("features")).containsExactly("stress");
    assertThat(dialog.choices("nominal")).containsExactly("month", "stress");
    assertThat(new Dialog(learner.set("nominal", List.of("month")).dialog()).choices("features"))
        .containsExactly("month", "stress");
  }

  @Test
  void aTypedNumberIsStoredAsANumberThatAFlowVariableCanSet() throws Exception {
    Node learner = flow.add(Kind.EXTREMILE, flow.example("SKINFOLD"));
    assertThat(learner.settings().get("bandwidth").asText()).isEmpty();
    assertThat(learner.offer(Map.of("bandwidth", "wide")).orElseThrow())
        .contains("wide", "Bandwidth");
    assertThat(learner.offer(Map.of("confidence", "1.1")).orElseThrow()).contains("1.1");
    assertThat(learner.set("confidence", "90%").settings().get("confidence").asText())
        .isEqualTo("0.9");
    knime.platform().drainErrors();

    knime.workflows().setNumber(flow.id(), "width", 7.5);
    assertThat(learner.control("bandwidth", "width").run().table(1).cells("Bandwidth"))
        .containsOnly(7.5);
  }

  @Test
  void aGivenColumnNameOutlastsAChangeOfLevelAndTarget() throws Exception {
    Node data = flow.example("ENGEL");
    Node learner = flow.add(Kind.QUANTILE, data).set("levels", "0.9");
    Node predictor = flow.add(Kind.PREDICT, learner, data);
    List<Object> automatic = predictor.run().table(0).cells("Quantile 0.9 (foodexp)");
    Sheet named = predictor.set("columnName", "Forecast").run().table(0);
    assertThat(named.cells("Forecast")).isEqualTo(automatic);

    learner.set(Map.of("levels", "0.2", "target", "income"));
    assertThat(predictor.announced(0).names()).isEqualTo(named.names());
    assertThat(predictor.run().table(0).names()).isEqualTo(named.names());
  }
}
