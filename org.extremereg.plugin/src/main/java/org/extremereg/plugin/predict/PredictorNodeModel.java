package org.extremereg.plugin.predict;

import java.util.List;
import org.extremereg.core.run.Message;
import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.node.TailNodeModel;
import org.extremereg.plugin.port.ModelPortObject;
import org.extremereg.plugin.port.ModelPortSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.streamable.InputPortRole;
import org.knime.core.node.streamable.PartitionInfo;
import org.knime.core.node.streamable.PortInput;
import org.knime.core.node.streamable.PortObjectInput;
import org.knime.core.node.streamable.PortOutput;
import org.knime.core.node.streamable.RowInput;
import org.knime.core.node.streamable.RowOutput;
import org.knime.core.node.streamable.StreamableOperator;

/** Appends a model's predictions to a table or a stream. */
final class PredictorNodeModel extends TailNodeModel<PredictorSettings> {
  PredictorNodeModel(TailNodeFactory<PredictorSettings> factory) {
    super(factory);
  }

  @Override
  protected boolean passesRowsOn(int port) {
    return true;
  }

  @Override
  protected List<PortObjectSpec> plan(PortObjectSpec[] inputs) {
    DataTableSpec table = (DataTableSpec) inputs[1];
    return List.of(
        new DataTableSpec(
            table, Scoring.addedColumns(((ModelPortSpec) inputs[0]).model(), table, settings())));
  }

  @Override
  protected List<PortObject> run(PortObject[] inputs, ExecutionContext context)
      throws CanceledExecutionException {
    BufferedDataTable table = (BufferedDataTable) inputs[1];
    Scoring scoring = scoring(inputs[0], table.getDataTableSpec());
    BufferedDataTable output =
        scoring.append(table, context, execution(settings().threads, context));
    warn(scoring.warnings());
    return List.of(output);
  }

  /** Not distributed, so that the warning counts all the rows. */
  @Override
  public InputPortRole[] getInputPortRoles() {
    return new InputPortRole[] {
      InputPortRole.NONDISTRIBUTED_NONSTREAMABLE, InputPortRole.NONDISTRIBUTED_STREAMABLE
    };
  }

  @Override
  public StreamableOperator createStreamableOperator(
      PartitionInfo partition, PortObjectSpec[] specs) {
    return new StreamableOperator() {
      @Override
      public void runFinal(PortInput[] inputs, PortOutput[] outputs, ExecutionContext context)
          throws Exception {
        warn(guarded(() -> stream(inputs, (RowOutput) outputs[0], context)));
      }
    };
  }

  private List<Message> stream(PortInput[] inputs, RowOutput output, ExecutionContext context)
      throws InterruptedException, CanceledExecutionException {
    RowInput rows = (RowInput) inputs[1];
    try {
      Scoring scoring =
          scoring(((PortObjectInput) inputs[0]).getPortObject(), rows.getDataTableSpec());
      scoring.stream(rows, output, context, execution(settings().threads, context));
      return scoring.warnings();
    } finally {
      rows.close();
    }
  }

  private Scoring scoring(PortObject model, DataTableSpec table) {
    return new Scoring(((ModelPortObject) model).model(), table, settings());
  }
}
