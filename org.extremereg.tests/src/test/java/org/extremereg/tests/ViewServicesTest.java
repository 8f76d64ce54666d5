package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.extremereg.tests.bridge.Nodes;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.examples.Example;
import org.extremereg.tests.examples.WorkflowArchive;
import org.extremereg.tests.flow.Flow;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.extremereg.tests.launch.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** KNIME's side of data apps, reports, selection, previews and SVG images. */
@NeedsKnime
class ViewServicesTest extends InWorkflow {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern FIGURE =
      Pattern.compile("<script type=\"application/json\">(.*?)</script>");

  @ParameterizedTest
  @EnumSource
  void everyViewCanGoIntoAReportButANewLearnersIsHidden(Kind kind) throws Exception {
    Node node = flow.add(kind);
    boolean hasView = node.description().hasView();
    assertThat(!hasView || nodes().canBeUsedInReport(node.id())).isTrue();
    boolean hidden = Kind.learners().contains(kind) || kind == Kind.EFFECT;
    assertThat(nodes().inDataApp(node.id())).isEqualTo(hasView && !hidden);
    if (hidden) {
      assertThat(nodes().inDataApp(node.set("hideInWizard", false).id())).isTrue();
    }
  }

  @Test
  void aReleasedWorkflowKeepsItsLearnerOnShowAndPreviews() throws Exception {
    Path file = Checkout.releases().resolve("1.0.0/quantile.knwf");
    try (Flow released =
        Flow.open(knime, WorkflowArchive.unpack(file, knime.newFolder("released")))) {
      Node learner = released.find(Kind.QUANTILE).get(0);
      assertThat(nodes().inDataApp(learner.id())).isTrue();
      assertThat(ids(learner)).as("row IDs, which it did not store").isEmpty();
      assertThat(nodes().inDataApp(learner.set("seed", 2).id())).as("after its dialog").isTrue();
    }
    try (Flow released =
        Flow.open(knime, WorkflowArchive.unpack(file, knime.newFolder("released")))) {
      assertThat(
              preview(released.find(Kind.CURVE_VIEW).get(0), Map.of("scale", "LOG"))
                  .path("html")
                  .asText())
          .contains("\"LOG\"");
    }
  }

  @Test
  void aSelectionReachesEveryViewOfTheRowsButNoResultTable() throws Exception {
    Node data = flow.example("ECONOMY");
    Node learner = Example.TIMESERIES.learner(data);
    Node curves = flow.add(Kind.CURVE_VIEW, learner, data);
    Node predictor = flow.add(Kind.PREDICT, learner, data);
    Node forecaster =
        flow.add(Kind.FORECAST, data).set(Map.of("target", "growth", "input", "RETURNS"));
    Node backtest =
        flow.add(Kind.BACKTEST, predictor).set(Map.of("actual", "growth", "order", "month")).run();

    nodes().select(curves.id(), List.of("Row1"));
    nodes().select(backtest.id(), List.of("Row2"));
    for (Node view : List.of(learner, curves, backtest, forecaster)) {
      assertThat(nodes().selectedInView(view.id())).containsExactlyInAnyOrder("Row1", "Row2");
    }
    for (Node rows : List.of(data, predictor, forecaster)) {
      assertThat(nodes().selectedAtPort(rows.id(), 0)).containsExactlyInAnyOrder("Row1", "Row2");
    }
    assertThat(nodes().selectedAtPort(learner.id(), 1)).isEmpty();
    assertThat(nodes().selectedAtPort(backtest.id(), 0)).isEmpty();
    assertThat(nodes().selectedAtPort(forecaster.id(), 1)).isEmpty();
  }

  /**
   * Counted rows are repeated and those of count 0 dropped, so the learner's rows are not the
   * table's.
   */
  @Test
  void eachMarkCarriesTheIdOfItsRowAlsoAfterReopening() throws Exception {
    Node rows = flow.partition(flow.example("STAYS"), false).second();
    Node learner = Example.SHORTFALL.learner(rows);
    Node curves = flow.add(Kind.CURVE_VIEW, learner, rows);
    Node backtest =
        flow.add(Kind.BACKTEST, flow.add(Kind.PREDICT, learner, rows)).set("actual", "cost").run();
    for (Node node : List.of(learner, curves, backtest)) {
      assertMarksShow(node.view(), ids(node), rows.table(1), "cost");
    }
    JsonNode ids = ids(curves);
    flow.save();
    flow.close();
    flow = Flow.open(knime, flow.folder());
    assertThat(ids(flow.find(Kind.CURVE_VIEW).get(0))).isEqualTo(ids);

    Sheet counted = Tables.plain(200).with("n", Sheet.Type.INT, row -> row % 3);
    Node counting =
        flow.add(Kind.QUANTILE, flow.source(counted))
            .set(Map.of("target", "y", "counts", "n"))
            .run();
    assertMarksShow(counting.view(), ids(counting), counted, "y");
  }

  @Test
  void aPreviewIsWhatExecutingGivesAndChangesNothing() throws Exception {
    Node data = flow.example("STAYS");
    Node learner = Example.SHORTFALL.learner(data);
    Node coefficients = flow.add(Kind.COEFFICIENT_VIEW, learner);
    Node curves = flow.add(Kind.CURVE_VIEW, learner, data).run();
    Map<Node, Map<String, ?>> changes =
        Map.of(
            curves,
            Map.of("feature", "ward", "bands", false),
            coefficients,
            Map.of("variables", List.of("age")));

    assertThat(preview(curves, Map.of("feature", "absent")).path("problem").asText())
        .contains("absent");
    for (var change : changes.entrySet()) {
      Node node = change.getKey();
      String page = node.view();
      assertThat(Node.root(node.dialog())).as("what keeps the view on show").isEqualTo("view");
      assertThat(preview(node, Map.of()).required("changed").asBoolean()).isFalse();
      JsonNode preview = preview(node, change.getValue());
      assertThat(preview.required("changed").asBoolean()).isTrue();
      assertThat(page.contains(preview.required("html").asText())).isFalse();
      Snapshot.assertSameText("the executed view", node.view(), page);

      assertThat(node.set(change.getValue()).status().executed())
          .as("with a stale image")
          .isFalse();
      assertThat(node.run().view().contains(preview.required("html").asText())).isTrue();
      assertThat(ids(node)).isEqualTo(preview.get("ids"));
    }
  }

  @Test
  void aFlowVariableStillSetsAViewsFeature() throws Exception {
    knime.workflows().setVariable(flow.id(), "along", "age");
    Node data = flow.example("STAYS");
    Node curves =
        flow.add(Kind.CURVE_VIEW, Example.SHORTFALL.learner(data), data)
            .control("feature", "along");
    assertThat(curves.run().view().contains("cost by age")).isTrue();
    assertThat(
            curves
                .dialog()
                .at("/flowVariableSettings/view.feature/controllingFlowVariableName")
                .asText())
        .isEqualTo("along");
    assertThat(preview(curves, Map.of()).required("changed").asBoolean()).isFalse();
  }

  @Test
  void anSvgImageIsKnimesOwnKindAndIsStored() throws Exception {
    assumeTrue(nodes().hasSvgSupport(), "This KNIME lacks KNIME SVG Support");
    Node data = flow.example("ECONOMY");
    Node learner = Example.TIMESERIES.learner(data);
    Map<String, ?> svg = Map.of("format", "SVG", "width", 700, "height", 500);
    Node backtest =
        flow.add(Kind.BACKTEST, flow.add(Kind.PREDICT, learner, data))
            .set("actual", "growth")
            .set(svg);
    Node curves = flow.add(Kind.CURVE_VIEW, learner, data).set(svg);
    knime.platform().drainErrors();

    assertThat(nodes().textImage(curves.run().id(), 0))
        .startsWith("SVG 700 x 500")
        .contains("growth over time");
    assertThat(nodes().textImage(backtest.id(), 1)).contains("Exceedances of growth");
    flow.save();
    flow.close();
    flow = Flow.open(knime, flow.folder());
    assertThat(nodes().textImage(flow.find(Kind.CURVE_VIEW).get(0).id(), 0))
        .startsWith("SVG 700 x 500");
    assertThat(knime.platform().drainErrors()).isEmpty();
  }

  @Test
  void withoutSvgSupportTheNodeNamesWhatToInstall() throws Exception {
    assumeTrue(!nodes().hasSvgSupport(), "This KNIME has KNIME SVG Support");
    Node view = flow.add(Kind.COEFFICIENT_VIEW, Example.QUANTILE.learner(flow.example("ENGEL")));
    assertThat(view.set("format", "SVG").status().message()).contains("KNIME SVG Support");
    assertThat(view.set("format", "PNG").run().png(0)).isNotEmpty();
  }

  private static void assertMarksShow(String page, JsonNode ids, Sheet table, String target)
      throws IOException {
    Matcher figure = FIGURE.matcher(page);
    assertThat(figure.find()).isTrue();
    List<JsonNode> marks = JSON.readTree(figure.group(1)).findParents("rows");
    assertThat(marks).isNotEmpty();
    for (JsonNode points : marks) {
      assertThat(
              points
                  .get("rows")
                  .valueStream()
                  .map(
                      row ->
                          table.number(
                              target, table.rowIds().indexOf(ids.required(row.asText()).asText()))))
          .isEqualTo(points.get("y").valueStream().map(JsonNode::asDouble).toList());
    }
  }

  private JsonNode ids(Node node) throws IOException {
    return JSON.readTree(nodes().openView(node.id())).requiredAt("/result/ids");
  }

  /** Asks as the page does when the dialog shares its values. */
  private JsonNode preview(Node node, Map<String, ?> changes) throws IOException {
    ObjectNode values = node.settings().deepCopy();
    changes.forEach((key, value) -> values.set(key, Node.json(value)));
    Map<String, ?> call =
        Map.of(
            "jsonrpc", "2.0", "id", 1, "method", "preview", "params", List.of(values.toString()));
    return JSON.readTree(
        JSON.readTree(nodes().askView(node.id(), JSON.writeValueAsString(call)))
            .required("result")
            .asText());
  }

  private Nodes nodes() {
    return knime.nodes();
  }
}
