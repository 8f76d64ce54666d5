package org.extremereg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnswerPrinterTest {
  @TempDir Path out;

  @Test
  void printsWhatThePageLeadsWithOnOneScreen() {
    Run run = Run.of("interval", "example:stays", "--target", "cost", "--out", out).assertDone();

    assertThat(run.out())
        .containsSubsequence(
            "The 90% range held ", "narrower", "\"severity\"", "linear model", "Importance")
        .doesNotContain("Tests", "extremile");
    assertThat(run.out().lines()).hasSizeLessThan(30);
    assertThat(run.out() + run.err()).containsOnlyOnce("self-check");
    assertThat(out.resolve("report.html")).content().contains("The 90% range held ");
    Run.ofCommand(new PmmlCommand(), out).assertRefused("made of trees", "predict command");
  }

  @Test
  void printsARowForEachGroup() {
    Run run =
        Run.of("interval", "example:stays", "--target", "cost", "--group", "ward").assertDone();

    assertThat(run.out())
        .containsSubsequence("In 3 groups", "on unseen rows, by ward", "  general ", "  surgery ");
  }
}
