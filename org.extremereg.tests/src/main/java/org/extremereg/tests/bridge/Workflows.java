package org.extremereg.tests.bridge;

/** Builds, runs and stores workflows. Workflows and nodes are named by their KNIME IDs. */
public interface Workflows {
  /** Creates a workflow whose home is the folder, and returns its ID. */
  String create(String folder) throws Exception;

  /** Opens a saved workflow, and fails on anything that KNIME would report while loading it. */
  String open(String folder) throws Exception;

  void save(String workflow, String folder) throws Exception;

  void close(String workflow);

  /** The IDs of the workflow's nodes that come from the factory, oldest first. */
  String[] find(String workflow, String factoryClass);

  /** Adds a node that is registered with the node repository, and returns its ID. */
  String addNode(String workflow, String factoryClass) throws Exception;

  String addSource(String workflow, Source source) throws Exception;

  /** Adds the node's optional port of that name, as the plus sign on a node does. */
  void addPort(String node, String name);

  /** Ports count from the first data port, without the flow variable port. */
  void connect(String from, int outPort, String to, int inPort);

  /** Copies and pastes the node with its incoming connections, and returns the copy's ID. */
  String copy(String node);

  /** Wraps the node in a component run by the streaming executor, and returns that one's ID. */
  String stream(String node);

  void setVariable(String workflow, String name, String value);

  void setNumber(String workflow, String name, double value);

  void place(String node, int x, int y, String label);

  void annotate(String workflow, String text, int width, int height);

  /** Starts all nodes that can run, and returns at once. */
  void start(String workflow);

  /** Whether the workflow came to rest within the time. */
  boolean await(String workflow, long milliseconds) throws InterruptedException;

  void cancel(String node);

  void reset(String node);

  /** From KNIME 5.9 on, the batch executor is an extension and no longer part of the core. */
  boolean hasBatchExecutor() throws ReflectiveOperationException;

  /** Runs KNIME's batch executor and returns its exit code. */
  int batch(String[] arguments) throws ReflectiveOperationException;
}
