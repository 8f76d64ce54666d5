package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.examples.Example;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@NeedsKnime
class DialogTest extends InWorkflow {
  /** A node of the kind with inputs that suit it. */
  private Node connected(Kind kind) throws Exception {
    boolean learns = Kind.learners().contains(kind);
    Example example =
        learns
            ? Example.valueOf(kind.name())
            : kind == Kind.BACKTEST ? Example.TIMESERIES : Example.SHORTFALL;
    if (kind == Kind.FORECAST) {
      return flow.add(kind, flow.example("PRICES"));
    }
    if (kind == Kind.PORTFOLIO) {
      return flow.add(kind, flow.example("SHARES"), flow.example("HOLDINGS"));
    }
    if (kind == Kind.EFFECT) {
      return flow.add(kind, flow.example("TRIAL").run()).set("treatment", "offered");
    }
    if (kind == Kind.EXAMPLE || kind == Kind.READER) {
      return flow.add(kind);
    }
    Node data = flow.example(example.dataSet());
    Node learner = example.learner(data);
    return switch (kind) {
      case PREDICT -> flow.add(kind, learner, data);
      case BACKTEST, SCORE -> flow.add(kind, flow.add(Kind.PREDICT, learner, data));
      // Only a fitted model with groups has groups to offer.
      case CURVE_VIEW -> flow.add(kind, learner.set("group", "ward").run(), data);
      case COEFFICIENT_VIEW, PMML -> flow.add(kind, learner.set("group", "ward").run());
      default -> learner;
    };
  }

  @ParameterizedTest
  @EnumSource
  void everySettingHasADescribedWidget(Kind kind) throws Exception {
    var dialog = new Dialog(connected(kind).dialog());

    assertThat(dialog.controls().stream().map(Dialog::key))
        .containsExactlyInAnyOrderElementsOf(
            dialog.json().at("/data/" + Node.root(dialog.json()))::fieldNames);
    assertThat(dialog.titles()).doesNotHaveDuplicates().noneMatch(String::isBlank);
    assertThat(Dialog.elements(dialog.json().get("ui_schema")))
        .filteredOn(element -> element.path("type").asText().contains("Section"))
        .noneMatch(section -> section.path("label").asText().isBlank());
    for (JsonNode control : dialog.controls()) {
      String key = Dialog.key(control);
      assertThat(dialog.schema(key).path("description").asText()).as(key).isNotBlank();
      // KNIME 5.8.0 to 5.8.2 draw a combo box without its choices.
      assertThat(control.at("/options/format").asText()).as(key).isNotEqualTo("comboBox");
      if (dialog.value(key).isNumber() && !key.equals("seed")) {
        assertThat(control.at("/options/validation").has("min")).as("%s has a bound", key).isTrue();
      }
      if (control.at("/options/format").asText().equals("dropDown")) {
        assertThat(dialog.choices(key)).as(key).contains(dialog.value(key).asText());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyEffectTestsAValueThatCanBeChosen(Kind kind) throws Exception {
    var dialog = new Dialog(connected(kind).dialog());
    for (JsonNode rule : dialog.json().get("ui_schema").findValues("rule")) {
      assertThat(rule.findParents("scope")).isNotEmpty();
      for (JsonNode condition : rule.findParents("scope")) {
        JsonNode schema = dialog.schema(Dialog.key(condition));
        assertThat(schema.isObject()).as("%s", condition).isTrue();
        if (schema.has("oneOf")) {
          assertThat(condition.findValues("const")).isSubsetOf(schema.findValues("const"));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "QUANTILE, replicates, inference, BOOTSTRAP, NID",
    "QUANTILE, penaltyValue, penalty, VALUE, AUTO",
    "QUANTILE, limit, limitColumn, <none>, age",
    "LINEAR_EXTREMILE, order, dependence, AUTO, NONE",
    "SHORTFALL, specification, estimator, JOINT, TWO_STEP",
    "SHORTFALL, delta, estimator, IROCK, HUBER",
    "SHORTFALL, scoreVariance, inference, SCORE, AUTO",
    "SHORTFALL, replicates, inference, BOOTSTRAP, NONE",
    "COMPLIER, replicates, inference, BOOTSTRAP, NONE",
    "LINEAR_EXTREMILE, replicates, inference, BOOTSTRAP, SANDWICH",
    "INTERVAL, range, levels, '', 0.9",
    "EFFECT, instrument, assignment, INSTRUMENT, RANDOMISED",
    "EFFECT, randomised, assignment, INSTRUMENT, OBSERVED",
    "EFFECT, power, detect, 10%, ''",
    "PORTFOLIO, quantity, value, <auto>, shares",
    "PREDICT, above, aboveColumn, <none>, age",
    "PREDICT, below, belowColumn, <none>, age",
    "TIMESERIES, average, horizons, 1-4, ''",
    "TIMESERIES, below, horizons, 1-4, ''",
    "FARTAIL, deductible, deductibleColumn, <none>, age",
    "FARTAIL, layer, tail, AUTO, LOWER",
    "FARTAIL, above, tail, UPPER, LOWER",
    "FARTAIL, below, tail, LOWER, UPPER",
    "FARTAIL, limit, limitColumn, <none>, age"
  })
  void settingShowsOnlyWhereItApplies(
      Kind kind, String key, String cause, String showing, String hiding) throws Exception {
    Node node = connected(kind);
    assertThat(new Dialog(node.set(cause, showing).dialog()).shows(key)).isTrue();
    assertThat(new Dialog(node.set(cause, hiding).dialog()).shows(key)).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void everySettingRoundTrips(Kind kind) throws Exception {
    Node node = connected(kind);
    var dialog = new Dialog(node.dialog());
    JsonNode before = node.settings();
    for (JsonNode control : dialog.controls()) {
      String key = Dialog.key(control);
      Object other = otherValue(dialog, key);
      node.set(key, other);
      JsonNode stored = node.settings().get(key);
      JsonNode kept =
          stored.has("manualFilter") ? stored.at("/manualFilter/manuallySelected") : stored;
      assertThat(kept.equals(DialogTest::compareAsText, Node.json(other)))
          .as("%s is %s", key, kept)
          .isTrue();
      node.set(key, before.get(key));
    }
    assertThat(node.settings()).isEqualTo(before);
  }

  /** The dialog's numbers may be of another class than those that were entered. */
  private static int compareAsText(JsonNode a, JsonNode b) {
    return a.asText().compareTo(b.asText());
  }

  private static Object otherValue(Dialog dialog, String key) {
    JsonNode value = dialog.value(key);
    List<String> choices = dialog.choices(key);
    if (dialog.hasRows(key)) {
      var row = new LinkedHashMap<String, String>();
      dialog
          .schema(key)
          .at("/items/properties")
          .fieldNames()
          .forEachRemaining(name -> row.put(name, name));
      return List.of(row);
    }
    if (key.equals("file")) {
      ObjectNode other = value.deepCopy();
      other
          .withObject("/path")
          .put("fsCategory", "LOCAL")
          .put("path", "/model.json")
          .putObject("context")
          .put("fsToString", "(LOCAL, /model.json)");
      return other;
    }
    if (value.isContainerNode()) {
      return choices.subList(0, 1);
    }
    if (!choices.isEmpty()) {
      return choices.stream()
          .filter(choice -> !choice.equals(value.asText()))
          .findFirst()
          .orElse("other");
    }
    if (value.isNumber()) {
      return value.isIntegralNumber() ? (Object) (value.asInt() + 21) : (Object) 0.3;
    }
    if (dialog.control(key).at("/options/validation/pattern").toString().contains("whole")) {
      return key.equals("window") ? "500" : "21";
    }
    if (key.equals("layer") || key.equals("horizons")) {
      return "2:4";
    }
    return value.isBoolean() ? !value.asBoolean() : "0.75";
  }

  @ParameterizedTest
  @EnumSource
  void opensAndClosesWithoutInput(Kind kind) throws Exception {
    Node node = flow.add(kind);
    JsonNode defaults = node.settings();
    assertThat(node.offer(Map.of())).isEmpty();
    assertThat(node.settings()).isEqualTo(defaults);
  }

  @Test
  void columnsWithAnotherPartAreNotAmongTheFeatures() throws Exception {
    Node complier = connected(Kind.COMPLIER).set("inference", "NONE");
    assertThat(new Dialog(complier.dialog()).choices("features")).containsExactly("age");
    Node series = connected(Kind.TIMESERIES);
    assertThat(new Dialog(series.dialog()).choices("features")).containsExactly("stress");

    // A filter that was filled before their parts were chosen still lists them.
    Sheet expected = complier.run().table(1);
    assertThat(complier.set("features", List.of("age", "offered", "trained")).run().table(1))
        .isEqualTo(expected);
    expected = series.table(1);
    assertThat(series.set("features", List.of("month", "stress")).run().table(1))
        .isEqualTo(expected);
  }

  @Test
  void requiredColumnsComeFirst() throws Exception {
    assertThat(new Dialog(connected(Kind.COMPLIER).dialog()).controls().stream().map(Dialog::key))
        .startsWith("target", "treatment", "instrument");
    assertThat(new Dialog(connected(Kind.TIMESERIES).dialog()).controls().stream().map(Dialog::key))
        .startsWith("target", "order");
  }

  @Test
  void referenceGroupIsPickedFromTheData() throws Exception {
    Sheet table = Tables.plain(60).with("g", Sheet.Type.INT, row -> 10 - row % 3);
    Node learner =
        flow.add(Kind.SHORTFALL, flow.source(table).run()).set(Map.of("target", "y", "group", "g"));
    assertThat(new Dialog(learner.dialog()).choices("reference"))
        .containsExactly("<none>", "8", "9", "10");
  }

  @Test
  void offersOnlyColumnsThatFit() throws Exception {
    var dialog = new Dialog(flow.add(Kind.QUANTILE, flow.example("STAYS").run()).dialog());
    assertThat(dialog.value("target").asText()).isEqualTo("cost");
    assertThat(dialog.choices("target")).containsExactly("age", "severity", "cost");
    assertThat(dialog.choices("features")).containsExactly("age", "severity", "ward", "emergency");
  }

  @ParameterizedTest
  @CsvSource({
    "QUANTILE, 0.75",
    "SHORTFALL, 0.8",
    "TIMESERIES, 0.2",
    "COMPLIER, 0.4",
    "EXTREMILE, 0.8",
    "EXTRAPOLATE, 0.995",
    "FARTAIL, 0.999",
    "LINEAR_EXTREMILE, 0.8"
  })
  void flowVariableSetsTheLevel(Example example, double level) throws Exception {
    knime.workflows().setVariable(flow.id(), "level", Double.toString(level));
    Node learner = example.learner(flow.example(example.dataSet())).control("levels", "level");
    // A tail index has no level.
    assertThat(learner.run().table(1).cells("Level"))
        .filteredOn(Double.class::isInstance)
        .containsOnly(level);
  }

  @Test
  void flowVariablesSetThePenaltyAsTheFlagDoes() throws Exception {
    knime.workflows().setVariable(flow.id(), "who", "VALUE");
    knime.workflows().setNumber(flow.id(), "size", 0.02);
    Map<String, Object> settings =
        Map.of("target", "cost", "levels", "0.9", "shape", "LINEAR", "focus", List.of("age"));
    Node learner = flow.add(Kind.QUANTILE, flow.example("STAYS")).set(settings);
    Sheet plain = learner.run().table(1);
    assertThat(learner.control("penalty", "who").control("penaltyValue", "size").run().table(1))
        .isNotEqualTo(plain);
    Command.of(knime, Kind.QUANTILE, settings, "example:stays", "--penalty=0.02")
        .succeeded()
        .assertSameTables(Kind.QUANTILE, learner);
  }

  @ParameterizedTest
  @CsvSource({"QUANTILE, AUTO FILL SKIP FAIL", "EXTREMILE, AUTO SKIP FAIL", "BACKTEST, SKIP FAIL"})
  void fillingIsOfferedOnlyWhereItCanBeDone(Kind kind, String choices) throws Exception {
    assertThat(new Dialog(flow.add(kind).dialog()).choices("missing"))
        .containsExactly(choices.split(" ", -1));
  }

  @Test
  void flowVariableCannotSlipPastTheChecks() throws Exception {
    knime.workflows().setVariable(flow.id(), "level", "0.9");
    Node learner = Example.QUANTILE.learner(flow.example("ENGEL")).control("levels", "level").run();
    knime.workflows().setVariable(flow.id(), "level", "95");
    flow.run();
    assertThat(learner.status().executed()).isFalse();
    assertThat(learner.status().message()).contains("95", "0.95");
  }
}
