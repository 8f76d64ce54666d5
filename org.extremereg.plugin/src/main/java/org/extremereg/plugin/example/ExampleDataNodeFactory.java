package org.extremereg.plugin.example;

import java.util.List;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.run.Words;
import org.extremereg.plugin.node.NodeInfo;
import org.extremereg.plugin.node.Port;
import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.node.TailNodeModel;
import org.extremereg.plugin.node.Xhtml;
import org.extremereg.plugin.table.Specs;
import org.extremereg.plugin.table.TableWriter;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;

/** Tail Example Data. */
public final class ExampleDataNodeFactory extends TailNodeFactory<ExampleSettings> {
  @Override
  public NodeInfo info() {
    return new NodeInfo(
        "Tail Example Data",
        NodeType.Source,
        "example",
        "Provides a small table to try the tail regression nodes on.",
        "<p>Connect this node to a learner and execute both. The rows are the same on every run.</p>"
            + Xhtml.list(List.of(ExampleData.values()), Words::option, ExampleData::description),
        List.of(),
        List.of(Port.table("Data", "The chosen table. Its last column is the target.")),
        "",
        "sample data, demo, Engel, simulated");
  }

  @Override
  public TailNodeModel<ExampleSettings> createNodeModel() {
    return new TailNodeModel<>(this) {
      @Override
      protected List<PortObjectSpec> plan(PortObjectSpec[] inputs) {
        return List.of(Specs.of(settings().example.table().schema()));
      }

      @Override
      protected List<PortObject> run(PortObject[] inputs, ExecutionContext context)
          throws CanceledExecutionException {
        return List.of(TableWriter.write(settings().example.table(), context));
      }
    };
  }
}
