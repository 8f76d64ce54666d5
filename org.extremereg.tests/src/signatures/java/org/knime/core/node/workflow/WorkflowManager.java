package org.knime.core.node.workflow;

import java.io.File;
import java.util.Collection;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.context.ModifiableNodeCreationConfiguration;
import org.knime.core.node.workflow.action.CollapseIntoMetaNodeResult;
import org.knime.core.node.workflow.action.MetaNodeToSubNodeResult;
import org.knime.core.node.workflow.action.ReplaceNodeResult;

public final class WorkflowManager extends NodeContainer {
  public static WorkflowManager ROOT;

  public static native WorkflowPersistor.WorkflowLoadResult loadProject(
      File folder, ExecutionMonitor monitor, WorkflowLoadHelper helper);

  public native WorkflowManager createAndAddProject(String name, WorkflowCreationHelper helper);

  public native void removeProject(NodeID id);

  public native void save(File folder, ExecutionMonitor monitor, boolean withData);

  public native NodeContainer findNodeContainer(NodeID id);

  public native Collection<NodeContainer> getNodeContainers();

  public native NodeID createAndAddNode(NodeFactory<?> factory);

  public native ReplaceNodeResult replaceNode(
      NodeID id, ModifiableNodeCreationConfiguration configuration);

  public native ConnectionContainer addConnection(
      NodeID source, int sourcePort, NodeID destination, int destinationPort);

  public native Set<ConnectionContainer> getIncomingConnectionsFor(NodeID id);

  public native WorkflowCopyContent copyFromAndPasteHere(
      WorkflowManager source, WorkflowCopyContent content);

  public native CollapseIntoMetaNodeResult collapseIntoMetaNode(
      NodeID[] nodes, WorkflowAnnotationID[] annotations, String name);

  public native MetaNodeToSubNodeResult convertMetaNodeToSubNode(NodeID id);

  public native void setJobManager(NodeID id, NodeExecutionJobManager manager);

  public native void addWorkflowVariables(boolean skipReset, FlowVariable... variables);

  public native WorkflowAnnotation addWorkflowAnnotation(AnnotationData data, int index);

  public native void executeAll();

  public native boolean waitWhileInExecution(long time, TimeUnit unit) throws InterruptedException;

  public native void cancelExecution(NodeContainer node);

  public native void resetAndConfigureNode(NodeID id);
}
