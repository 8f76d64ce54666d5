package org.extremereg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  @TempDir Path folder;

  @Test
  void fitsSavesAndPredictsWithTheContractsColumns() throws IOException {
    Run.of("example", "engel", "--out", folder).assertDone();
    Path data = folder.resolve("engel.csv");
    Run fit =
        Run.of("quantile", data, "--target", " FoodExp", "--levels", "90%", "--out", folder)
            .assertDone();
    assertThat(fit.out()).contains("Quantile at level 0.9", "0.6863");
    assertThat(line("coefficients.csv", 0))
        .isEqualTo(
            "Measure,Level,Tail,Variable,Coeff.,Std. Err.,Statistic,P-value,Lower bound,Upper bound,Scale");
    assertThat(line("coefficients.csv", 2)).startsWith("Quantile,0.9,upper,income,0.68629948037");
    assertThat(line("summary.csv", 0)).isEqualTo("Level,Name,Value,Number");
    assertThat(Files.readAllLines(folder.resolve("summary.csv")))
        .contains(",Rows used,235,235", "0.9,Unique solution,yes,");
    assertThat(line("tests.csv", 0)).isEqualTo("Measure,Level,Test,Statistic,DF,P-value,Verdict");
    Run.of("predict", folder.resolve("model.json"), data, "--out", folder).assertDone();
    assertThat(line("predictions.csv", 0)).startsWith("income,foodexp,Quantile 0.9 (foodexp),");
    // 67.3508720801 + 0.686299480372 × 420.157650843928
    assertThat(line("predictions.csv", 1))
        .startsWith("420.157650843928,255.839424594576,355.7048495");
    Run.of("predict", folder.resolve("model.json"), data, "--column-name", "Dear", "--out", folder)
        .assertDone();
    assertThat(line("predictions.csv", 0)).startsWith("income,foodexp,Dear,Dear lower bound,");
  }

  @Test
  void writesTheSameBytesOnAnyNumberOfThreads() throws IOException {
    for (String threads : List.of("1", "3")) {
      Run.of(
              "quantile",
              "example:stays",
              "--target",
              "cost",
              "--group",
              "ward",
              "--replicates",
              "30",
              "--threads",
              threads,
              "--out",
              folder.resolve(threads))
          .assertDone();
    }
    try (Stream<Path> files = Files.list(folder.resolve("1"))) {
      assertThat(files)
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(file)
                      .hasSameBinaryContentAs(folder.resolve("3").resolve(file.getFileName())));
    }
    assertThat(line("1/summary.csv", 0)).startsWith("Group,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --target food                      | "food" is not in the table
      --target foodexp --features age    | feature column "age"
      --target foodexp --levels 95       | Did you mean 0.95?
      --target foodexp --levels 1        | strictly between 0 and 1
      --target foodexp --levels 0.999    | No row of "foodexp" lies beyond
      --target foodexp --confidence 95   | confidence level 95
      --target foodexp --inference best  | "auto", "iid"
      --target foodexp --replicates 5    | between 20 and 100,000
      --target foodexp --threads -1      | threads
      --target foodexp --group foodexp   | both the target column and the group column
      --target foodexp --colour red      | There is no flag --colour
      --levels 0.5                       | --target
      """)
  void refusesBadInputWithOneMessageAndNoFiles(String flags, String message) {
    Path out = folder.resolve("out");
    Run.of(
            Stream.concat(
                    Stream.of("quantile", "example:engel", "--out", out),
                    Stream.of(flags.split(" +", -1)))
                .toArray())
        .assertRefused(message);
    assertThat(out).doesNotExist();
  }

  @Test
  void aFlagOfOtherLearnersIsNotOfferedAndNamesThem() {
    assertThat(Run.of("quantile", "--help").assertDone().out()).contains("--recalibrate");
    assertThat(Run.of("linear-extremile", "--help").assertDone().out())
        .contains("--shape", "--penalty")
        .doesNotContain("--recalibrate");
    Run.of("linear-extremile", "example:engel", "--target", "foodexp", "--recalibrate")
        .assertRefused("does not take --recalibrate", "\"quantile\"", "\"shortfall\"");
  }

  @Test
  void refusesWhatIsAbsent() {
    Run.of("quantile", folder.resolve("absent.csv"), "--target", "y")
        .assertRefused("absent.csv", "no such file");
    Run.of("predict", folder, "example:engel").assertRefused("model.json", "no such file");
    Run.of("regress").assertRefused("\"quantile\"");
    Run.of("example", "iris").assertRefused("\"engel\"");
  }

  @Test
  void keepsAwkwardNamesAsText() throws IOException {
    String rows =
        IntStream.range(0, 60)
            .mapToObj(i -> i + "," + (i * i % 7) + "," + (i * 37 % 61))
            .collect(Collectors.joining("\n"));
    Path data =
        Files.writeString(folder.resolve("data.csv"), "\"a,\"\"b\"\"\",=SUM(A1),年齢\n" + rows);
    Run.of(
            "quantile",
            data,
            "--target",
            "年齢",
            "--features",
            "a,\"b\",=SUM(A1)",
            "--levels",
            "0.5",
            "--out",
            folder)
        .assertDone();
    assertThat(line("coefficients.csv", 2)).contains(",\"a,\"\"b\"\"\",");
    assertThat(line("coefficients.csv", 3)).contains(",'=SUM(A1),");
  }

  private String line(String file, int index) throws IOException {
    return Files.readAllLines(folder.resolve(file)).get(index);
  }
}
