package org.extremereg.plugin.backtest;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.extremereg.core.backtest.BacktestPlan;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.text.Typing;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.plugin.node.ShownView;
import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.node.TailNodeModel;
import org.extremereg.plugin.table.Specs;
import org.extremereg.plugin.table.TableReader;
import org.extremereg.plugin.table.TableWriter;
import org.extremereg.report.View;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;

/** Reads the forecasts and the actual values, and hands out one table and its chart. */
abstract class ComparingNodeModel extends TailNodeModel<BacktestSettings> {
  /** What a node made of the forecasts. */
  record Outcome(Table table, View view, List<Message> warnings, Map<String, Object> variables) {}

  ComparingNodeModel(TailNodeFactory<BacktestSettings> factory) {
    super(factory);
  }

  abstract BacktestPlan planFor(Schema schema);

  abstract Schema outputOf(BacktestPlan plan);

  abstract Map<String, Object> placeholders(BacktestPlan plan);

  abstract Outcome compare(Table table, Execution execution);

  @Override
  protected final List<PortObjectSpec> plan(PortObjectSpec[] inputs) {
    Schema schema = Specs.schema((DataTableSpec) inputs[0]);
    List<Message> guessed = settings().completeFrom(schema);
    BacktestPlan plan = planFor(schema);
    warn(guessed, plan.messages());
    if (settings().variables) {
      push(placeholders(plan));
    }
    return List.of(Specs.of(outputOf(plan)), settings().spec());
  }

  @Override
  protected final List<PortObject> run(PortObject[] inputs, ExecutionContext context)
      throws CanceledExecutionException, IOException {
    BufferedDataTable input = (BufferedDataTable) inputs[0];
    Execution execution = execution(settings().threads, context);
    Schema schema = Specs.schema(input.getDataTableSpec());
    BacktestPlan plan = planFor(schema);
    List<String> group = Stream.ofNullable(plan.group()).toList();
    Execution reading = execution.phase("Reading the table", 0, 0.2);
    Table raw = TableReader.readAll(input, plan.columnsToLoad(), group, reading);
    Typing typing =
        Typing.of(raw, plan.actual(), plan.valueColumns(plan.forecasts()), group, execution);
    // Refuses text that has proved to hold no numbers, and shows one of its cells.
    planFor(typing.schema(schema));
    Table table = typing.apply(raw);
    Outcome outcome = compare(table, execution.phase("Comparing with the actual values", 0.2, 0.9));
    execution.phase("Drawing", 0.9, 1);
    show(ShownView.of(outcome.view(), input, row -> row, execution));
    warn(typing.messages(), outcome.warnings());
    if (settings().variables) {
      push(outcome.variables());
    }
    return List.of(
        TableWriter.write(outcome.table(), context), settings().draw(outcome.view(), context));
  }
}
