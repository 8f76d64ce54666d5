package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.extremereg.tests.bridge.Sheet.Type.DOUBLE;
import static org.extremereg.tests.bridge.Sheet.Type.STRING;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.examples.Example;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@NeedsKnime
class PredictorTest extends InWorkflow {
  private static final String QUANTILE = "Quantile 0.9 (y)";
  private static final Sheet TRAINING =
      Tables.plain(300).with("c", STRING, row -> List.of("a", "b", "c").get(row % 3));

  private Node predict(Node learner, Sheet table) throws Exception {
    return flow.add(Kind.PREDICT, learner, flow.source(table)).run();
  }

  private Node learner(Map<String, ?> settings) throws Exception {
    return Twin.of(flow, Kind.SHORTFALL, TRAINING, settings).isFitted().learner();
  }

  @Test
  void keepsRowIdsAndCellsAndMakesNamesUnique() throws Exception {
    Sheet table = TRAINING.with(QUANTILE, STRING, row -> "taken");
    Sheet output = predict(learner(Map.of()), table).table(0);
    assertThat(output.rowIds()).isEqualTo(table.rowIds());
    assertThat(output.columns().subList(0, table.columns().size())).isEqualTo(table.columns());
    assertThat(output.names()).filteredOn(name -> name.startsWith(QUANTILE)).hasSizeGreaterThan(1);
  }

  @Test
  void needsNeitherTheTargetNorTheOrderNorEveryCategory() throws Exception {
    Node learner = learner(Map.of());
    Sheet whole = predict(learner, TRAINING).table(0);
    Sheet some = predict(learner, TRAINING.select("c", "x").pick(100, row -> 3 * row + 2)).table(0);
    assertThat(some.cells(QUANTILE)).isEqualTo(whole.pick(100, row -> 3 * row + 2).cells(QUANTILE));
    assertThat(predict(learner, TRAINING.head(0)).table(0).names()).isEqualTo(whole.names());
  }

  /** The node scores 65,536 rows at a time. */
  @Test
  void longTableIsScoredLikeItsRows() throws Exception {
    Node learner = learner(Map.of());
    List<Object> each = predict(learner, TRAINING).table(0).cells(QUANTILE);
    Sheet table = TRAINING.select("x", "c").pick(66_000, row -> row % 300);
    Sheet output = predict(learner, table).table(0);
    assertThat(output.rowIds()).isEqualTo(table.rowIds());
    assertThat(output.cells(QUANTILE))
        .isEqualTo(Collections.nCopies(220, each).stream().flatMap(List::stream).toList());
  }

  @Test
  void absentFeatureIsNamedBeforeItRuns() throws Exception {
    Node predictor = flow.add(Kind.PREDICT, learner(Map.of()), flow.source(TRAINING.select("x")));
    assertThat(predictor.status().configured()).isFalse();
    assertThat(predictor.status().message()).contains("\"c\"");
  }

  @Test
  void unseenGroupOrUnderStraightLinesCategoryIsMissingWithItsReason() throws Exception {
    Sheet table = TRAINING.head(3).with("c", STRING, row -> row == 0 ? "a" : "new");
    for (Map<String, ?> settings : List.of(Map.of("shape", "LINEAR"), Map.of("group", "c"))) {
      assertUnscoredAfterFirst(predict(learner(settings), table), QUANTILE, "\"c\"");
    }
  }

  @Test
  void byDefaultAnUnseenCategoryOrAGapIsPredictedWithANoteAndNoWarning() throws Exception {
    Sheet table =
        TRAINING
            .head(2)
            .with("c", STRING, row -> row == 0 ? "a" : "new")
            .with("x", DOUBLE, row -> row == 0 ? Sheet.MISSING : (Object) 5.0);
    Node predictor = predict(learner(Map.of()), table);
    assertThat(predictor.table(0).cells(QUANTILE)).allMatch(Double.class::isInstance);
    assertThat(predictor.table(0).cells("Prediction note")).allMatch(String.class::isInstance);
    assertThat(predictor.status().message()).isEmpty();
  }

  @Test
  void rowOutsideACurvesDataIsMissingWithItsReason() throws Exception {
    Node learner = Twin.of(flow, Kind.EXTREMILE, Tables.plain(300)).learner();
    Node predictor = predict(learner, Sheet.ofRows(3).with("x", DOUBLE, row -> 5.0 + 100 * row));
    assertUnscoredAfterFirst(predictor, "Extremile 0.9 (y)", "outside");
  }

  private static void assertUnscoredAfterFirst(Node predictor, String column, String cause) {
    List<Object> cells = predictor.table(0).cells(column);
    assertThat(cells.get(0)).isInstanceOf(Double.class);
    assertThat(cells.subList(1, 3))
        .allMatch(
            cell -> cell instanceof Sheet.Missing missing && missing.reason().contains(cause));
    assertThat(predictor.status().message()).hasLineCount(1).contains("2 ");
  }

  @Test
  void crossingLinesArePutInOrderWithoutAWarning() throws Exception {
    Node learner =
        Twin.straight(flow, Kind.QUANTILE, Tables.plain(300), Map.of("levels", "0.1, 0.9"))
            .learner();
    Node predictor = predict(learner, Sheet.ofRows(2).with("x", DOUBLE, row -> -50.0 - row));
    Sheet output = predictor.table(0);
    assertThat(output.number("Quantile 0.1 (y)", 0)).isLessThan(output.number(QUANTILE, 0));
    assertThat(predictor.status().message()).isEmpty();
  }

  /** The examples have more rows than the predictor holds at a time, but for Engel's. */
  @ParameterizedTest
  @EnumSource
  void streamsToTheSameResult(Example example) throws Exception {
    Node data = flow.example(example.dataSet());
    Node learner = example.learner(data);
    Node plain = flow.add(Kind.PREDICT, learner, data);
    Node streamed = flow.add(Kind.PREDICT, learner, data);
    // A component only has the outputs that something is connected to.
    flow.add(Kind.BACKTEST, streamed);
    Node component = streamed.streamed().run();
    assertThat(component.table(0)).isEqualTo(plain.table(0));
  }

  @Test
  void treatsATrainingRowAsAnyOtherAndNamesValuesBeyondTheirRange() throws Exception {
    Sheet table =
        TRAINING
            .head(3)
            .with("x", DOUBLE, row -> row == 0 ? TRAINING.number("x", 0) : row == 1 ? 5 : 50);
    Sheet output = predict(learner(Map.of()), table).table(0);
    assertThat(output.names())
        .endsWith("Prediction note", "Training table", "Outside training range");
    assertThat(Set.copyOf(output.cells("Training table")))
        .singleElement()
        .asString()
        .startsWith("table-");
    assertThat(output.cells("Outside training range"))
        .containsExactly(Sheet.MISSING, Sheet.MISSING, "x");
  }
}
