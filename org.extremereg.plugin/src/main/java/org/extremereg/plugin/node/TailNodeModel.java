package org.extremereg.plugin.node;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.plugin.table.Specs;
import org.extremereg.plugin.webui.PageView;
import org.extremereg.plugin.webui.WebUi;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.property.hilite.HiLiteHandler;
import org.knime.core.node.workflow.VariableType;

/** The model of every node. It keeps the settings and the view, and reports core's refusals. */
public abstract class TailNodeModel<S extends Settings> extends NodeModel {
  private static final String NO_VIEW =
      "<!DOCTYPE html><html lang=\"en\"><title>No result</title><p>Execute the node to see its view.</p></html>";

  static {
    Limits.runIn(new Limits.Host("knime.ini", TableCache::free));
  }

  private final Class<S> settingsClass;
  private volatile S settings;
  private volatile @Nullable ShownView view;
  private final Map<Integer, HiLiteHandler> ownSelections = new ConcurrentHashMap<>();

  protected TailNodeModel(TailNodeFactory<S> factory) {
    this(factory, false);
  }

  protected TailNodeModel(TailNodeFactory<S> factory, boolean withOptionalPort) {
    super(
        Port.types(factory.info().inputs(), false),
        Port.types(factory.info().outputs(), withOptionalPort));
    this.settingsClass = factory.settingsClass();
    this.settings = WebUi.defaults(settingsClass);
  }

  /**
   * Checks the settings against the inputs, and gives the outputs' specs; null for one that only
   * the data can tell.
   */
  protected abstract List<? extends @Nullable PortObjectSpec> plan(PortObjectSpec[] inputs);

  protected abstract List<PortObject> run(PortObject[] inputs, ExecutionContext context)
      throws Exception;

  protected final S settings() {
    return settings;
  }

  protected final Class<S> settingsClass() {
    return settingsClass;
  }

  protected final void show(ShownView view) {
    this.view = view;
  }

  /** Null until the node is executed. */
  protected final @Nullable ShownView shown() {
    return view;
  }

  /** Whether the output holds the input table's rows under their IDs. */
  protected boolean passesRowsOn(int port) {
    return false;
  }

  /** By default KNIME would take "Row0" of a result table for "Row0" of the input. */
  @Override
  protected final HiLiteHandler getOutHiLiteHandler(int port) {
    return passesRowsOn(port)
        ? super.getOutHiLiteHandler(port)
        : ownSelections.computeIfAbsent(port, any -> new HiLiteHandler());
  }

  /** Sets the node's one warning. */
  protected final void warn(List<Message> messages) {
    KnimeMessages.warning(messages).ifPresent(this::setWarning);
  }

  protected final void warn(List<Message> first, List<Message> then) {
    warn(Stream.concat(first.stream(), then.stream()).toList());
  }

  /** Hands out flow variables, each a boolean, an integer, a double or a string. */
  protected final void push(Map<String, Object> variables) {
    variables.forEach(
        (name, value) -> {
          if (value instanceof Boolean flag) {
            pushFlowVariable(name, VariableType.BooleanType.INSTANCE, flag);
          } else if (value instanceof Integer count) {
            pushFlowVariableInt(name, count);
          } else if (value instanceof Double number) {
            pushFlowVariableDouble(name, number);
          } else {
            pushFlowVariableString(name, value.toString());
          }
        });
  }

  /** Core's threads and progress for this node, from the setting "Threads". */
  protected static Execution execution(String threads, ExecutionMonitor monitor) {
    return Execution.of(TypedNumber.threads(threads), new Progress(monitor));
  }

  /**
   * Runs {@code work}, with core's ways of stopping turned into KNIME's. A stop is one paragraph,
   * since the streaming executor shows only an exception's text.
   */
  protected static <T> T guarded(Callable<T> work) throws Exception {
    try {
      return work.call();
    } catch (CancellationException e) {
      throw new CanceledExecutionException();
    } catch (InputException e) {
      throw new InvalidSettingsException(e.getMessage(), e);
    } catch (OutOfMemoryError e) {
      InputException shortage = Limits.outOfMemory("This node", e);
      throw new InvalidSettingsException(shortage.getMessage(), shortage);
    }
  }

  /** What the node's view is made from. */
  protected PageView.Source viewSource() {
    return new PageView.Source(
        () -> Optional.ofNullable(view).map(shown -> shown.view().knimeHtml()).orElse(NO_VIEW),
        () -> Optional.ofNullable(view).map(shown -> shown.data().toString()).orElse("{}"),
        null);
  }

  @Override
  protected final PortObjectSpec[] configure(PortObjectSpec[] inputs)
      throws InvalidSettingsException {
    try {
      return plan(inputs).toArray(PortObjectSpec[]::new);
    } catch (InputException e) {
      String refusal = String.valueOf(e.getMessage());
      String cause =
          Arrays.stream(inputs)
              .filter(DataTableSpec.class::isInstance)
              .map(table -> Specs.explainAbsence(refusal, (DataTableSpec) table))
              .collect(Collectors.joining());
      throw KnimeMessages.stop(e.stop().withRemedy("%s", cause.strip()), e);
    }
  }

  @Override
  protected final PortObject[] execute(PortObject[] inputs, ExecutionContext context)
      throws Exception {
    try {
      return guarded(() -> run(inputs, context)).toArray(PortObject[]::new);
    } catch (InvalidSettingsException e) {
      throw e.getCause() instanceof InputException refusal
          ? KnimeMessages.stop(refusal.stop(), refusal)
          : e;
    }
  }

  @Override
  protected final void reset() {
    view = null;
  }

  @Override
  protected final void saveSettingsTo(NodeSettingsWO saved) {
    WebUi.save(settings, saved);
  }

  @Override
  protected final void validateSettings(NodeSettingsRO saved) throws InvalidSettingsException {
    try {
      WebUi.load(saved, settingsClass).check();
    } catch (InputException e) {
      // The dialog shows only the text.
      throw new InvalidSettingsException(e.getMessage(), e);
    }
  }

  @Override
  protected final void loadValidatedSettingsFrom(NodeSettingsRO saved)
      throws InvalidSettingsException {
    settings = WebUi.load(saved, settingsClass);
  }

  @Override
  protected final void saveInternals(File folder, ExecutionMonitor monitor) throws IOException {
    ShownView shown = view;
    if (shown != null) {
      shown.save(folder.toPath());
    }
  }

  @Override
  protected final void loadInternals(File folder, ExecutionMonitor monitor) throws IOException {
    view = ShownView.load(folder.toPath()).orElse(null);
  }
}
