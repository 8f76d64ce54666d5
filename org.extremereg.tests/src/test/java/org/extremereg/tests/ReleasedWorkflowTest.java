package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.examples.WorkflowArchive;
import org.extremereg.tests.flow.Flow;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.extremereg.tests.launch.Checkout;
import org.extremereg.tests.launch.Folders;
import org.extremereg.tests.launch.Knime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The example workflows of each release, as it saved them: mend the code, never these files. */
@NeedsKnime
class ReleasedWorkflowTest {
  /** Such as "1.0.0/quantile.knwf". */
  static Stream<String> workflows() throws IOException {
    return Folders.files(Checkout.releases()).stream()
        .map(file -> Folders.entryName(Checkout.releases(), file))
        .filter(name -> name.endsWith(".knwf"));
  }

  private static Flow open(String workflow, Knime knime) throws Exception {
    Path file = Checkout.releases().resolve(workflow);
    return Flow.open(knime, WorkflowArchive.unpack(file, knime.newFolder("released")));
  }

  private static List<Node> learners(Flow flow) {
    return Kind.learners().stream().flatMap(kind -> flow.find(kind).stream()).toList();
  }

  @ParameterizedTest
  @MethodSource("workflows")
  void opensExecutedWithItsViewsAndDialogs(String workflow, Knime knime) throws Exception {
    try (Flow flow = open(workflow, knime)) {
      assertThat(flow.nodes()).isNotEmpty();
      for (Node node : flow.nodes()) {
        assertThat(node.status().executed()).isTrue();
        assertThat(!node.description().hasView() || node.view().contains("echarts")).isTrue();
        assertThat(new Dialog(node.dialog()).controls()).isNotEmpty();
      }
      for (Node learner : learners(flow)) {
        assertThat(learner.portView(0).contains(learner.settings().get("target").asText()))
            .isTrue();
      }
    }
  }

  @Test
  void returnPeriodsThatWereHiddenStayIdle(Knime knime) throws Exception {
    Path file = Checkout.releases().resolve("1.1.0/fartail.knwf");
    Path folder = WorkflowArchive.unpack(file, knime.newFolder("released"));
    Path settings = folder.resolve(Kind.FARTAIL.title() + " (#2)/settings.xml");
    String edited =
        Files.readString(settings)
            .replaceFirst("(key=\"years\"[^>]*value=\")[^\"]*", "$1")
            .replaceFirst("(key=\"returnPeriods\"[^>]*value=\")[^\"]*", "$1 50, 500");
    assertThat(edited).contains("50, 500");
    Files.writeString(settings, edited);
    try (Flow flow = Flow.open(knime, folder)) {
      Node learner = flow.find(Kind.FARTAIL).get(0);
      learner.reset();
      assertThat(learner.run().settings().get("returnPeriods").asText()).isEmpty();
    }
  }

  /** The forecaster stores no model, and forecasts anew. */
  @ParameterizedTest
  @MethodSource("workflows")
  void itsStoredModelsPredictAsBeforeAndAreDrawn(String workflow, Knime knime) throws Exception {
    try (Flow flow = open(workflow, knime)) {
      List<Node> predictors =
          Stream.of(Kind.PREDICT, Kind.FORECAST).flatMap(kind -> flow.find(kind).stream()).toList();
      List<Sheet> stored = predictors.stream().map(node -> node.table(0)).toList();

      List<Node> kept =
          Stream.of(learners(flow), flow.find(Kind.READER), flow.find(Kind.EXAMPLE))
              .flatMap(List::stream)
              .toList();
      flow.nodes().stream().filter(node -> !kept.contains(node)).forEach(Node::reset);
      flow.run();
      for (int i = 0; i < stored.size(); i++) {
        assertPredictsAsBefore(predictors.get(i).table(0), stored.get(i));
      }
      assertThat(flow.nodes()).allMatch(node -> node.status().executed());
    }
  }

  /**
   * These workflows stored no predictions. The refit has the stored estimates, as is tested below.
   */
  @ParameterizedTest
  @EnumSource(names = {"COMPLIER", "EXTREMILE", "EXTRAPOLATE", "FARTAIL", "LINEAR_EXTREMILE"})
  void aStoredModelPredictsAsItsRefitDoes(Kind kind, Knime knime) throws Exception {
    try (Flow flow = open("1.1.0/" + kind.command() + ".knwf", knime)) {
      Node learner = flow.find(kind).get(0);
      Node predictor =
          flow.add(Kind.PREDICT, learner, flow.find(Kind.EXAMPLE).get(0)).set("intervals", false);
      Sheet stored = predictor.run().table(0);
      String[] same =
          stored.names().stream()
              .filter(name -> !name.startsWith("Training"))
              .toArray(String[]::new);
      learner.reset();
      assertClose(predictor.run().table(0).select(same), stored.select(same));
    }
  }

  /** Columns may be added at the end. "Training table" stands where "Training row" stood. */
  static void assertPredictsAsBefore(Sheet again, Sheet stored) {
    assertThat(again.names())
        .startsWith(
            stored.names().stream()
                .map(name -> name.replace("Training row", "Training table"))
                .toArray(String[]::new));
    String[] same =
        stored.names().stream()
            .filter(name -> !name.startsWith("Training row"))
            .toArray(String[]::new);
    assertClose(again.select(same), stored.select(same));
  }

  /** Intervals may be corrected from one release to the next; estimates and their order stay. */
  @ParameterizedTest
  @MethodSource("workflows")
  void refitsToTheSameEstimates(String workflow, Knime knime) throws Exception {
    try (Flow flow = open(workflow, knime)) {
      List<Node> learners = learners(flow).stream().filter(node -> !choosesItsShape(node)).toList();
      List<Sheet> stored = learners.stream().map(node -> estimates(node, workflow)).toList();
      flow.find(Kind.EXAMPLE).forEach(Node::reset);
      flow.find(Kind.READER).forEach(Node::reset);
      assertThat(flow.nodes()).noneMatch(node -> node.status().executed());
      flow.run();
      assertThat(flow.nodes()).allMatch(node -> node.status().executed());
      for (int i = 0; i < stored.size(); i++) {
        assertClose(estimates(learners.get(i), workflow).head(stored.get(i).rows()), stored.get(i));
      }
    }
  }

  /** The search has changed since release 1.1, and gives experience a more flexible curve. */
  @Test
  void aLearnerThatStoredTheAutomaticShapeKeepsItAndItsStraightEffects(Knime knime)
      throws Exception {
    try (Flow flow = open("1.1.0/wages.knwf", knime)) {
      Node learner =
          learners(flow).stream()
              .filter(ReleasedWorkflowTest::choosesItsShape)
              .findFirst()
              .orElseThrow();
      double stored = education(learner.table(1));
      learner.reset();

      assertThat(education(learner.run().table(1))).isCloseTo(stored, withinPercentage(5));
      assertThat(learner.settings().get("penalty").asText()).isEqualTo("NONE");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0/quantile.knwf", "1.1.0/shortfall.knwf"})
  void aLearnerFromBeforeTheseKeysAllowsForDependenceAndHasNoLimit(String workflow, Knime knime)
      throws Exception {
    try (Flow flow = open(workflow, knime)) {
      JsonNode settings = learners(flow).get(0).settings();

      assertThat(
              Stream.of("dependence", "limit", "censored").map(key -> settings.get(key).asText()))
          .containsExactly("AUTO", "", "<none>");
    }
  }

  private static boolean choosesItsShape(Node learner) {
    try {
      return learner.settings().path("shape").asText().equals("AUTO");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double education(Sheet coefficients) {
    return (Double)
        coefficients.cells("Coeff.").get(coefficients.cells("Variable").indexOf("education"));
  }

  /**
   * Release 1.0.0's slopes of extremile curves were biased at the edges; no prediction uses them.
   */
  private static Sheet estimates(Node learner, String workflow) {
    Sheet table = learner.table(1);
    List<Object> measures = table.cells("Measure");
    int[] rows =
        IntStream.range(0, table.rows())
            .filter(
                row ->
                    !(workflow.startsWith("1.0.0")
                        && measures.get(row).toString().endsWith("slope")))
            .toArray();
    Sheet kept = table.pick(rows.length, row -> rows[row]);
    return table.names().contains("Coeff.")
        ? kept.select("Measure", "Level", "Variable", "Coeff.")
        : kept.select("Measure", "Level", "age", "Estimate");
  }

  /** KNIME leaves the files of an unchanged node as they are. */
  @Test
  void aModelLosesItsFilterOfTrainingRowsWhenKnimeWritesItAgain(Knime knime) throws Exception {
    try (Flow flow = open("1.1.0/quantile.knwf", knime)) {
      Node learner = flow.find(Kind.QUANTILE).get(0);
      flow.save();
      assertThat(storedModel(flow.folder())).contains("Fingerprint");
      learner.place(0, 0, "A new label");
      flow.save();
      assertThat(learner.status().executed()).isTrue();
      assertThat(storedModel(flow.folder())).contains("foodexp").doesNotContain("Fingerprint");
    }
  }

  @Test
  void aModelThatIsFittedAgainHasNoFilter(Knime knime) throws Exception {
    try (Flow flow = open("1.1.0/quantile.knwf", knime)) {
      flow.find(Kind.QUANTILE).get(0).reset();
      flow.run();
      flow.save();
      assertThat(storedModel(flow.folder())).contains("foodexp").doesNotContain("Fingerprint");
    }
  }

  private static String storedModel(Path workflow) throws IOException {
    Path file = workflow.resolve(Kind.QUANTILE.title() + " (#3)/port_1/object/portobject.zip");
    try (var port = FileSystems.newFileSystem(file)) {
      return Files.readString(port.getPath("model.json"));
    }
  }

  @Test
  void storedValuesStayAndAbsentOnesKeepTheModel(Knime knime) throws Exception {
    try (Flow flow = open("1.0.0/shortfall.knwf", knime)) {
      JsonNode stored = flow.find(Kind.SHORTFALL).get(0).settings();
      JsonNode defaults = flow.add(Kind.SHORTFALL).settings();
      assertThat(stored.get("delta").asDouble()).isEqualTo(0.5);
      List<String> keys = List.of("shape", "missing", "penalty");
      assertThat(keys.stream().map(key -> stored.get(key).asText()))
          .containsExactly("LINEAR", "SKIP", "NONE");
      assertThat(keys.stream().map(key -> defaults.get(key).asText())).containsOnly("AUTO");
      for (String key : List.of("focus", "logTarget", "smooth", "df", "interact", "baseline")) {
        assertThat(stored.required(key)).as(key).isEqualTo(defaults.get(key));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FARTAIL", "COMPLIER"})
  void aLearnerThatHadNoShapeKeepsStraightLines(Kind kind, Knime knime) throws Exception {
    try (Flow flow = open("1.1.0/" + kind.command() + ".knwf", knime)) {
      assertThat(flow.find(kind).get(0).settings().get("shape").asText()).isEqualTo("LINEAR");
      assertThat(flow.add(kind).settings().get("shape").asText()).isEqualTo("AUTO");
    }
  }

  static void assertClose(Sheet actual, Sheet expected) {
    assertThat(actual)
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) <= 1e-9 * Math.abs(b), Double.class)
        .isEqualTo(expected);
  }
}
