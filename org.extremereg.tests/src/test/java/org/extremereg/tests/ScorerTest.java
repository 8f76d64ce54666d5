package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@NeedsKnime
class ScorerTest extends InWorkflow {
  private static final String X_PARTITIONER =
      "org.knime.base.node.meta.xvalidation.XValidatePartitionerFactory";
  private static final String X_AGGREGATOR =
      "org.knime.base.node.meta.xvalidation.AggregateOutputNodeFactory";
  private static final String SECOND_MODEL = "Quantile 0.1 (wage) (#1)";

  /** The second part of a split, predicted by a straight model and then by a curved one. */
  private Node twoModels(Node split, Node rows) throws Exception {
    Map<String, Object> settings =
        Map.of(
            "target", "wage", "levels", "0.1", "inference", "NONE", "folds", 0, "shape", "LINEAR");
    Node straight = flow.add(Kind.QUANTILE, split).set(settings);
    Node curved =
        flow.add(Kind.QUANTILE, split)
            .set(settings)
            .set(Map.of("smooth", List.of("experience"), "logTarget", true));
    return flow.add(Kind.PREDICT, curved, flow.add(Kind.PREDICT, straight, rows));
  }

  @Test
  void namesTheBetterModelAfterThePartitionerAsTheCommandDoes() throws Exception {
    Node split = flow.partition(flow.example("WAGES"), false);
    Node forecasts = twoModels(split, split.second());
    Node scorer = flow.add(Kind.SCORE, forecasts);
    Sheet announced = scorer.announced(0);

    assertThat(scorer.run().variables())
        .containsEntry("score_best", SECOND_MODEL)
        .containsEntry("score_decisive", "true");
    assertThat(scorer.table(0).cells("Rows")).containsExactly(900.0, 900.0);
    assertThat(scorer.table(0).head(0)).isEqualTo(announced);
    Command command =
        Command.of(
                knime, Kind.SCORE, Map.of("target", "wage"), Command.csv(knime, forecasts.table(0)))
            .succeeded();
    command.assertSame("scores.csv", scorer.table(0));
    assertThat(command.warnings()).isEmpty();
    Snapshot.assertShowsTheSame(scorer.view(), command.file("report.html"));
  }

  @Test
  void scoresEveryRowOnceAfterCrossValidation() throws Exception {
    Node folds = flow.add(X_PARTITIONER, flow.example("WAGES"));
    Node scorer =
        flow.add(Kind.SCORE, flow.add(X_AGGREGATOR, twoModels(folds, folds.second())))
            .set("actual", "wage")
            .run();
    assertThat(scorer.table(0).cells("Rows")).containsExactly(3000.0, 3000.0);
    assertThat(scorer.variables()).containsEntry("score_best", SECOND_MODEL);
    assertThat(scorer.status().message()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"SCORE", "BACKTEST"})
  void warnsOfTrainingRows(Kind kind) throws Exception {
    Node data = flow.example("WAGES");
    assertThat(flow.add(kind, twoModels(data, data)).set("actual", "wage").run().status().message())
        .contains("fitted to this very table");
  }

  @ParameterizedTest
  @CsvSource({"SCORE, scores.csv", "BACKTEST, tests.csv"})
  void comparesColumnsFromAnySourceByGroup(Kind kind, String file) throws Exception {
    Sheet plain = Tables.plain(400);
    Sheet table =
        plain
            .with("desk", Sheet.Type.INT, row -> row % 2)
            .with("a", Sheet.Type.DOUBLE, row -> 1.9 * (2 + plain.number("x", row)))
            .with("ea", Sheet.Type.DOUBLE, row -> 2.5 * (2 + plain.number("x", row)))
            .with("b", Sheet.Type.DOUBLE, row -> 15.0)
            .with("eb", Sheet.Type.DOUBLE, row -> 20.0);
    Map<String, Object> shared =
        Map.of("actual", "y", "levels", "0.9", "group", "desk", "horizon", 2);
    Node node =
        flow.add(kind, flow.source(table))
            .set(shared)
            .set(
                Map.of(
                    "quantile",
                    "a",
                    "shortfall",
                    "ea",
                    "rivals",
                    List.of(Map.of("quantile", "b", "shortfall", "eb"))))
            .run();

    assertThat(node.table(0).cells("Forecast")).contains("a", "b");
    Command.of(
            knime, kind, shared, Command.csv(knime, table), "--quantile=a,b", "--shortfall=ea,eb")
        .succeeded()
        .assertSame(file, node.table(0));
  }
}
