package org.extremereg.tests.driver;

import java.io.File;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.extremereg.tests.bridge.Source;
import org.extremereg.tests.bridge.Workflows;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.extension.NodeFactoryProvider;
import org.knime.core.node.util.NodeExecutionJobManagerPool;
import org.knime.core.node.workflow.AnnotationData;
import org.knime.core.node.workflow.ConnectionContainer;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.NodeUIInformation;
import org.knime.core.node.workflow.WorkflowAnnotationID;
import org.knime.core.node.workflow.WorkflowCopyContent;
import org.knime.core.node.workflow.WorkflowCreationHelper;
import org.knime.core.node.workflow.WorkflowLoadHelper;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.node.workflow.WorkflowPersistor.LoadResultEntry.LoadResultEntryType;
import org.knime.core.node.workflow.WorkflowPersistor.WorkflowLoadResult;
import org.knime.core.node.workflow.contextv2.WorkflowContextV2;

final class KnimeWorkflows implements Workflows {
  private static final String STREAMING_EXECUTOR =
      "org.knime.core.streaming.SimpleStreamerNodeExecutionJobManagerFactory";
  private static final int WHITE = 0xFFFFFF;
  private static final int KNIME_YELLOW = 0xFFD800;

  static NodeContainer container(String id) {
    return WorkflowManager.ROOT.findNodeContainer(NodeID.fromString(id));
  }

  private static WorkflowManager manager(String id) {
    return (WorkflowManager) container(id);
  }

  /** As in a user's workspace, which is the folder around the workflow. */
  private static WorkflowContextV2 context(String folder) {
    Path home = Path.of(folder);
    return WorkflowContextV2.builder()
        .withAnalyticsPlatformExecutor(
            executor ->
                executor
                    .withCurrentUserAsUserId()
                    .withLocalWorkflowPath(home)
                    .withMountpoint("LOCAL", home.getParent()))
        .withLocalLocation()
        .build();
  }

  @Override
  public String create(String folder) {
    var helper = new WorkflowCreationHelper(context(folder));
    String name = new File(folder).getName();
    return WorkflowManager.ROOT.createAndAddProject(name, helper).getID().toString();
  }

  @Override
  public String open(String folder) throws Exception {
    WorkflowLoadResult result =
        WorkflowManager.loadProject(
            new File(folder), new ExecutionMonitor(), new WorkflowLoadHelper(context(folder)));
    if (result.getType() != LoadResultEntryType.Ok) {
      throw new IllegalStateException(result.getFilteredError("", LoadResultEntryType.Warning));
    }
    return result.getWorkflowManager().getID().toString();
  }

  @Override
  public void save(String workflow, String folder) throws Exception {
    manager(workflow).save(new File(folder), new ExecutionMonitor(), true);
  }

  @Override
  public void close(String workflow) {
    WorkflowManager.ROOT.removeProject(NodeID.fromString(workflow));
  }

  @Override
  public String[] find(String workflow, String factoryClass) {
    return manager(workflow).getNodeContainers().stream()
        .filter(
            node ->
                node instanceof NativeNodeContainer plain
                    && plain.getNode().getFactory().getClass().getName().equals(factoryClass))
        .map(node -> node.getID().toString())
        .toArray(String[]::new);
  }

  @Override
  public String addNode(String workflow, String factoryClass) throws Exception {
    var factory =
        NodeFactoryProvider.getInstance()
            .getNodeFactory(factoryClass)
            .orElseThrow(() -> new IllegalArgumentException("Not registered: " + factoryClass));
    return manager(workflow).createAndAddNode(factory).toString();
  }

  @Override
  public String addSource(String workflow, Source source) {
    return manager(workflow).createAndAddNode(new SourceNodeFactory(source)).toString();
  }

  @Override
  public void addPort(String node, String name) {
    var plain = (NativeNodeContainer) container(node);
    var configuration = plain.getNode().getCopyOfCreationConfig().orElseThrow();
    var group =
        Objects.requireNonNull(
            configuration.getPortConfig().orElseThrow().getExtendablePorts().get(name));
    group.addPort(group.getSupportedPortTypes()[0]);
    plain.getParent().replaceNode(plain.getID(), configuration);
  }

  @Override
  public void connect(String from, int outPort, String to, int inPort) {
    container(from)
        .getParent()
        .addConnection(NodeID.fromString(from), outPort + 1, NodeID.fromString(to), inPort + 1);
  }

  @Override
  public String copy(String node) {
    WorkflowManager parent = container(node).getParent();
    NodeID original = NodeID.fromString(node);
    var content = WorkflowCopyContent.builder().setNodeIDs(original).build();
    NodeID copy = parent.copyFromAndPasteHere(parent, content).getNodeIDs()[0];
    for (ConnectionContainer input : parent.getIncomingConnectionsFor(original)) {
      parent.addConnection(input.getSource(), input.getSourcePort(), copy, input.getDestPort());
    }
    return copy.toString();
  }

  @Override
  public String stream(String node) {
    WorkflowManager parent = container(node).getParent();
    NodeID[] nodes = {NodeID.fromString(node)};
    NodeID wrapper =
        parent
            .collapseIntoMetaNode(nodes, new WorkflowAnnotationID[0], "Streamed")
            .getCollapsedMetanodeID();
    parent.convertMetaNodeToSubNode(wrapper);
    parent.setJobManager(
        wrapper,
        NodeExecutionJobManagerPool.getJobManagerFactory(STREAMING_EXECUTOR).getInstance());
    return wrapper.toString();
  }

  @Override
  public void setVariable(String workflow, String name, String value) {
    manager(workflow).addWorkflowVariables(false, new FlowVariable(name, value));
  }

  @Override
  public void setNumber(String workflow, String name, double value) {
    manager(workflow).addWorkflowVariables(false, new FlowVariable(name, value));
  }

  @Override
  public void place(String node, int x, int y, String label) {
    container(node)
        .setUIInformation(NodeUIInformation.builder().setNodeLocation(x, y, -1, -1).build());
    var annotation = new AnnotationData();
    annotation.copyFrom(container(node).getNodeAnnotation().getData(), true);
    annotation.setText(label);
    container(node).getNodeAnnotation().copyFrom(annotation, true);
  }

  @Override
  public void annotate(String workflow, String text, int width, int height) {
    var annotation = new AnnotationData();
    annotation.setText(text);
    annotation.setDimension(0, 0, width, height);
    annotation.setBgColor(WHITE);
    annotation.setBorderColor(KNIME_YELLOW);
    annotation.setBorderSize(4);
    manager(workflow).addWorkflowAnnotation(annotation, -1);
  }

  @Override
  public void start(String workflow) {
    manager(workflow).executeAll();
  }

  @Override
  public boolean await(String workflow, long milliseconds) throws InterruptedException {
    return manager(workflow).waitWhileInExecution(milliseconds, TimeUnit.MILLISECONDS);
  }

  @Override
  public void cancel(String node) {
    container(node).getParent().cancelExecution(container(node));
  }

  @Override
  public void reset(String node) {
    container(node).getParent().resetAndConfigureNode(NodeID.fromString(node));
  }

  @Override
  public boolean hasBatchExecutor() throws ReflectiveOperationException {
    return batchMain().isPresent();
  }

  @Override
  public int batch(String[] arguments) throws ReflectiveOperationException {
    return (Integer) batchMain().orElseThrow().invoke(null, (Object) arguments);
  }

  private static Optional<Method> batchMain() throws ClassNotFoundException {
    return Arrays.stream(Class.forName("org.knime.core.node.workflow.BatchExecutor").getMethods())
        .filter(method -> method.getName().equals("mainRun"))
        .findFirst();
  }
}
