package org.extremereg.plugin.learner;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.Fitted;
import org.extremereg.core.learn.LargeAnalysis;
import org.extremereg.core.learn.Pipeline;
import org.extremereg.core.learn.Plan;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.ResultTable;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.selfcheck.SelfCheck;
import org.extremereg.plugin.node.ShownView;
import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.port.ModelPortObject;
import org.extremereg.plugin.port.ModelPortSpec;
import org.extremereg.plugin.table.Specs;
import org.extremereg.plugin.table.TablePartitions;
import org.extremereg.plugin.table.TableReader;
import org.extremereg.plugin.table.TableWriter;
import org.extremereg.report.View;
import org.extremereg.report.Views;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;

/**
 * Reads the planned columns, has core fit them, and hands out the model, its tables and its view.
 */
final class LearnerNodeModel<S extends LearnerSettings> extends TargetNodeModel<S> {
  private final boolean withFan;

  LearnerNodeModel(TailNodeFactory<S> factory, boolean withFan) {
    super(factory, withFan);
    this.withFan = withFan;
  }

  /** The tables that follow the model's port. */
  static List<ResultTable> tables(Method method, boolean withFan) {
    return withFan
        ? Stream.concat(method.tables().stream(), Stream.of(ResultTable.FAN)).toList()
        : method.tables();
  }

  @Override
  protected List<@Nullable PortObjectSpec> plan(PortObjectSpec[] inputs) {
    DataTableSpec table = (DataTableSpec) inputs[0];
    Schema schema = Specs.schema(table);
    List<Message> guessed = settings().completeFrom(schema);
    Plan plan = analysis(table).plan(schema);
    warn(guessed, plan.messages());
    if (settings().variables) {
      push(SelfCheck.placeholders());
    }

    List<@Nullable PortObjectSpec> outputs =
        new ArrayList<>(List.of(ModelPortSpec.of(plan.spec(), table)));
    for (ResultTable result : tables(plan.spec().method(), withFan)) {
      outputs.add(announced(result, plan.spec(), table).map(Specs::of).orElse(null));
    }
    return outputs;
  }

  /**
   * A curve table has a column for its feature. Unless that was named, whole numbers may turn out
   * to be an ID and a string to hold numbers, so then the columns are not known beforehand.
   */
  private Optional<Schema> announced(ResultTable result, ModelSpec spec, DataTableSpec table) {
    boolean open =
        Features.named(settings().features()).isEmpty()
            && !result
                .schema(spec.withFeatures(List.of(ColumnSpec.number(spec.target()))))
                .equals(result.schema(spec.withFeatures(List.of())))
            && mayChange(spec, table);
    return open ? Optional.empty() : Optional.of(result.schema(spec));
  }

  /** The curves follow the first usable column of numbers. */
  private static boolean mayChange(ModelSpec spec, DataTableSpec table) {
    return table.stream()
        .filter(
            column ->
                !column.getName().equals(spec.target()) && !column.getName().equals(spec.group()))
        .filter(
            column ->
                spec.featureNames().contains(column.getName())
                    || (Specs.mayHoldNumbers(column)
                        && Specs.typeOf(column).equals(Optional.of(ColumnType.TEXT))))
        .findFirst()
        .filter(
            column -> !spec.featureNames().contains(column.getName()) || Specs.mayBeWhole(column))
        .isPresent();
  }

  /** KNIME would put a remark of its own in place of the warning that explains the change. */
  private void requireAsAnnounced(TailModel model, ModelSpec planned, DataTableSpec table) {
    for (ResultTable result : planned.method().tables()) {
      if (announced(result, planned, table)
          .filter(schema -> !schema.equals(result.schema(model.spec())))
          .isPresent()) {
        throw new InputException(
            Message.stop("%s cannot be used.", Words.list(planned.featureNames()))
                .withDetail("%s", String.join(" ", model.warnings()))
                .withRemedy("Exclude it in %s.", Words.setting("Features")));
      }
    }
  }

  @Override
  protected List<PortObject> run(PortObject[] inputs, ExecutionContext context)
      throws CanceledExecutionException {
    BufferedDataTable input = (BufferedDataTable) inputs[0];
    Execution execution = execution(settings().threads, context);
    DataTableSpec table = input.getDataTableSpec();
    Analysis analysis = analysis(table);
    ModelSpec planned = analysis.plan(Specs.schema(table)).spec();
    Fitted fitted = fit(input, analysis, planned, execution);
    TailModel model = withUnits(fitted, table);
    requireAsAnnounced(model, planned, table);
    Execution drawing = execution.phase("Preparing the view", 0.95, 1);
    View view = Views.report(model, fitted.rows(), drawing);
    IntUnaryOperator sourceRow = fitted.sourceRow();
    show(sourceRow == null ? ShownView.of(view) : ShownView.of(view, input, sourceRow, drawing));

    ModelPortSpec spec = ModelPortSpec.of(model.spec(), table);
    List<PortObject> outputs = new ArrayList<>(List.of(new ModelPortObject(model, spec)));
    for (ResultTable result : tables(model.spec().method(), withFan)) {
      outputs.add(TableWriter.write(result.of(model), context));
    }
    warn(model.messages());
    if (settings().variables) {
      push(SelfCheck.variables(model));
    }
    return outputs;
  }

  /** Core sees durations only as numbers. */
  private static TailModel withUnits(Fitted fitted, DataTableSpec table) {
    TailModel model = fitted.model();
    List<Message> messages = new ArrayList<>(Specs.units(table, fitted.rows().schema().names()));
    messages.addAll(model.messages());
    return new TailModel(
        model.spec(),
        model.settings(),
        model.fits(),
        model.comparisons(),
        messages,
        model.digest());
  }

  private Analysis analysis(DataTableSpec table) {
    S settings = settings();
    settings.requireColumns();
    return new Analysis(settings.learner(), Features.choose(settings, table));
  }

  /** In memory if there is room, and otherwise in passes over the table. */
  private static Fitted fit(
      BufferedDataTable input, Analysis analysis, ModelSpec planned, Execution execution) {
    Schema schema = Specs.schema(input.getDataTableSpec());
    List<String> columns = analysis.columnsToLoad(schema);
    List<String> categorical = new ArrayList<>(TableReader.categoricalColumns(planned));
    Optional.ofNullable(analysis.options().cluster()).ifPresent(categorical::add);
    LargeAnalysis large = LargeAnalysis.of(analysis);
    return large.orElse(
        large.budget().isCrowdedBy(input.size(), columns.size()),
        () -> {
          Execution reading = execution.phase("Reading the table", 0, 0.15);
          return new Pipeline(analysis)
              .run(
                  schema,
                  TableReader.readAll(input, columns, categorical, reading),
                  execution.phase("Fitting", 0.15, 0.95));
        },
        () ->
            large.inPasses(
                new TablePartitions(input, categorical), execution.phase("Fitting", 0, 0.95)));
  }
}
