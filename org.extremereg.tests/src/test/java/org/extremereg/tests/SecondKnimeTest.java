package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.bridge.Source;
import org.extremereg.tests.examples.Example;
import org.extremereg.tests.examples.Workflow;
import org.extremereg.tests.flow.Flow;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.extremereg.tests.launch.Knime;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What takes another JVM: reopening what the first one saved, and running short of memory. */
@NeedsKnime
class SecondKnimeTest {
  private static Knime second;

  @BeforeAll
  static void start() {
    second = NeedsKnime.Shared.start("256m");
  }

  @AfterAll
  static void stop() throws IOException {
    second.close();
  }

  @ParameterizedTest
  @MethodSource("org.extremereg.tests.examples.Workflow#all")
  void executedWorkflowReopensUnchangedAndRunsAgain(Workflow example, Knime first)
      throws Exception {
    Snapshot saved;
    Path folder;
    try (Flow flow = Flow.create(first)) {
      Node learner = example.build(flow);
      if (example instanceof Example plain && !plain.holdsOut()) {
        flow.add(Kind.PREDICT, learner, flow.find(Kind.EXAMPLE).get(0));
      }
      learner.run();
      saved = Snapshot.of(flow);
      flow.save();
      folder = flow.folder();
    }
    try (Flow flow = Flow.open(second, folder)) {
      Snapshot.of(flow).assertEquals(saved);
      // These now work from the model as it was read from disk.
      flow.find(Kind.PREDICT).forEach(Node::reset);
      flow.find(Kind.CURVE_VIEW).forEach(Node::reset);
      flow.run();
      Snapshot.of(flow).assertEquals(saved);
    }
  }

  @Test
  void batchExecutorTakesTheLevelFromAVariable(Knime first) throws Exception {
    assumeTrue(
        second.workflows().hasBatchExecutor(), "This KNIME has no batch executor in its core");

    Path folder;
    try (Flow flow = Flow.create(first)) {
      first.workflows().setVariable(flow.id(), "level", "0.9");
      Example.SHORTFALL.build(flow).control("levels", "level").run();
      flow.save();
      folder = flow.folder();
    }
    assertThat(batch(folder, "0.8")).isZero();
    try (Flow flow = Flow.open(second, folder)) {
      assertThat(flow.find(Kind.PREDICT).get(0).table(0).names())
          .contains("Expected shortfall 0.8 (cost)");
    }
    assertThat(batch(folder, "80")).as("exit code for an impossible level").isNotZero();
  }

  private static int batch(Path folder, String level) throws Exception {
    String variable = "-workflow.variable=level," + level + ",String";
    return second.workflows().batch(new String[] {"-workflowDir=" + folder, "-reset", variable});
  }

  /** As KNIME's cells, this table would take a third of the heap. */
  @Test
  void largeTableThatFitsIsNotRefused() throws Exception {
    try (Flow flow = Flow.create(second)) {
      Node data = flow.source(new Source.Simulated(140_000, 20)).run();
      Node learner =
          flow.add(Kind.QUANTILE, data)
              .set(Map.of("target", "y", "levels", "0.9", "inference", "NONE", "folds", 0));
      assertThat(learner.run().table(1).rows()).isEqualTo(21 + 20);
    }
  }

  /** Its 560,000 rows of 21 numbers would fill the heap beside their design. */
  @Test
  void tableTooLargeForTheHeapIsFittedInPasses(Knime first) throws Exception {
    Map<String, Object> settings = Map.of("target", "y", "levels", "0.9", "folds", 0);
    try (Flow tight = Flow.create(second);
        Flow roomy = Flow.create(first)) {
      Source source = new Source.Simulated(560_000, 20);
      Node inPasses = tight.add(Kind.SHORTFALL, tight.source(source)).set(settings).run();
      Node inMemory = roomy.add(Kind.SHORTFALL, roomy.source(source)).set(settings).run();
      assertThat(inPasses.table(2).cells("Name")).contains("Passes over the rows");
      assertThat(inMemory.table(2).cells("Name")).doesNotContain("Passes over the rows");
      Sheet found = inPasses.table(1);
      Sheet expected = inMemory.table(1);
      assertThat(found.rows()).isEqualTo(2 * (21 + 20));
      for (int row = 0; row < found.rows(); row++) {
        for (String column : List.of("Coeff.", "Lower bound", "Upper bound")) {
          assertThat(found.number(column, row))
              .isCloseTo(expected.number(column, row), within(1e-9));
        }
      }
      assertThat(second.console()).doesNotContain("OutOfMemoryError");
    }
  }

  /** These two do not work in passes. */
  @ParameterizedTest
  @EnumSource(names = {"INTERVAL", "EFFECT"})
  void tableTooLargeForTheHeapIsRefused(Kind kind) throws Exception {
    try (Flow flow = Flow.create(second)) {
      Node node =
          flow.add(kind, flow.source(new Source.Simulated(1_200_000, 20))).set("target", "y");
      if (kind == Kind.EFFECT) {
        node.set("treatment", "x1")
            .set("features", IntStream.range(2, 20).mapToObj(i -> "x" + i).toList());
      }
      flow.run();
      assertThat(node.status().executed()).isFalse();
      assertThat(node.status().message()).contains("memory", "-Xmx in knime.ini");
      assertThat(second.console()).doesNotContain("OutOfMemoryError");
    }
  }

  /** The table is small, but without a penalty its 900 dummies take 360 MB. */
  @EachLearner.Linear
  void jobTooLargeForTheHeapIsRefusedBeforehand(Kind kind) throws Exception {
    Sheet table = Tables.plain(50_000).with("shop", Sheet.Type.STRING, row -> "S" + row % 900);
    try (Flow flow = Flow.create(second)) {
      Node learner = flow.add(kind, flow.source(Twin.input(kind, table))).set(Twin.settings(kind));
      if (kind != Kind.TIMESERIES) {
        learner.set("shape", "LINEAR");
      }
      flow.run();
      assertThat(learner.status().executed()).isFalse();
      assertThat(learner.status().message())
          .contains("needs about", "memory", "-Xmx in knime.ini)");
      assertThat(second.console()).doesNotContain("OutOfMemoryError");
    }
    try (Flow flow = Flow.create(second)) {
      assertThat(Example.QUANTILE.learner(flow.example("ENGEL")).run().table(1).rows())
          .isEqualTo(6);
    }
  }
}
