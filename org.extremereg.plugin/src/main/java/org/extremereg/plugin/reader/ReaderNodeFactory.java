package org.extremereg.plugin.reader;

import java.util.List;
import java.util.Set;
import org.extremereg.core.model.TailModel;
import org.extremereg.plugin.node.NodeInfo;
import org.extremereg.plugin.node.Port;
import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.node.TailNodeModel;
import org.extremereg.plugin.port.ModelPortObject;
import org.extremereg.plugin.port.ModelPortSpec;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;

/** The Tail Model Reader. */
public final class ReaderNodeFactory extends TailNodeFactory<ReaderSettings> {
  @Override
  public NodeInfo info() {
    return new NodeInfo(
        "Tail Model Reader",
        NodeType.Source,
        "reader",
        "Reads a model.json that was fitted on the command line or on Spark.",
        """
        <p>Use this node when the model was fitted outside KNIME, as for a table that lives in Spark. \
        Connect it where a learner's model would go: to the Tail Regression Predictor, the two view \
        nodes or Tail Model to PMML. Click its output port to see the model's report.</p>
        <p>The node repeats the warnings of the fit. It refuses a file that is cut short, was edited, or \
        comes from a newer ExtremeReg. Once executed, the workflow keeps its own copy of the model; \
        reset the node to read the file again.</p>\
        """,
        List.of(),
        List.of(
            Port.model(
                "The model in the file, for the Tail Regression Predictor and the view nodes.")),
        "",
        "import, load, open, model.json, JSON, Spark, command line, deploy");
  }

  @Override
  public TailNodeModel<ReaderSettings> createNodeModel() {
    return new TailNodeModel<>(this) {
      @Override
      protected List<PortObjectSpec> plan(PortObjectSpec[] inputs) {
        return List.of(read().getSpec());
      }

      @Override
      protected List<PortObject> run(PortObject[] inputs, ExecutionContext context) {
        ModelPortObject port = read();
        warn(port.model().messages());
        return List.of(port);
      }

      /** A file does not say which of its text features were boolean columns. */
      private ModelPortObject read() {
        TailModel model = ModelFile.read(settings().location());
        return new ModelPortObject(model, new ModelPortSpec(model.spec(), Set.of()));
      }
    };
  }
}
