package org.extremereg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.extremereg.core.model.ModelJson;
import org.extremereg.core.model.TailModel;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file whose fit needs more than the heap, against the same file with room to spare. */
class LargeFitTest {
  @TempDir static Path folder;
  private static Path file;

  @BeforeAll
  static void write() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<String> towns = List.of("Lund", "lund", "Ystad", "Lund", "Ystad", "NA");
    StringBuilder text = new StringBuilder("policy,zone,x,town,y\n");
    for (int row = 0; row < 400_000; row++) {
      int x = random.nextInt(1_000_000);
      text.append(
          "P"
              + row
              + ","
              + (row == 333_333 ? 9 : random.nextInt(3))
              + ","
              + x
              + ","
              + towns.get(random.nextInt(6))
              + ",");
      text.append((float) ((1 + x / 1e6) * random.nextExponential())).append('\n');
    }
    file = Files.writeString(folder.resolve("claims.csv"), text);
  }

  private static TailModel model(String name) throws IOException {
    try (InputStream in = Files.newInputStream(folder.resolve(name).resolve("model.json"))) {
      return ModelJson.read(in);
    }
  }

  @Test
  void isFittedInPassesToTheSameModel() throws IOException {
    Run.of(
            "shortfall",
            file,
            "--target",
            "y",
            "--nominal",
            "zone",
            "--shape=linear",
            "--missing=skip",
            "--folds",
            0,
            "--out",
            folder.resolve("held"))
        .assertDone();
    Run.inHeap(
            "48m",
            folder,
            "shortfall",
            file,
            "--target",
            "y",
            "--nominal",
            "zone",
            "--shape=linear",
            "--missing=skip",
            "--folds",
            0,
            "--out",
            folder.resolve("passes"))
        .assertDone();
    assertThat(Files.readString(folder.resolve("passes/summary.csv")))
        .contains("Passes over the rows");
    assertThat(Files.readString(folder.resolve("held/summary.csv")))
        .doesNotContain("Passes over the rows");
    assertThat(model("passes").warnings())
        .containsExactlyInAnyOrderElementsOf(model("held").warnings());
    assertThat(model("passes").fits().get(0).coefficients())
        .usingRecursiveComparison()
        .comparingOnlyFields("variable", "estimate", "standardError")
        .withEqualsForType(
            (a, b) -> a.equals(b) || Math.abs(a - b) <= 1e-7 * Math.abs(b), Double.class)
        .isEqualTo(model("held").fits().get(0).coefficients());
  }

  @Test
  void whatPassesCannotDoIsRefusedByItsFlag() throws IOException {
    Run run =
        Run.inHeap(
            "40m",
            folder,
            "quantile",
            file,
            "--target",
            "y",
            "--cluster",
            "zone",
            "--out",
            folder.resolve("none"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("memory", "passes", "--cluster");
    assertThat(folder.resolve("none")).doesNotExist();
  }
}
