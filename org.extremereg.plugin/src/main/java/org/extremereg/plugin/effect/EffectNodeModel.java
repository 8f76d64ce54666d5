package org.extremereg.plugin.effect;

import java.util.List;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.effect.EffectPlan;
import org.extremereg.core.effect.EffectResult;
import org.extremereg.core.effect.TailEffect;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.plugin.learner.TargetNodeModel;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.ShownView;
import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.table.Specs;
import org.extremereg.plugin.table.TableReader;
import org.extremereg.plugin.table.TableWriter;
import org.extremereg.report.Views;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;

/** Runs core's analysis of effects, and hands out its tables and its page. */
final class EffectNodeModel extends TargetNodeModel<EffectSettings> {
  EffectNodeModel(TailNodeFactory<EffectSettings> factory) {
    super(factory, false);
  }

  @Override
  protected List<PortObjectSpec> plan(PortObjectSpec[] inputs) {
    Schema schema = Specs.schema((DataTableSpec) inputs[0]);
    List<Message> guessed = settings().completeFrom(schema);
    settings().requireColumns();
    EffectPlan plan = settings().analysis().plan(schema);
    warn(guessed, plan.messages());
    return List.of(
        Specs.of(plan.effectsSchema()),
        Specs.of(plan.summarySchema()),
        Specs.of(plan.balanceSchema()));
  }

  @Override
  protected List<PortObject> run(PortObject[] inputs, ExecutionContext context)
      throws CanceledExecutionException {
    BufferedDataTable input = (BufferedDataTable) inputs[0];
    Execution execution = execution(settings().threads, context);
    Schema schema = Specs.schema(input.getDataTableSpec());
    TailEffect analysis = settings().analysis();
    EffectPlan plan = analysis.plan(schema);
    List<String> labels = Choices.listed(new String[] {settings().group, settings().cluster});
    Table table =
        TableReader.readAll(
            input, plan.columns(), labels, execution.phase("Reading the table", 0, 0.15));
    EffectResult result =
        analysis.run(schema, table, execution.phase("Estimating the effects", 0.15, 1));
    show(ShownView.of(Views.effects(result)));
    warn(result.messages());
    return List.of(
        TableWriter.write(result.effects(), context),
        TableWriter.write(result.summary(), context),
        TableWriter.write(result.balance(), context));
  }
}
