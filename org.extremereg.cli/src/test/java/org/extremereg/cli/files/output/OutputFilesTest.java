package org.extremereg.cli.files.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.extremereg.core.run.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFilesTest {
  @TempDir Path folder;

  @Test
  void aFullDiskLeavesTheEarlierResultsAndNothingElse() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "earlier");
    OutputFiles files =
        new OutputFiles()
            .addText("a.csv", "later")
            .add(
                "b.csv",
                out -> {
                  throw new IOException("No space left on device");
                });
    assertThatThrownBy(() -> files.writeTo(folder, List.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("Nothing was written", "No space");
    assertThatThrownBy(() -> files.writeTo(folder.resolve("new/deep"), List.of()))
        .isInstanceOf(InputException.class);
    assertThat(contents()).containsExactly("a.csv");
    assertThat(folder.resolve("a.csv")).hasContent("earlier");
  }

  @Test
  void aMoveThatFailsPutsTheEarlierResultsBack() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "earlier");
    Files.writeString(folder.resolve("b.csv"), "outdated");
    try (Staging staging = Staging.beside(folder)) {
      staging.create(staging.staged("a.csv")).close();
      assertThatThrownBy(() -> staging.commit(List.of("b.csv"), List.of("a.csv", "never made")))
          .isInstanceOf(IOException.class);
    }
    assertThat(contents()).containsExactlyInAnyOrder("a.csv", "b.csv");
    assertThat(folder.resolve("a.csv")).hasContent("earlier");
  }

  @Test
  @DisabledOnOs(
      value = OS.WINDOWS,
      disabledReason = "There, Java can only kill a process outright.")
  void aProcessThatIsStoppedWhileWritingLeavesNothing() throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                StuckWriter.class.getName(),
                folder.toString())
            .start();
    assertThat(process.getInputStream().read()).isEqualTo('!');
    assertThat(contents()).hasSize(1);
    process.toHandle().destroy();
    process.waitFor();
    assertThat(contents()).isEmpty();
  }

  @Test
  void neverReplacesAnInput() throws IOException {
    Path input = Files.writeString(folder.resolve("predictions.csv"), "input");
    assertThatThrownBy(
            () -> new OutputFiles().addText("predictions.csv", "").writeTo(folder, List.of(input)))
        .hasMessageContaining("an input");
    assertThat(input).hasContent("input");
  }

  private List<String> contents() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  /** Finishes one file, and waits in the middle of the next. */
  static final class StuckWriter {
    private StuckWriter() {}

    public static void main(String[] args) {
      new OutputFiles()
          .addText("a.csv", "whole")
          .add(
              "b.csv",
              out -> {
                System.out.println("!");
                out.write(System.in.read());
              })
          .writeTo(Path.of(args[0]), List.of());
    }
  }
}
