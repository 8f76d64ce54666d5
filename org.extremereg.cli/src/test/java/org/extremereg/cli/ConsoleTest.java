package org.extremereg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ConsoleTest {
  private final StringWriter err = new StringWriter();
  private final Console console =
      new Console(new PrintWriter(new StringWriter()), new PrintWriter(err), false);

  @Test
  void aLogNamesThePhaseOfAStepThatReportsNothing() throws InterruptedException {
    long deadline = System.nanoTime() + Duration.ofSeconds(4).toNanos();
    console.begin("Choosing the shape");
    console.progress(0.5, "");
    while (!err.toString().contains("\n") && System.nanoTime() < deadline) {
      Thread.sleep(20);
    }
    console.endProgress();

    assertThat(err.toString()).contains("50% Choosing the shape").doesNotContain("\r[");
  }

  @Test
  void aQuickRunPrintsNoProgress() {
    console.begin("Fitting");
    console.endProgress();

    assertThat(err.toString()).isEmpty();
  }
}
