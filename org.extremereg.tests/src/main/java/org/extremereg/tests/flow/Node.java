package org.extremereg.tests.flow;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.extremereg.tests.bridge.Nodes;
import org.extremereg.tests.bridge.Sheet;

/** A node in an open workflow. Settings are named by their keys in the dialog's data. */
public record Node(Flow flow, String id, int output) {
  private static final ObjectMapper JSON = new ObjectMapper();

  public Node(Flow flow, String id) {
    this(flow, id, 0);
  }

  /** The same node, but feeding the nodes that are added after it from its second output. */
  public Node second() {
    return new Node(flow, id, 1);
  }

  public Node set(String key, Object value) throws IOException {
    return set(Map.of(key, value));
  }

  public Node set(Map<String, ?> settings) throws IOException {
    return accepted(offer(settings));
  }

  /**
   * Opens the dialog, enters the values and presses OK. A list given for a column filter becomes
   * its included columns, with unknown columns excluded.
   *
   * @return the reason if the dialog refuses
   */
  public Optional<String> offer(Map<String, ?> settings) throws IOException {
    ObjectNode dialog = dialog();
    ObjectNode values = dialog.withObject("/data/" + root(dialog));
    settings.forEach(
        (key, value) -> {
          if (values.required(key).has("manualFilter") && value instanceof List) {
            ObjectNode filter = values.withObject("/" + key + "/manualFilter");
            filter.set("manuallySelected", json(value));
            filter.put("includeUnknownColumns", false).putArray("manuallyDeselected");
          } else {
            values.set(key, json(value));
          }
        });
    return apply(dialog);
  }

  public static JsonNode json(Object value) {
    return JSON.valueToTree(value);
  }

  /** Lets a flow variable drive the setting. */
  public Node control(String key, String variable) throws IOException {
    ObjectNode dialog = dialog();
    dialog
        .withObject("/flowVariableSettings")
        .putObject(root(dialog) + "." + key)
        .put("controllingFlowVariableName", variable);
    return accepted(apply(dialog));
  }

  /** All that the dialog gets when it opens: data, schema, ui_schema and initialUpdates. */
  public ObjectNode dialog() throws IOException {
    JsonNode answer = JSON.readTree(nodes().openDialog(id));
    if (!(answer.get("result") instanceof ObjectNode result)) {
      throw new IllegalStateException("The dialog did not open: " + answer);
    }
    return result;
  }

  public JsonNode settings() throws IOException {
    ObjectNode dialog = dialog();
    return dialog.at("/data/" + root(dialog));
  }

  /** Where a dialog keeps its values: under "view" if they are previewed. */
  public static String root(JsonNode dialog) {
    return dialog.path("data").has("view") ? "view" : "model";
  }

  /** Picks a file for a reader, relative to a place such as "knime.workflow" if one is named. */
  public Node choose(String relativeTo, String path) throws IOException {
    ObjectNode file = settings().get("file").deepCopy();
    file.withObject("/path")
        .put("path", path)
        .put("fsCategory", relativeTo.isEmpty() ? "LOCAL" : "RELATIVE")
        .putObject("context")
        .put("fsSpecifier", relativeTo);
    return set("file", file);
  }

  /** Where KNIME's CSV Reader keeps these settings differs from version to version. */
  Node readCsv(Path file, char delimiter) throws IOException {
    ObjectNode dialog = dialog();
    JsonNode data = dialog.get("data");
    ((ObjectNode) data.findParent("fsCategory"))
        .put("path", file.toString())
        .put("fsCategory", "LOCAL");
    ((ObjectNode) data.findParent("columnDelimiter"))
        .put("columnDelimiter", String.valueOf(delimiter));
    return accepted(apply(dialog));
  }

  private Optional<String> apply(ObjectNode dialog) throws IOException {
    String request = dialog.retain("data", "flowVariableSettings").toString();
    JsonNode answer = JSON.readTree(nodes().applyDialog(id, request));
    return answer.path("isApplied").asBoolean()
        ? Optional.empty()
        : Optional.of(answer.path("error").asText());
  }

  private Node accepted(Optional<String> refusal) {
    if (refusal.isPresent()) {
      throw new IllegalStateException("The dialog refused: " + refusal.get());
    }
    return this;
  }

  /** Executes the workflow, and fails unless this node ends up executed. */
  public Node run() throws InterruptedException {
    flow.run();
    if (!status().executed()) {
      throw new IllegalStateException(
          "Not executed: " + status() + "\n" + flow.knime().platform().drainErrors());
    }
    return this;
  }

  public Node addPort(String name) {
    flow.knime().workflows().addPort(id, name);
    return this;
  }

  public void reset() {
    flow.knime().workflows().reset(id);
  }

  public void cancel() {
    flow.knime().workflows().cancel(id);
  }

  public Node copy() {
    return new Node(flow, flow.knime().workflows().copy(id));
  }

  /** Moves this node into a streamed component, and returns the component. */
  public Node streamed() {
    return new Node(flow, flow.knime().workflows().stream(id));
  }

  public Nodes.Status status() {
    return nodes().status(id);
  }

  public Nodes.Description description() {
    return nodes().describe(id);
  }

  public Sheet table(int port) {
    return nodes().table(id, port);
  }

  public Sheet announced(int port) {
    return nodes().announced(id, port);
  }

  public Map<String, String> variables() {
    return nodes().variables(id);
  }

  public Node place(int x, int y, String label) {
    flow.knime().workflows().place(id, x, y, label);
    return this;
  }

  public byte[] png(int port) {
    return nodes().png(id, port);
  }

  public byte[] pmml() throws IOException {
    return nodes().pmml(id, 0);
  }

  public String view() throws IOException {
    return nodes().view(id);
  }

  public String portView(int port) throws IOException {
    return nodes().portView(id, port);
  }

  private Nodes nodes() {
    return flow.knime().nodes();
  }
}
