package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The predictor's chances of passing a value or a column, and its cost of a layer. */
@NeedsKnime
class ChanceTest extends InWorkflow {
  private static final Sheet TRAINING = Tables.plain(2_000);

  /** Its promises are strings, as KNIME's CSV Reader leaves numbers with an NA among them. */
  private static final Sheet NEW_ROWS =
      TRAINING
          .pick(1_500, row -> row)
          .with("promise", Sheet.Type.STRING, row -> row == 1 ? "NA" : 20 + row % 30 + ".5");

  @ParameterizedTest
  @EnumSource(names = {"FARTAIL", "INTERVAL"})
  void equalTheCommandsStreamedOrNot(Kind kind) throws Exception {
    Twin fit = Twin.of(flow, kind, TRAINING).isFitted();
    Node rows = flow.source(NEW_ROWS);
    Map<String, ?> settings =
        Map.of("aboveColumn", "promise", "above", "1", "below", "12", "layer", "30:40");
    Node plain = flow.add(Kind.PREDICT, fit.learner(), rows).set(settings);
    Sheet announced = plain.announced(0);
    Node streamed = flow.add(Kind.PREDICT, fit.learner(), rows).set(settings);
    flow.add(Kind.BACKTEST, streamed);
    Node component = streamed.streamed().run();

    Sheet output = plain.table(0);
    assertThat(output.head(0)).isEqualTo(announced);
    assertThat(component.table(0)).isEqualTo(output);
    assertThat(output.cells("Chance above promise (y)").get(1)).isInstanceOf(Sheet.Missing.class);
    assertThat(output.number("Chance above promise (y)", 0)).isBetween(0.0, 1.0);
    Command.of(
            knime,
            Kind.PREDICT,
            Map.of("above", "promise", "below", "12", "layer", "30:40"),
            fit.command().out().toString(),
            Command.csv(knime, NEW_ROWS))
        .succeeded()
        .assertHolds(
            "predictions.csv",
            output.select("Chance above promise (y)", "Chance below 12 (y)", "Layer 30 to 40 (y)"));
  }

  @Test
  void aNumericFlowVariableSetsTheValue() throws Exception {
    knime.workflows().setNumber(flow.id(), "promise", 42.5);
    Node predictor =
        flow.add(
            Kind.PREDICT, Twin.of(flow, Kind.FARTAIL, TRAINING).learner(), flow.source(NEW_ROWS));
    assertThat(predictor.control("above", "promise").run().table(0).names())
        .contains("Chance above 42.5 (y)");
  }

  @Test
  void anotherModelIsRefusedBeforeAnythingRuns() throws Exception {
    Node rows = flow.source(TRAINING);
    Node predictor = flow.add(Kind.PREDICT, flow.add(Kind.QUANTILE, rows), rows).set("above", "30");
    assertThat(predictor.status().configured()).isFalse();
    assertThat(predictor.status().message()).contains("Prediction Interval Learner", "\"Above\"");
  }
}
