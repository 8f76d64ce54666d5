package org.extremereg.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.cli.HostedCommands;
import org.extremereg.cli.files.DataFile;
import org.extremereg.cli.files.ReadFlags;
import org.extremereg.cli.files.output.OutputFiles;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The job, inside the test's JVM. */
class SparkHostTest extends OnSpark {
  private static final Execution PLAIN = Execution.sequential();
  private static final int ROWS = 400;

  @TempDir Path folder;

  private record Outcome(int status, String text) {}

  @Test
  void writesTheUsualFilesFromParquetToAnyFileSystem() throws IOException {
    Path data = folder.resolve("claims");
    Claims.frame(spark, ROWS, 2)
        .selectExpr("*", "map(1, 2) as extras")
        .write()
        .partitionBy("region")
        .parquet(data.toString());
    Path mounted = Files.createDirectory(folder.resolve("mounted"));
    spark
        .sparkContext()
        .hadoopConfiguration()
        .set("fs.viewfs.mounttable.test.link./disk", mounted.toUri().toString());

    new OutputFiles()
        .addText("curve.csv", "earlier")
        .writeTo(mounted.resolve("results"), List.of());
    Files.writeString(mounted.resolve("results/scores.csv"), "the user's own");

    Outcome job = run("quantile", data, "--target", "claim", "--out", "viewfs://test/disk/results");

    assertThat(job.status()).as(job.text()).isZero();
    assertThat(job.text())
        .contains("\"extras\" has the type map<int,int>", "to viewfs://test/disk/results");
    assertThat(mounted.resolve("results").toFile().list((parent, name) -> !name.endsWith(".crc")))
        .containsExactlyInAnyOrder(
            "coefficients.csv",
            "summary.csv",
            "tests.csv",
            "model.json",
            "report.html",
            ".extremereg",
            "scores.csv");
    // Spark puts the column that names the folders last.
    Table claims = Claims.table(ROWS).keep(List.of("claim", "age", "exposure", "region"));
    Claims.assertSameCoefficients(model(mounted.resolve("results")), inMemory(claims, List.of()));
    assertRefused("do not apply", data, "--na", "x");
    assertRefused("as data", data, "--out", data.resolve("results"));
  }

  @Test
  void readsTheCellsOfCsvAsTheCommandLineDoes() throws IOException {
    Table claims = Claims.table(ROWS);
    Stream<String> lines =
        IntStream.range(0, ROWS)
            .mapToObj(
                row ->
                    String.join(
                        ";",
                        claims.column("claim").text(row).replace('.', ','),
                        row % 50 == 3 ? "NA" : claims.column("age").text(row).replace('.', ','),
                        row % 60 == 4 ? "n/a" : row % 2 == 0 ? "\"a;\"\"b\"\"\"" : " c ",
                        row % 3 == 0 ? "01" : row % 3 == 1 ? "02" : "9X",
                        row % 5 == 0 ? "TRUE" : "FALSE",
                        "2024-03-" + (13 + row % 17)));
    Path data =
        Files.write(
            folder.resolve("claims.csv"),
            Stream.concat(Stream.of("\uFEFFclaim;age.years;kind;zone;new;day"), lines).toList());

    Outcome job =
        run(
            "quantile",
            data,
            "--target",
            "claim",
            "--nominal",
            "zone",
            "--delimiter",
            "semicolon",
            "--out",
            folder);

    assertThat(job.status()).as(job.text()).isZero();
    Table read =
        DataFile.read(data, new ReadFlags(), PLAIN, warning -> {})
            .withLabels(List.of("zone"))
            .table(List.of(), warning -> {});
    Claims.assertSameCoefficients(model(folder), inMemory(read, List.of("zone")));
    assertThat(model(folder).spec().featureNames())
        .containsExactly("age.years", "kind", "zone", "new", "day");
    assertRefused("check --decimal", data, "--delimiter", "semicolon", "--decimal", "point");
  }

  @Test
  void obeysOpenCases() throws IOException {
    Table claims = Claims.table(ROWS).keep(List.of("claim", "exposure"));
    List<String> marks =
        IntStream.range(0, ROWS).mapToObj(row -> row % 9 == 0 ? "true" : "false").toList();
    Table table = claims.with(TextColumn.of("open", marks));
    Path file =
        csv(
            IntStream.range(0, ROWS)
                .mapToObj(
                    row ->
                        table.columns().stream()
                            .map(c -> c.text(row))
                            .collect(Collectors.joining(",")))
                .collect(Collectors.joining("\n", "claim,exposure,open\n", "\n")));

    Outcome job = run("quantile", file, "--target", "claim", "--censored", "open", "--out", folder);

    assertThat(job.status()).as(job.text()).isZero();
    Claims.assertSameCoefficients(
        model(folder),
        new Analysis(QuantileLearner.withDefaults(), FitOptions.of("claim").withCensored("open"))
            .fit(table, PLAIN));
  }

  @Test
  void badInputIsRefusedAndNothingIsWritten() throws IOException {
    assertRefused("no file with data", folder.resolve("absent.csv"));
    assertRefused("no file with data", csv(""));
    assertRefused("--delimiter", csv("claim;age\n1;2\n"));
    assertRefused("\"age\" holds \"old\"", csv("claim,age\n1,2\n2,old\n3,4\n"));
    assertRefused("2,3,4", csv("claim,age\n1,2\n2,3,4\n"));
    assertRefused("no rows", csv("claim,age\n"));
    assertRefused("Parquet or CSV", csv("PK\3\4"));
    assertRefused("--header-row", csv("claim\n1\n"), "--header-row", 2);
    assertRefused("--levels?", "data", "--level", 0.5);
    assertRefused("nowhere", "data", "--out", "nowhere:/results");
    assertThat(run("forecast", "data").text()).contains("quantile|shortfall");
    assertThat(folder.resolve("refused")).doesNotExist();
  }

  private Path csv(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "bad", ".csv"), text);
  }

  private void assertRefused(String words, Object data, Object... flags) {
    List<Object> args = new ArrayList<>(List.of("quantile", data, "--target", "claim"));
    args.addAll(List.of(flags));
    if (!args.contains("--out")) {
      args.addAll(List.of("--out", folder.resolve("refused")));
    }
    Outcome job = run(args.toArray());
    assertThat(job.text()).contains("Error: ", words);
    assertThat(job.status()).as(job.text()).isEqualTo(2);
  }

  private Outcome run(Object... args) {
    StringWriter text = new StringWriter();
    PrintWriter writer = new PrintWriter(text);
    int status =
        new HostedCommands(new SparkHost(() -> spark), writer, writer)
            .run(Stream.of(args).map(Object::toString).toArray(String[]::new));
    return new Outcome(status, text.toString());
  }

  private static TailModel inMemory(Table table, List<String> nominal) {
    return new Analysis(QuantileLearner.withDefaults(), FitOptions.of("claim").withNominal(nominal))
        .fit(table, PLAIN);
  }

  private static TailModel model(Path results) throws IOException {
    return TailRegressionModel.parse(Files.readAllBytes(results.resolve("model.json")));
  }
}
