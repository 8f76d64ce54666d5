package org.extremereg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EffectPrintoutTest {
  @Test
  void thePrintoutLeadsWithThePagesSentenceAndThenGivesTheTable(@TempDir Path folder)
      throws IOException {
    String line =
        "effect example:trial --target earnings --treatment offered --randomised --detect 5% --out";
    Run run = Run.of(Stream.concat(Stream.of(line.split(" ")), Stream.of(folder)).toArray());
    List<String> lines = run.assertDone().out().lines().toList();

    assertThat(lines.get(3))
        .startsWith("\"offered = 1\" raises the 90% quantile of \"earnings\" by");
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("<h2>" + lines.get(3) + "</h2>");
    assertThat(run.out())
        .containsSubsequence(
            "Rows needed per arm",
            "Average of the lowest 10%",
            "95% confidence",
            "given by lot",
            "a rise of 5%");
  }
}
