package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.examples.Example;
import org.extremereg.tests.examples.Job;
import org.extremereg.tests.examples.WorkflowArchive;
import org.extremereg.tests.flow.Flow;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.extremereg.tests.launch.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@NeedsKnime
class ReaderTest extends InWorkflow {
  private static final Path VERSION_ONE =
      Checkout.root().resolve("org.extremereg.core/src/test/resources/models/v1");

  private Path fitted(Example example) throws Exception {
    return Command.of(knime, example.kind(), example.settings(), "example:" + example.dataSet())
        .succeeded()
        .out()
        .resolve("model.json");
  }

  @ParameterizedTest
  @EnumSource(names = {"SHORTFALL", "TIMESERIES", "EXTREMILE", "FARTAIL", "INTERVAL"})
  void aCommandsModelPredictsAndIsDrawnAsTheLearners(Example example) throws Exception {
    Node reader = flow.add(Kind.READER).choose("", fitted(example).toString());
    Node data = flow.example(example.dataSet());
    Node predictor = flow.add(Kind.PREDICT, reader, data);
    Sheet announced = predictor.announced(0);
    Node view = flow.add(Kind.CURVE_VIEW, reader, data);
    Node learner = example.learner(data);
    Node ownView = flow.add(Kind.CURVE_VIEW, learner, data);
    Sheet expected = flow.add(Kind.PREDICT, learner, data).run().table(0);

    assertThat(predictor.table(0)).isEqualTo(expected);
    assertThat(announced).isEqualTo(expected.head(0));
    assertThat(reader.status().message()).isEqualTo(learner.status().message());
    Snapshot.assertSameText("the view", view.view(), ownView.view());
    Snapshot.assertSameText("the port's view", reader.portView(0), learner.portView(0));
  }

  @ParameterizedTest
  @CsvSource({"quantile", "shortfall", "timeseries", "complier", "extremile", "extrapolate"})
  void aFileOfVersionOneOpens(String name) throws Exception {
    Path file = VERSION_ONE.resolve(name + ".json");
    assertThat(file).content().containsPattern("\"version\": ?1,");
    assertThat(flow.add(Kind.READER).choose("", file.toString()).run().portView(0))
        .contains("In plain words");
  }

  @ParameterizedTest
  @CsvSource({
    "knime.workflow, ../beside.json, ../beside.json",
    "knime.workflow.data, m.json, data/m.json"
  })
  void aRelativePathIsFoundFromTheWorkflow(String relativeTo, String path, String place)
      throws Exception {
    Path file = flow.folder().resolve(place).normalize();
    Files.createDirectories(file.getParent());
    Files.copy(fitted(Example.QUANTILE), file);
    assertThat(flow.add(Kind.READER).choose(relativeTo, path).run().portView(0))
        .contains("foodexp");
  }

  @Test
  void theExampleFindsItsModelWhereverItIsImportedAndKeepsACopy() throws Exception {
    Path folder = WorkflowArchive.unpack(Job.MODEL_READER.file(), knime.newFolder("moved"));
    Sheet predicted;
    try (Flow moved = Flow.open(knime, folder)) {
      moved.find(Kind.READER).get(0).reset();
      predicted = moved.find(Kind.PREDICT).get(0).run().table(0);
      moved.save();
    }
    Files.delete(folder.resolve("data/model.json"));
    try (Flow moved = Flow.open(knime, folder)) {
      Node predictor = moved.find(Kind.PREDICT).get(0);
      predictor.reset();
      assertThat(predictor.run().table(0)).isEqualTo(predicted);
    }
  }

  @Test
  void aFileThatChangedIsReadAgainOnExecution() throws Exception {
    Path file = fitted(Example.QUANTILE);
    Node reader = flow.add(Kind.READER).choose("", file.toString());
    Node predictor = flow.add(Kind.PREDICT, reader, flow.example("ENGEL"));
    Files.writeString(
        file,
        Command.of(
                knime, Kind.QUANTILE, Map.of("target", "foodexp", "levels", "0.7"), "example:engel")
            .file("model.json"));
    assertThat(predictor.run().table(0).names())
        .contains("Quantile 0.7 (foodexp)")
        .doesNotContain("Quantile 0.9 (foodexp)");
  }

  @ParameterizedTest
  @CsvSource({
    "'(?s).{40}$', '', cut short",
    "'0\\.9', '0.8', edited after it was saved",
    "'\"version\":\\d+', '\"version\":99', from a newer ExtremeReg",
    "'(?s).*', 'a,b', not an ExtremeReg model",
    "'(?s).*', '', not an ExtremeReg model"
  })
  void aDamagedOrNewerFileIsRefusedByName(String pattern, String replacement, String words)
      throws Exception {
    Path file = fitted(Example.QUANTILE);
    Files.writeString(file, Files.readString(file).replaceFirst(pattern, replacement));
    assertRefused(flow.add(Kind.READER).choose("", file.toString()), "model.json", words);
  }

  @Test
  void whatIsNoFileIsRefused() throws Exception {
    Path folder = knime.newFolder("models");
    assertRefused(flow.add(Kind.READER), "No file is chosen");
    assertRefused(flow.add(Kind.READER).choose("", folder.toString()), "It is a folder");
    assertRefused(
        flow.add(Kind.READER).choose("knime.workflow", "../absent.json"),
        "There is no file",
        "absent.json");
    assertRefused(
        flow.add(Kind.READER).choose("knime.workflow", "/absolute.json"),
        "absolute.json",
        "Model file");
  }

  /** The file is sparse, and longer than an array can be. */
  @Test
  void aHugeFileOfAnotherKindIsRefusedUnread() throws Exception {
    Path file = knime.newFolder("models").resolve("table.json");
    try (var out = new RandomAccessFile(file.toFile(), "rw")) {
      out.writeBytes("[{\"age\": 1}, ");
      out.setLength(3L << 30);
    }
    assertRefused(flow.add(Kind.READER).choose("", file.toString()), "not an ExtremeReg model");
  }

  private void assertRefused(Node reader, String... words) {
    assertThat(reader.status().configured()).isFalse();
    assertThat(reader.status().message())
        .contains(List.of(words))
        .doesNotContain("Exception", "Configure failed");
  }
}
