package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.examples.Example;
import org.extremereg.tests.examples.Job;
import org.extremereg.tests.examples.Workflow;
import org.extremereg.tests.examples.WorkflowArchive;
import org.extremereg.tests.flow.Flow;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.extremereg.tests.launch.Knime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The workflows in examples/ are also fixtures: every later version must open and run them. */
@NeedsKnime
class ExampleWorkflowTest {
  private static Flow open(Workflow example, Knime knime) throws Exception {
    return Flow.open(knime, WorkflowArchive.unpack(example.file(), knime.newFolder("example")));
  }

  @ParameterizedTest
  @MethodSource("org.extremereg.tests.examples.Workflow#all")
  void opensExecutedAndItsStoredModelsStillPredictOutOfSample(Workflow example, Knime knime)
      throws Exception {
    try (Flow flow = open(example, knime)) {
      for (Node node : flow.nodes()) {
        assertThat(node.status().executed()).isTrue();
        assertThat(!node.description().hasView() || node.view().contains("echarts")).isTrue();
      }
      for (Node predictor : flow.find(Kind.PREDICT)) {
        Sheet stored = predictor.table(0);
        predictor.reset();
        ReleasedWorkflowTest.assertPredictsAsBefore(predictor.run().table(0), stored);
      }
      for (Node view : flow.find(Kind.CURVE_VIEW)) {
        view.reset();
        assertThat(view.run().png(0)).isNotEmpty();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void rerunsToTheCommandsResult(Example example, Knime knime) throws Exception {
    try (Flow flow = open(example, knime)) {
      flow.find(Kind.EXAMPLE).get(0).reset();
      Node learner = flow.find(example.kind()).get(0).run();
      assertThat(flow.nodes()).allMatch(node -> node.status().executed());
      Command.of(flow, example).succeeded().assertSameTables(example.kind(), learner);
    }
  }

  @Test
  void wageJobSaysWhatItsNoteSays(Knime knime) throws Exception {
    try (Flow flow = open(Job.WAGES, knime)) {
      flow.find(Kind.EXAMPLE).get(0).reset();
      assertThat(flow.find(Kind.SCORE).get(0).run().variables())
          .containsEntry("score_best", "Quantile 0.1 (wage) (#1)")
          .containsEntry("score_decisive", "true");
      assertThat(
              flow.find(Kind.QUANTILE).stream()
                  .map(learner -> learner.status().message().contains("\"Shape\"")))
          .containsExactly(true, false);
    }
  }

  @Test
  void batchExecutorRunsTheDailyForecastAtAnotherLevel(Knime knime) throws Exception {
    assumeTrue(
        knime.workflows().hasBatchExecutor(), "This KNIME has no batch executor in its core");
    Path result = knime.newFolder("batch").resolve("result");
    String[] arguments = {
      "-workflowFile=" + Job.DAILY_RISK.file(),
      "-destDir=" + result,
      "-reset",
      "-failonloaderror",
      "-workflow.variable=levels,95%,String"
    };
    assertThat(knime.workflows().batch(arguments)).isZero();
    try (Flow flow = Flow.open(knime, result)) {
      Node forecaster = flow.find(Kind.FORECAST).get(0);
      assertThat(forecaster.variables())
          .containsKey("forecast_var_95")
          .containsEntry("forecast_alarm", "false");
      Command.of(
              knime,
              Kind.FORECAST,
              Map.of("target", "close", "order", "date", "input", "PRICES", "levels", "95%"),
              "example:prices")
          .succeeded()
          .assertSame("predictions.csv", forecaster.table(0));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'.{40}$', '', cut short",
    "'0\\.9', '0.8', edited",
    "'\"version\":\\d+',  '\"version\":99', version 99"
  })
  void damagedOrNewerModelIsReportedOnOpening(
      String pattern, String replacement, String words, Knime knime) throws Exception {
    Path folder = WorkflowArchive.unpack(Example.QUANTILE.file(), knime.newFolder("example"));
    try (var port =
        FileSystems.newFileSystem(learnerFile(folder, "port_1/object/portobject.zip"))) {
      edit(port.getPath("model.json"), pattern, replacement);
    }
    assertThatThrownBy(() -> Flow.open(knime, folder)).hasMessageContaining(words);
  }

  /** This is how a later version meets today's workflows. */
  @Test
  void absentSettingTakesItsDefault(Knime knime) throws Exception {
    Path folder = WorkflowArchive.unpack(Example.QUANTILE.file(), knime.newFolder("example"));
    edit(learnerFile(folder, "settings.xml"), "<entry key=\"replicates\"[^>]*>", "");
    try (Flow flow = Flow.open(knime, folder)) {
      Node learner = flow.find(Kind.QUANTILE).get(0);
      assertThat(learner.settings().get("replicates"))
          .isEqualTo(flow.add(Kind.QUANTILE).settings().get("replicates"));
      assertThat(learner.settings().get("target").asText()).isEqualTo("foodexp");
    }
  }

  private static Path learnerFile(Path workflow, String name) {
    return workflow.resolve(Kind.QUANTILE.title() + " (#3)").resolve(name);
  }

  private static void edit(Path file, String pattern, String replacement) throws IOException {
    String text = Files.readString(file);
    assertThat(text).containsPattern(pattern);
    Files.writeString(file, text.replaceFirst(pattern, replacement));
  }
}
