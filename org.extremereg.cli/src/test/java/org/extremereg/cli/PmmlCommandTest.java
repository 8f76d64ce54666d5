package org.extremereg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PmmlCommandTest {
  @TempDir static Path model;
  @TempDir Path out;

  @BeforeAll
  static void fit() {
    Run.of(
            "quantile",
            "example:engel",
            "--target=foodexp",
            "--levels=0.5,0.9",
            "--shape=linear",
            "--missing=skip",
            "--out",
            model)
        .assertDone();
  }

  @Test
  void printsTheSameDocumentThatItWrites() throws IOException {
    Run printed = Run.ofCommand(new PmmlCommand(), model, "--level", "50%").assertDone();
    Run.ofCommand(new PmmlCommand(), model, "--level", "0.5", "--out", out).assertDone();

    assertThat(printed.err()).isEmpty();
    assertThat(printed.out()).startsWith("<?xml").contains("Quantile 0.5 (foodexp)");
    assertThat(Files.readString(out.resolve("model.pmml")))
        .isEqualToNormalizingNewlines(printed.out());
  }

  @Test
  void saysWhichLevelItChose() {
    assertThat(Run.ofCommand(new PmmlCommand(), model).assertDone().err()).contains("holds 0.9");
  }

  @Test
  void refusesWhatTheModelLacksAndWritesNothing() {
    Run.ofCommand(new PmmlCommand(), model, "--level", "0.95", "--out", out)
        .assertRefused("no level \"0.95\"", "\"0.5\", \"0.9\"");
    Run.ofCommand(new PmmlCommand(), model, "--measure", "shortfall", "--out", out)
        .assertRefused("no measure \"Expected shortfall\"");
    Run.ofCommand(new PmmlCommand(), model, "--group", "A", "--out", out)
        .assertRefused("no group column");

    assertThat(out).isEmptyDirectory();
  }
}
