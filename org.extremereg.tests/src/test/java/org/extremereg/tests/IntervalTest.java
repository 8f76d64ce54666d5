package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.IntStream;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.examples.Example;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the Prediction Interval Learner has beyond that of every learner. */
@NeedsKnime
class IntervalTest extends InWorkflow {
  private static final Sheet PLAIN = Tables.plain(600);

  private Node learner() throws Exception {
    return flow.add(Kind.INTERVAL, flow.source(PLAIN)).set("target", "y");
  }

  @Test
  void basicViewIsTargetFeaturesAndRange() throws Exception {
    assertThat(new Dialog(learner().dialog()).basicKeys())
        .containsExactly("target", "features", "range");
  }

  @Test
  void rangeFromAFlowVariableIsTheCommandsThreeLevels() throws Exception {
    knime.workflows().setVariable(flow.id(), "range", "80%");
    Node learner = learner().control("range", "range").run();
    Command.of(
            knime,
            Kind.INTERVAL,
            Map.of("target", "y", "levels", "0.1, 0.5, 0.9"),
            Command.csv(knime, PLAIN))
        .succeeded()
        .assertSameTables(Kind.INTERVAL, learner);

    knime.workflows().setVariable(flow.id(), "range", "150%");
    flow.run();
    assertThat(learner.status().executed()).isFalse();
    assertThat(learner.status().message()).contains("range", "impossible");
  }

  @Test
  void hintFollowsTheRange() throws Exception {
    var dialog = new OpenDialog(learner());
    assertThat(dialog.enter("range", "80%").messages()).contains("10% of outcomes below");
    assertThat(dialog.enter("range", "wide").messages()).contains("wide");
    assertThat(dialog.enter("levels", "0.9, 0.99").messages()).contains("0.9, 0.99");
  }

  @Test
  void predictorGivesOtherLevelsAsTheCommandDoesStreamedOrNot() throws Exception {
    Twin fit = Twin.of(flow, Kind.INTERVAL, PLAIN).isFitted();
    Node rows = flow.source(PLAIN);
    Map<String, ?> settings = Map.of("levels", "0.25, 0.999");
    Node plain = flow.add(Kind.PREDICT, fit.learner(), rows).set(settings);
    Sheet announced = plain.announced(0);
    Node streamed = flow.add(Kind.PREDICT, fit.learner(), rows).set(settings);
    flow.add(Kind.BACKTEST, streamed);

    assertThat(streamed.streamed().run().table(0)).isEqualTo(plain.table(0));
    assertThat(plain.table(0).head(0)).isEqualTo(announced);
    assertThat(announced.names()).contains("Quantile 0.999 (y)").doesNotContain("Quantile 0.9 (y)");
    Command.of(
            knime,
            Kind.PREDICT,
            settings,
            fit.command().out().toString(),
            Command.csv(knime, PLAIN))
        .succeeded()
        .assertSame("predictions.csv", plain.table(0));
  }

  @Test
  void otherModelsRefuseLevelsBeforeAnythingRuns() throws Exception {
    Node rows = flow.source(PLAIN);
    Node predictor =
        flow.add(Kind.PREDICT, flow.add(Kind.QUANTILE, rows), rows).set("levels", "0.8");
    assertThat(predictor.status().configured()).isFalse();
    assertThat(predictor.status().message()).contains("\"Levels\"");
  }

  @ParameterizedTest
  @CsvSource({"PMML, PMML", "COEFFICIENT_VIEW, coefficients"})
  void nodesThatNeedEquationsRefuseBeforeAnythingRuns(Kind kind, String word) throws Exception {
    Node node = flow.add(kind, learner());
    assertThat(node.status().configured()).isFalse();
    assertThat(node.status().message()).contains(word);
  }

  @Test
  void scorerCountsHowOftenTheExamplesRangeHeld() throws Exception {
    Example.INTERVAL.build(flow);
    Node scorer = flow.find(Kind.SCORE).get(0);
    Sheet announced = scorer.announced(0);
    Sheet scores = scorer.run().table(0);
    Sheet rows = flow.find(Kind.PREDICT).get(0).table(0);
    long held =
        IntStream.range(0, rows.rows())
            .filter(row -> rows.number("cost", row) >= rows.number("Quantile 0.05 (cost)", row))
            .filter(row -> rows.number("cost", row) <= rows.number("Quantile 0.95 (cost)", row))
            .count();

    assertThat(scores.head(0)).isEqualTo(announced);
    assertThat(scores.number("Coverage", scores.rows() - 1))
        .isCloseTo((double) held / rows.rows(), within(1e-12));
    assertThat(rows.names()).contains("Chance above 7000 (cost)");
    Command.of(knime, Kind.SCORE, Map.of("target", "cost"), Command.csv(knime, rows))
        .succeeded()
        .assertSame("scores.csv", scores);
  }
}
