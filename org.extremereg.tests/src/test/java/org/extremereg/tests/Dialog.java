package org.extremereg.tests;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.extremereg.tests.flow.Node;

/** Reads the JSON Forms document that KNIME's dialog draws. */
record Dialog(JsonNode json) {
  /** The widgets that edit a setting. */
  List<JsonNode> controls() {
    return elements(json.get("ui_schema"))
        .filter(element -> element.has("scope"))
        .filter(element -> element.path("type").asText().equals("Control"))
        .toList();
  }

  /** The keys of the widgets that are drawn before the advanced settings are shown. */
  List<String> basicKeys() {
    return json.at("/ui_schema/elements")
        .valueStream()
        .filter(section -> !section.at("/options/isAdvanced").asBoolean())
        .flatMap(Dialog::elements)
        .filter(controls()::contains)
        .filter(control -> !control.at("/options/isAdvanced").asBoolean())
        .map(Dialog::key)
        .toList();
  }

  /** The sections and widgets, in the order in which they are drawn. */
  static Stream<JsonNode> elements(JsonNode layout) {
    return layout
        .path("elements")
        .valueStream()
        .flatMap(element -> Stream.concat(Stream.of(element), elements(element)));
  }

  /** Whether the setting is a list of rows, each with widgets of its own. */
  boolean hasRows(String key) {
    return control(key).at("/options/detail").isArray();
  }

  JsonNode control(String key) {
    return controls().stream()
        .filter(control -> key(control).equals(key))
        .findFirst()
        .orElseThrow();
  }

  static String key(JsonNode scoped) {
    return scoped.get("scope").asText().replaceFirst("#/properties/(model|view)/properties/", "");
  }

  JsonNode schema(String key) {
    return json.at("/schema/properties/" + Node.root(json) + "/properties/" + key);
  }

  JsonNode value(String key) {
    return json.at("/data/" + Node.root(json) + "/" + key);
  }

  List<String> titles() {
    return controls().stream()
        .map(Dialog::key)
        .map(key -> schema(key).path("title").asText())
        .toList();
  }

  /** The values that a drop-down, list or switch offers. */
  List<String> choices(String key) {
    return json.path("initialUpdates")
        .valueStream()
        .filter(update -> update.has("scope") && key(update).equals(key))
        .filter(update -> update.path("providedOptionName").asText().equals("possibleValues"))
        .findFirst()
        .map(update -> update.at("/values/0/value").valueStream().map(c -> c.get("id").asText()))
        .orElseGet(() -> schema(key).findValuesAsText("const").stream())
        .toList();
  }

  /** Whether the setting's effect, if it has one, shows it for the dialog's present values. */
  boolean shows(String key) {
    JsonNode rule = control(key).path("rule");
    return rule.isMissingNode()
        || holds(rule.get("condition")) == rule.get("effect").asText().equals("SHOW");
  }

  private boolean holds(JsonNode condition) {
    Stream<JsonNode> parts = condition.path("conditions").valueStream();
    return switch (condition.path("type").asText()) {
      case "AND" -> parts.allMatch(this::holds);
      case "OR" -> parts.anyMatch(this::holds);
      default -> matches(value(key(condition)), condition.get("schema"));
    };
  }

  private static boolean matches(JsonNode value, JsonNode schema) {
    if (schema.has("not")) {
      return !matches(value, schema.get("not"));
    }
    if (schema.has("oneOf")) {
      return schema.get("oneOf").valueStream().anyMatch(one -> matches(value, one));
    }
    return schema.has("pattern")
        ? value.asText().matches(schema.get("pattern").asText())
        : schema.required("const").equals(value);
  }
}
