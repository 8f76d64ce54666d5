package org.extremereg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FarTailCommandTest {
  @TempDir Path folder;

  @Test
  void fartailTakesALimitAndReturnPeriodsAndItsModelPredicts() {
    run("fartail example:policies --target claim --threshold 90% --limit 20000 --years 5 --return-periods 10,200")
        .assertDone();
    assertThat(folder.resolve("summary.csv"))
        .content()
        .contains("Rows at the limit", "200-year high upper bound");
    Run.of("predict", folder, "example:policies", "--out", folder).assertDone();
    assertThat(folder.resolve("predictions.csv"))
        .content()
        .contains("Quantile 0.995 (claim)", "Extremile 0.995 (claim)");
  }

  @Test
  void theConsoleGivesWhatWasAskedBeforeAnyTable() {
    String out =
        run("fartail example:policies --target claim --years 5 --layer 10000:30000 --above 100000")
            .assertDone()
            .out();
    assertThat(out)
        .containsSubsequence(
            "The layer from 10,000 to 30,000",
            "goes above 100,000",
            "1-in-200 year",
            "Rating factors")
        .doesNotContain("Intercept", "more notes");
  }

  @Test
  void linearExtremileTakesTermsAndTests() {
    run("linear-extremile example:policies --target claim --levels worst-of-10 --log-target --smooth age --test area")
        .assertDone();
    assertThat(folder.resolve("coefficients.csv")).content().contains("average effect of age");
    assertThat(folder.resolve("tests.csv"))
        .content()
        .contains("Zero: area=city, area=town", "Held-out skill");
  }

  @Test
  void refusesBadFlagsAndWritesNothing() {
    run("fartail example:policies --target claim --return-periods 10").assertRefused("--years");
    run("fartail example:policies --target claim --limit cap").assertRefused("\"cap\"");
    assertThat(folder).isEmptyDirectory();
  }

  private Run run(String command) {
    return Run.of(
        Stream.concat(Stream.of(command.split(" ")), Stream.of("--out", folder)).toArray());
  }
}
