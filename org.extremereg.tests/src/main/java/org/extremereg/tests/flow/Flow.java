package org.extremereg.tests.flow;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.bridge.Source;
import org.extremereg.tests.launch.Knime;

/** An open workflow and the folder that it is saved in. */
public record Flow(Knime knime, String id, Path folder) implements AutoCloseable {
  /** KNIME's own Table Partitioner. */
  public static final String PARTITIONER =
      "org.knime.base.node.preproc.partition.PartitionNodeFactory";

  /** The CSV Reader that has a modern dialog: a preview in 5.8, and later the standard one. */
  private static final String CSV_PREVIEW =
      "org.knime.base.node.io.filehandling.csv.reader2.CSVTableReaderNodeFactory2";

  private static final String CSV_READER =
      "org.knime.base.node.io.filehandling.csv.reader.CSVTableReaderNodeFactory";

  private static final Duration PATIENCE = Duration.ofMinutes(5);

  public static Flow create(Knime knime, String name) throws Exception {
    Path folder = knime.newFolder(name);
    return new Flow(knime, knime.workflows().create(folder.toString()), folder);
  }

  public static Flow create(Knime knime) throws Exception {
    return create(knime, "workflow");
  }

  public static Flow open(Knime knime, Path folder) throws Exception {
    return new Flow(knime, knime.workflows().open(folder.toString()), folder);
  }

  /** Adds a node whose input ports take the outputs of the given nodes. */
  public Node add(Kind kind, Node... inputs) throws Exception {
    return add(kind.factory(), inputs);
  }

  public Node add(String factoryClass, Node... inputs) throws Exception {
    String node = knime.workflows().addNode(id, factoryClass);
    for (int port = 0; port < inputs.length; port++) {
      knime.workflows().connect(inputs[port].id(), inputs[port].output(), node, port);
    }
    return new Node(this, node);
  }

  public Node example(String dataSet) throws Exception {
    return add(Kind.EXAMPLE).set("example", dataSet);
  }

  public Node source(Source source) throws Exception {
    return new Node(this, knime.workflows().addSource(id, source));
  }

  public Node source(Sheet sheet) throws Exception {
    return source(new Source.Given(sheet, Source.Domain.COMPUTED));
  }

  /** KNIME's own CSV Reader, with its defaults but for the delimiter. */
  public Node csv(Path file, char delimiter) throws Exception {
    boolean preview = knime.platform().version("org.knime.core").startsWith("5.8.");
    return add(preview ? CSV_PREVIEW : CSV_READER).readCsv(file, delimiter);
  }

  /** Puts out 70% of the rows, the earliest or a seeded sample, and second the others. */
  public Node partition(Node data, boolean inTime) throws Exception {
    return add(PARTITIONER, data).set("mode", inTime ? "FIRST_ROWS" : "RANDOM");
  }

  public List<Node> find(Kind kind) {
    return find(kind.factory());
  }

  public List<Node> find(String factoryClass) {
    return Arrays.stream(knime.workflows().find(id, factoryClass))
        .map(node -> new Node(this, node))
        .toList();
  }

  /** The extension's nodes in this workflow, in the order of {@link Kind}. */
  public List<Node> nodes() {
    return Arrays.stream(Kind.values()).flatMap(kind -> find(kind).stream()).toList();
  }

  /** Executes all that can be executed. */
  public void run() throws InterruptedException {
    start();
    if (!rests(PATIENCE)) {
      throw new IllegalStateException("Still running: " + knime.platform().threadsInExtension());
    }
  }

  public void start() {
    knime.workflows().start(id);
  }

  /** Waits at most this long, and says whether no node is running any more. */
  public boolean rests(Duration within) throws InterruptedException {
    return knime.workflows().await(id, within.toMillis());
  }

  public void save() throws Exception {
    knime.workflows().save(id, folder.toString());
  }

  @Override
  public void close() {
    knime.workflows().close(id);
  }
}
