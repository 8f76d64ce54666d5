package org.extremereg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.TextFeatures;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CensoredCellsTest {
  private static final Path FILE = Path.of("src/test/resources/checks/non-detects.csv");

  /** Of the values before they were cut off; skipping the cells gives 0.488. */
  private static final double SLOPE = 0.329;

  @TempDir Path folder;

  @Test
  void aFileAndAStringColumnGiveTheSameSlopeAndTheModelIsScored() throws IOException {
    double ofFile = slope(FILE);
    assertThat(ofFile).isCloseTo(SLOPE, within(0.03));
    List<String[]> rows =
        Files.readAllLines(FILE).stream().skip(1).map(line -> line.split(",")).toList();
    Table strings =
        Table.of(
            TextColumn.of("flow", rows.stream().map(row -> row[0]).toList()),
            TextColumn.of("conc", rows.stream().map(row -> row[1]).toList()));
    TailModel model =
        new Analysis(
                QuantileLearner.withDefaults().withReplicates(20),
                FitOptions.of("conc").withLevels(Levels.of(0.9)))
            .fit(strings, Execution.sequential());
    assertThat(model.fits().get(0).coefficients())
        .filteredOn(row -> row.variable().equals("average effect of flow"))
        .singleElement()
        .satisfies(row -> assertThat(row.estimate()).isCloseTo(ofFile, within(1e-6)));
    assertThat(TextFeatures.toDraw(model, strings, Execution.sequential()).numbers("conc")[3])
        .isEqualTo(0.5);

    Run.of("predict", folder, FILE, "--out", folder).assertDone();
    assertThat(
            Run.of("score", folder.resolve("predictions.csv"), "--target", "conc")
                .assertDone()
                .err())
        .contains("counts as 0.5");
  }

  @Test
  void otherSpellingsMeanTheSame() throws IOException {
    double expected = slope(FILE);
    assertThat(slope(edited(line -> line.replace(',', ';').replace('.', ',').replace("<", "≤ "))))
        .isEqualTo(expected);
    assertThat(slope(edited(line -> line.replace("<0.5", "<LOD"))))
        .isCloseTo(expected, within(0.005));
    Path unclear = edited(line -> line.replace("<0.5", "ND"));
    Run.of("quantile", unclear, "--target", "conc").assertRefused("\"ND\"", "no data", "--limit");
    assertThat(slope(unclear, "--limit", "0.5")).isEqualTo(expected);
  }

  @Test
  void severalLimitsAreOpenCases() throws IOException {
    Path file =
        edited(
            line ->
                line.matches("\\d\\.\\d*[02468],(<?0\\..*)")
                    ? line.replaceFirst(",.*", ",<1")
                    : line);
    assertThat(slope(file)).isCloseTo(SLOPE, within(0.04));
    assertThat(folder.resolve("summary.csv")).content().contains("Open cases");
  }

  @Test
  void whatCannotAllowForThemStopsWithoutAdviceToSkipThem() {
    for (Run run :
        List.of(
            Run.of("linear-extremile", FILE, "--target", "conc"),
            Run.of("quantile", FILE, "--target", "flow"))) {
      run.assertRefused("\"<0.5\" on line 5", "known only by its limit");
      assertThat(run.err()).doesNotContain("--na");
    }
  }

  private double slope(Path file, String... more) throws IOException {
    List<Object> args = new ArrayList<>(List.of("quantile", file, "--out", folder));
    Stream.of("--target conc --levels 0.9 --replicates 20".split(" ")).forEach(args::add);
    args.addAll(List.of(more));
    Run.of(args.toArray()).assertDone();
    String row = "average effect of flow,";
    return Files.readAllLines(folder.resolve("coefficients.csv")).stream()
        .filter(line -> line.contains(row))
        .mapToDouble(line -> Double.parseDouble(line.split(row, -1)[1].split(",", -1)[0]))
        .findFirst()
        .orElseThrow();
  }

  private Path edited(UnaryOperator<String> change) throws IOException {
    return Files.write(
        folder.resolve("data.csv"), Files.readAllLines(FILE).stream().map(change).toList());
  }
}
