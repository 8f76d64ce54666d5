package org.extremereg.plugin.forecast;

import java.util.List;
import java.util.stream.Stream;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.text.Typing;
import org.extremereg.core.forecast.ForecastPlan;
import org.extremereg.core.forecast.ForecastResult;
import org.extremereg.core.forecast.RiskForecaster;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.plugin.node.ShownView;
import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.node.TailNodeModel;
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

/** Runs core's forecaster, and hands out its tables, its page and its flow variables. */
final class ForecasterNodeModel extends TailNodeModel<ForecasterSettings> {
  ForecasterNodeModel(TailNodeFactory<ForecasterSettings> factory) {
    super(factory);
  }

  @Override
  protected boolean passesRowsOn(int port) {
    return port == 0;
  }

  @Override
  protected List<PortObjectSpec> plan(PortObjectSpec[] inputs) {
    DataTableSpec table = (DataTableSpec) inputs[0];
    Schema schema = Specs.schema(table);
    List<Message> guessed = settings().completeFrom(schema);
    ForecastPlan plan = settings().forecaster().plan(schema);
    warn(guessed, plan.messages());
    if (settings().variables) {
      push(ForecastResult.placeholders(plan));
    }
    return List.of(
        ForecastRows.spec(table, plan),
        Specs.of(plan.scoresSchema()),
        Specs.of(plan.testsSchema()),
        Specs.of(plan.summarySchema()));
  }

  @Override
  protected List<PortObject> run(PortObject[] inputs, ExecutionContext context)
      throws CanceledExecutionException {
    BufferedDataTable input = (BufferedDataTable) inputs[0];
    Execution execution = execution(settings().threads, context);
    Schema schema = Specs.schema(input.getDataTableSpec());
    ForecastPlan asked = settings().forecaster().plan(schema);
    List<String> group = Stream.ofNullable(asked.group()).toList();
    Execution reading = execution.phase("Reading the table", 0, 0.1);
    Table raw = TableReader.readAll(input, asked.columnsToLoad(), group, reading);
    List<String> numbers =
        Stream.concat(Stream.of(asked.options().target()), asked.options().features().stream())
            .toList();
    Typing typing = Typing.of(raw, numbers, group, execution);
    ForecastPlan plan = settings().forecaster().plan(typing.schema(schema));
    Table table = typing.apply(raw);
    ForecastResult result =
        RiskForecaster.run(plan, table, execution.phase("Forecasting", 0.1, 0.85));
    BufferedDataTable forecasts =
        ForecastRows.write(
            input, plan, result, context, execution.phase("Writing the forecasts", 0.85, 1));
    show(ShownView.of(Views.forecast(result), input, row -> row, execution));
    warn(typing.messages(), result.messages());
    if (settings().variables) {
      push(result.variables());
    }
    return List.of(
        forecasts,
        TableWriter.write(result.scores(), context),
        TableWriter.write(result.tests(), context),
        TableWriter.write(result.summary(), context));
  }
}
