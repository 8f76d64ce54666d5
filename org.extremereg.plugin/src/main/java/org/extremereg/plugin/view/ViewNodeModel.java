package org.extremereg.plugin.view;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Monitor;
import org.extremereg.plugin.node.ImageSettings;
import org.extremereg.plugin.node.ShownView;
import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.node.TailNodeModel;
import org.extremereg.plugin.webui.PageView;
import org.extremereg.plugin.webui.WebUi;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;

/** A node that only draws: on execution, and as a preview while its dialog is being changed. */
abstract class ViewNodeModel<S extends ImageSettings> extends TailNodeModel<S> {
  private static final JsonMapper JSON =
      JsonMapper.builder().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES).build();

  ViewNodeModel(TailNodeFactory<S> factory) {
    super(factory);
  }

  abstract ShownView draw(S settings, PortObject[] inputs, Execution execution);

  @Override
  protected final List<PortObject> run(PortObject[] inputs, ExecutionContext context)
      throws IOException {
    ShownView drawn = draw(settings(), inputs, execution("", context));
    show(drawn);
    return List.of(settings().draw(drawn.view(), context));
  }

  @Override
  protected final PageView.Source viewSource() {
    PageView.Source source = super.viewSource();
    return new PageView.Source(
        source.html(), source.initialData(), json -> preview(json).toString());
  }

  /**
   * Changes nothing in the node. An open dialog sends its settings unchanged too, which costs no
   * drawing.
   */
  private ObjectNode preview(String json) {
    try {
      ShownView executed = shown();
      PortObject[] inputs = WebUi.inputs();
      if (executed == null || Arrays.asList(inputs).contains(null)) {
        return refusal("Execute the node to see its view.");
      }
      S proposed = JSON.readValue(json, settingsClass());
      boolean changed = !JSON.valueToTree(proposed).equals(JSON.valueToTree(settings()));
      ShownView drawn = changed ? draw(proposed, inputs, Execution.of(0, Monitor.NONE)) : executed;
      return drawn.data().put("html", drawn.view().previewHtml()).put("changed", changed);
    } catch (InputException e) {
      return refusal(String.valueOf(e.getMessage()));
    } catch (JsonProcessingException e) {
      return refusal("A setting has no valid value. Correct it in the dialog.");
    } catch (OutOfMemoryError e) {
      return refusal(String.valueOf(Limits.outOfMemory("This preview", e).getMessage()));
    }
  }

  private static ObjectNode refusal(String problem) {
    return JSON.createObjectNode().put("problem", problem).put("changed", true);
  }
}
