package org.extremereg.plugin.node;

import java.lang.reflect.ParameterizedType;
import java.util.List;
import java.util.Optional;
import org.extremereg.plugin.webui.PageView;
import org.extremereg.plugin.webui.PreviewingDialog;
import org.knime.core.node.ConfigurableNodeFactory;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeView;
import org.knime.core.node.context.NodeCreationConfiguration;
import org.knime.core.webui.node.dialog.NodeDialog;
import org.knime.core.webui.node.dialog.NodeDialogFactory;
import org.knime.core.webui.node.dialog.NodeDialogManager;
import org.knime.core.webui.node.dialog.SettingsType;
import org.knime.core.webui.node.dialog.defaultdialog.DefaultNodeDialog;
import org.knime.core.webui.node.view.NodeViewFactory;
import org.knime.node.impl.description.DefaultNodeDescriptionUtil;
import org.knime.node.impl.description.PortDescription;
import org.knime.node.impl.description.ViewDescription;

/**
 * The factory of every node: a modern dialog over its settings, and a view if it describes one.
 * KNIME asks for the description from within the constructor, so subclasses have no fields.
 */
public abstract class TailNodeFactory<S extends Settings>
    extends ConfigurableNodeFactory<TailNodeModel<S>>
    implements NodeDialogFactory, NodeViewFactory<TailNodeModel<S>> {

  public abstract NodeInfo info();

  @Override
  public abstract TailNodeModel<S> createNodeModel();

  /** The model of a node to which the user has added the optional port. */
  protected TailNodeModel<S> createWithOptionalPort() {
    throw new IllegalStateException(info().name() + " has no optional port.");
  }

  @Override
  protected final TailNodeModel<S> createNodeModel(NodeCreationConfiguration configuration) {
    int fixed = Port.types(info().outputs(), false).length;
    return configuration
            .getPortConfig()
            .filter(ports -> ports.getOutputPorts().length > fixed)
            .isPresent()
        ? createWithOptionalPort()
        : createNodeModel();
  }

  /** Saved workflows name the groups. */
  @Override
  protected final Optional<PortsConfigurationBuilder> createPortsConfigBuilder() {
    NodeInfo info = info();
    return info.outputs().stream()
        .filter(Port::optional)
        .findFirst()
        .map(
            optional -> {
              PortsConfigurationBuilder ports = new PortsConfigurationBuilder();
              ports.addFixedInputPortGroup("Inputs", Port.types(info.inputs(), false));
              ports.addFixedOutputPortGroup("Outputs", Port.types(info.outputs(), false));
              ports.addOptionalOutputPortGroup(optional.name(), optional.type());
              return ports;
            });
  }

  /** The class that the factory names as {@code S}. */
  @SuppressWarnings("unchecked")
  final Class<S> settingsClass() {
    return (Class<S>)
        ((ParameterizedType) getClass().getGenericSuperclass()).getActualTypeArguments()[0];
  }

  @Override
  protected final NodeDescription createNodeDescription() {
    NodeInfo info = info();
    Manual manual = Manual.ofThisBuild();
    return DefaultNodeDescriptionUtil.createNodeDescription(
        info.name(),
        "../icons/" + info.icon() + ".png",
        describe(info.inputs()),
        describe(info.outputs()),
        info.summary(),
        info.details() + manual.mention(info),
        manual.links(info),
        settingsClass(),
        info.view().isEmpty() ? List.of() : List.of(new ViewDescription(info.name(), info.view())),
        info.type(),
        List.of((info.keywords() + ", ExtremeReg, tail").split(", ")),
        null);
  }

  @Override
  public final NodeDialog createNodeDialog() {
    return info().type() == NodeType.Visualizer
        ? new PreviewingDialog(settingsClass())
        : new DefaultNodeDialog(SettingsType.MODEL, settingsClass());
  }

  @Override
  public final boolean hasNodeView() {
    return !info().view().isEmpty();
  }

  @Override
  public final org.knime.core.webui.node.view.NodeView createNodeView(TailNodeModel<S> model) {
    return PageView.of(
        model.viewSource(),
        info().inputs().stream().map(Port::kind).toList().indexOf(Port.Kind.TABLE));
  }

  @Override
  protected final boolean hasDialog() {
    return true;
  }

  /** KNIME's own list of all settings, in which flow variables can be assigned. */
  @Override
  protected final NodeDialogPane createNodeDialogPane() {
    return NodeDialogManager.createLegacyFlowVariableNodeDialog(createNodeDialog());
  }

  @Override
  protected final NodeDialogPane createNodeDialogPane(NodeCreationConfiguration configuration) {
    return createNodeDialogPane();
  }

  /** KNIME compares this with the description, which counts the HTML view. */
  @Override
  protected final int getNrNodeViews() {
    return hasNodeView() ? 1 : 0;
  }

  @Override
  public final NodeView<TailNodeModel<S>> createNodeView(int index, TailNodeModel<S> model) {
    throw new UnsupportedOperationException(
        "This node has an interactive view only. Use Open view.");
  }

  private static List<PortDescription> describe(List<Port> ports) {
    return ports.stream()
        .map(
            port ->
                port.optional()
                    ? PortDescription.dynamicPort(port.name(), port.name(), port.description())
                    : PortDescription.fixedPort(port.name(), port.description()))
        .toList();
  }
}
