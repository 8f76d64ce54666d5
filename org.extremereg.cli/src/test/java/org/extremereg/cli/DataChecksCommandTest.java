package org.extremereg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelJson;
import org.extremereg.core.model.TailModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulated files in the layouts of real downloads. The right values were computed in R. */
class DataChecksCommandTest {
  @TempDir Path folder;

  @Test
  void codesAreMissingUnlessTheSearchIsOff() throws IOException {
    String command = "shortfall missing-code --target ret --features none --levels 0.05";
    for (String flag : List.of("", " --missing-value-codes none,-99.99", " --na -99.99")) {
      assertThat(shortfall(command + flag, "Intercept").estimate()).isCloseTo(-8.935, within(5e-4));
    }
    assertThat(shortfall(command + " --missing-value-codes none", "Intercept").estimate())
        .isCloseTo(-64.14, within(5e-3));
    String high = "shortfall missing-code-high --target wage --levels 0.95";
    assertThat(shortfall(high, "Intercept").estimate()).isCloseTo(176_279, within(0.5));
  }

  @Test
  void codesInTheTargetAndInAFeatureLeaveTheSlope() throws IOException {
    run("quantile code-999 --target FX --features RSK --levels 0.9").assertDone();
    assertThat(model().settings()).containsEntry("missing-value-codes", "FX=-999,RSK=-999");
    assertThat(estimate("RSK")).isCloseTo(0.280, within(5e-4));
  }

  @Test
  void aCategoryThatAddsUpOthersIsFitted() throws IOException {
    run("quantile parent-samples --target elapsed --levels 0.95 --shape linear").assertDone();
    assertThat(estimate("Intercept")).isEqualTo(1_231);
  }

  private double estimate(String variable) throws IOException {
    return model().fits().get(0).coefficients().stream()
        .filter(c -> c.variable().equals(variable))
        .findFirst()
        .orElseThrow()
        .estimate();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"summary-rows", "unlabelled-sum", "total-claims-row", "total-on-top", "subtotals"})
  void summaryRowsAreLeftOut(String file) throws IOException {
    String command = "shortfall " + file + " --target amount --features none --levels 0.95";
    assertThat(run(command).assertDone().err()).contains("Left out");
    assertThat(shortfall(command, "Intercept").estimate()).isCloseTo(7_962, within(0.5));
  }

  @Test
  void limitsAreNamed() throws IOException {
    assertThat(run("quantile top-coded --target wage --levels 0.9").assertDone().err())
        .contains("sit at 100000, which was fitted as a cap");
    run("extrapolate policy-limit --target loss --levels 0.999")
        .assertRefused("28 rows of \"loss\" sit at 15000", "Far Tail", "\"Limit\"");
  }

  @Test
  void thePartsOfATotalAreNamed() throws IOException {
    run("shortfall total-of-parts --target total --levels 0.9")
        .assertRefused(
            "\"total\" is the sum of \"injury\", \"property\", \"vehicle\" in every row");
  }

  @Test
  void aNumericIdentifierIsLeftOutUnlessNamed() throws IOException {
    String command = "extrapolate numeric-id --target amount --levels 0.999";
    assertThat(run(command).assertDone().err()).contains("Left out", "\"PolicyID\"");
    assertThat(model().spec().features()).isEmpty();
    run(command + " --features PolicyID").assertDone();
    assertThat(model().spec().featureNames()).containsExactly("PolicyID");
  }

  /** Neither file has an effect. The true errors are those of its generator. */
  @Test
  void dependentRowsWidenTheIntervals() throws IOException {
    assertThat(run("quantile hourly-dependent --target pm --levels 0.9").assertDone().err())
        .contains("Note: Rows that are close in \"time\" depend")
        .doesNotContain("Warning");
    assertNoEffect("temp", 0.889);
    assertThat(run("quantile repeated-subjects --target score --levels 0.9").assertDone().err())
        .contains("Note: Rows with the same \"patient_id\" depend");
    assertThat(model().spec().featureNames()).containsExactly("treated");
    assertNoEffect("treated", 4.57);
  }

  private void assertNoEffect(String feature, double trueError) throws IOException {
    assertThat(model().fits().get(0).coefficients())
        .filteredOn(row -> row.variable().equals(feature))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(0.0).isBetween(row.lower(), row.upper());
              assertThat(row.standardError()).isBetween(trueError / 2, trueError * 1.5);
            });
  }

  @Test
  void pricesAreToldFromReturns() throws IOException {
    run("shortfall prices-only --target Close --features none --levels 0.05")
        .assertRefused("\"Close\" wanders like a price");
  }

  @Test
  void countsGiveTheIntervalsOfTheRepeatedRows() throws IOException {
    String command = "shortfall count-weights --target cost --features x --levels 0.95";
    assertThat(run(command + " --weights n").assertDone().err()).contains("(--counts)");
    assertThat(shortfall(command + " --counts n", "x").standardError())
        .isCloseTo(2.18, within(0.1));
  }

  private Coefficient shortfall(String command, String variable) throws IOException {
    run(command).assertDone();
    return model().fits().get(0).coefficients().stream()
        .filter(c -> c.measure() == Measure.EXPECTED_SHORTFALL && c.variable().equals(variable))
        .findFirst()
        .orElseThrow();
  }

  private TailModel model() throws IOException {
    try (InputStream in = Files.newInputStream(folder.resolve("out/model.json"))) {
      return ModelJson.read(in);
    }
  }

  /** The second word names a file among the resources. */
  private Run run(String command) throws IOException {
    List<Object> words = new ArrayList<>(List.of(command.split(" ")));
    Path file = folder.resolve(words.get(1) + ".csv");
    try (InputStream in = getClass().getResourceAsStream("/checks/" + file.getFileName())) {
      Files.write(file, in.readAllBytes());
    }
    words.set(1, file);
    words.addAll(List.of("--folds", "0", "--out", folder.resolve("out")));
    return Run.of(words.toArray());
  }
}
