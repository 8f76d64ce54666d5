package org.extremereg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What several runs leave in one folder. */
class OutputFolderTest {
  private static final String FIT =
      "quantile example:engel --target foodexp --levels 0.9 --inference none --folds 0";
  private static final String CURVES =
      "extremile example:engel --target foodexp --levels 0.9 --folds 0";
  private static final String PREDICT = "predict DIR example:engel";
  private static final String[] OF_A_FIT = {
    "coefficients.csv", "summary.csv", "tests.csv", "model.json", "report.html"
  };

  @TempDir Path folder;

  @Test
  void aFitLeavesNoEarlierResult() {
    run(CURVES).assertDone();
    run(PREDICT).assertDone();
    assertThat(run(FIT).assertDone().out()).contains("Removed", "curve.csv", "predictions.csv");
    assertThat(files()).containsExactlyInAnyOrder(OF_A_FIT);
  }

  @Test
  void aRunKeepsWhatItsInputWasMadeFromAndRemovesWhatItOutdates() {
    run(FIT).assertDone();
    run(PREDICT).assertDone();
    run("pmml DIR").assertDone();
    run("score DIR/predictions.csv --target foodexp").assertDone();
    assertThat(files()).contains(OF_A_FIT).contains("model.pmml", "predictions.csv", "scores.csv");
    run("backtest DIR/predictions.csv --target foodexp").assertDone();
    assertThat(files()).contains(OF_A_FIT).contains("variables.csv").doesNotContain("scores.csv");
    run(PREDICT).assertDone();
    assertThat(files())
        .contains("model.json", "coefficients.csv", "predictions.csv")
        .doesNotContain("variables.csv");
  }

  @Test
  void aFolderOfAnEarlierReleaseCanBeCarriedOn() throws IOException {
    run(FIT).assertDone();
    Files.delete(folder.resolve(".extremereg"));
    run(PREDICT).assertDone();
    run("pmml DIR").assertDone();
    assertThat(files()).contains(OF_A_FIT).contains("predictions.csv", "model.pmml");
  }

  @Test
  void aFitKeepsOnlyItsInput() {
    run(CURVES).assertDone();
    run(PREDICT).assertDone();
    run(FIT.replace("example:engel", "DIR/predictions.csv --features income")).assertDone();
    assertThat(files()).contains("predictions.csv").doesNotContain("curve.csv");
  }

  @Test
  void theUsersFilesAndEditsAndTheExampleDataStay() throws IOException {
    Files.writeString(folder.resolve("scores.csv"), "the user's own");
    run("example engel").assertDone();
    run(CURVES).assertDone();
    run("example wages").assertDone();
    assertThat(files()).contains("model.json");
    Files.writeString(folder.resolve("curve.csv"), "edited");
    run(FIT).assertDone();
    assertThat(files()).contains("engel.csv", "wages.csv");
    assertThat(folder.resolve("scores.csv")).hasContent("the user's own");
    assertThat(folder.resolve("curve.csv")).hasContent("edited");
  }

  @Test
  void aFailedRunRemovesNothing() {
    run(CURVES).assertDone();
    String[] before = files();
    run(FIT + " --features absent").assertRefused("absent");
    assertThat(files()).containsExactlyInAnyOrder(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--help", "--version", "quantile --help", "example engel", FIT + " --out DIR"})
  void aFailedWriteToStandardOutputIsAnError(String command) throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    StringWriter err = new StringWriter();
    Console console = new Console(new PrintWriter(closed), new PrintWriter(err), false);
    assertThat(Main.run(console, words(command))).isEqualTo(2);
    assertThat(err.toString()).contains("Error: Cannot write to standard output.");
    assertThat(folder).isEmptyDirectory();
  }

  private Run run(String command) {
    return Run.of((Object[]) words(command + " --out DIR"));
  }

  private String[] words(String command) {
    return Stream.of(command.split(" "))
        .map(word -> word.replace("DIR", folder.toString()))
        .toArray(String[]::new);
  }

  private String[] files() {
    return folder.toFile().list((parent, name) -> !name.equals(".extremereg"));
  }
}
