package org.extremereg.tests.driver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.extremereg.tests.driver.KnimeWorkflows.container;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.extremereg.tests.bridge.Nodes;
import org.extremereg.tests.bridge.Sheet;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.image.ImageValue;
import org.knime.core.data.image.png.PNGImageContent;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.image.ImagePortObject;
import org.knime.core.node.port.pmml.PMMLPortObject;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.webui.node.NodePortWrapper;
import org.knime.core.webui.node.NodeWrapper;
import org.knime.core.webui.node.PageResourceManager;
import org.knime.core.webui.node.dialog.NodeDialogManager;
import org.knime.core.webui.node.port.PortViewManager;
import org.knime.core.webui.node.view.NodeViewManager;

final class KnimeNodes extends KnimeViews implements Nodes {
  @Override
  public Status status(String node) {
    NodeContainer container = container(node);
    return new Status(
        container.getNodeContainerState().isConfigured(),
        container.getNodeContainerState().isExecuted(),
        container.getNodeMessage().getMessageType().name(),
        container.getNodeMessage().getMessage(),
        container.getNodeMessage().getIssue().orElse(""),
        List.copyOf(container.getNodeMessage().getResolutions()),
        Objects.toString(container.getProgressMonitor().getMessage(), ""));
  }

  private PortObject output(String node, int port) {
    PortObject output = container(node).getOutPort(port + 1).getPortObject();
    return Objects.requireNonNull(output, () -> "No output: " + status(node));
  }

  @Override
  public Sheet table(String node, int port) {
    var table = (BufferedDataTable) output(node, port);
    return Cells.toSheet(table.getDataTableSpec(), table);
  }

  @Override
  public Sheet announced(String node, int port) {
    var spec = (DataTableSpec) container(node).getOutPort(port + 1).getPortObjectSpec();
    return Cells.toSheet(Objects.requireNonNull(spec, () -> "No spec: " + status(node)), List.of());
  }

  @Override
  public Map<String, String> variables(String node) {
    var values = new TreeMap<String, String>();
    ((NativeNodeContainer) container(node))
        .createOutFlowObjectStack()
        .getAllAvailableFlowVariables()
        .forEach((name, variable) -> values.put(name, variable.getValueAsString()));
    return values;
  }

  @Override
  public byte[] png(String node, int port) {
    var image = (ImageValue) ((ImagePortObject) output(node, port)).toDataCell();
    return ((PNGImageContent) image.getImageContent()).getByteArray();
  }

  @Override
  public byte[] pmml(String node, int port) throws IOException {
    var bytes = new ByteArrayOutputStream();
    ((PMMLPortObject) output(node, port)).save(bytes);
    return bytes.toByteArray();
  }

  @Override
  public String openDialog(String node) {
    var services = NodeDialogManager.getInstance().getDataServiceManager();
    services.deactivateDataServices(NodeWrapper.of(container(node)));
    return services.callInitialDataService(NodeWrapper.of(container(node)));
  }

  @Override
  public String askDialog(String node, String request) {
    var services = NodeDialogManager.getInstance().getDataServiceManager();
    return services.callRpcDataService(NodeWrapper.of(container(node)), request);
  }

  @Override
  public String applyDialog(String node, String json) {
    var services = NodeDialogManager.getInstance().getDataServiceManager();
    return services.callApplyDataService(NodeWrapper.of(container(node)), json);
  }

  @Override
  public String view(String node) throws IOException {
    var pages = NodeViewManager.getInstance().getPageResourceManager();
    return page(pages, NodeWrapper.of(container(node)));
  }

  @Override
  public String portView(String node, int port) throws IOException {
    var pages = PortViewManager.getInstance().getPageResourceManager();
    return page(pages, NodePortWrapper.of(container(node), port + 1, 0));
  }

  private static <N extends NodeWrapper> String page(PageResourceManager<N> pages, N owner)
      throws IOException {
    String path = pages.getPagePath(owner);
    try (InputStream page = pages.getPageResource(path).orElseThrow().getInputStream()) {
      return new String(page.readAllBytes(), UTF_8);
    }
  }

  @Override
  public Description describe(String node) {
    var container = (NativeNodeContainer) container(node);
    NodeDescription description = container.getNode().invokeGetNodeDescription();
    var portTexts = new ArrayList<String>();
    for (int port = 0; port < container.getNrInPorts() - 1; port++) {
      portTexts.add(Objects.toString(description.getInportDescription(port), ""));
    }
    for (int port = 0; port < container.getNrOutPorts() - 1; port++) {
      portTexts.add(Objects.toString(description.getOutportDescription(port), ""));
    }
    return new Description(
        description.getNodeName(),
        description.getIntro().orElse(""),
        description.getLinks().stream().map(NodeDescription.DescriptionLink::getTarget).toList(),
        List.of(description.getKeywords()),
        description.getDialogOptionGroups().stream()
            .flatMap(group -> group.getOptions().stream())
            .filter(option -> !option.getDescription().isBlank())
            .map(NodeDescription.DialogOption::getName)
            .toList(),
        portTexts,
        description.getIconPath(),
        NodeViewManager.hasNodeView(container));
  }

  @Override
  public String ports(String node) {
    NodeContainer container = container(node);
    return names(container.getNrInPorts(), port -> container.getInPort(port).getPortType())
        + " -> "
        + names(container.getNrOutPorts(), port -> container.getOutPort(port).getPortType());
  }

  private static List<String> names(int ports, IntFunction<PortType> type) {
    return IntStream.range(1, ports)
        .mapToObj(type)
        .map(port -> port.getPortObjectClass().getSimpleName())
        .toList();
  }
}
