package org.extremereg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.extremereg.cli.files.DataFile;
import org.extremereg.cli.files.ReadFlags;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated files in the layouts of real downloads. The right values were computed in R. */
class LayoutsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "newest-first-quarters.csv, --target growth --features stress, -1.369",
    "newest-first-yyyymm.csv, --target growth, -1.369",
    "newest-first-unnamed.csv, --target growth --features stress, -1.369",
    "month-dot-year.csv, --target g --features s --order t, -1.443",
    "ddmmyyyy.csv, --target g --features s --order t, -1.443",
    "month-yy.csv, --target g --features s --order t, -1.443",
    "month-dot-year.csv, --target g, -1.443",
    "panel-lag.csv, --target growth --features stress --order quarter --panel country, -1.400",
    "panel-lag.csv, --target growth --panel country, -1.400"
  })
  void lagsInTimeOrder(String file, String flags, double slope) throws IOException {
    Run run =
        run("timeseries", file, flags + " --lag 1 --levels 0.1 --measure quantile").assertDone();
    assertThat(lastEstimate()).isCloseTo(slope, withinPercentage(0.04));
    assertThat(run.err()).doesNotContain("gap", "repeats");
  }

  @Test
  void refusesALagAcrossCountries() {
    run("timeseries", "panel-lag.csv", "--target growth --features stress --lag 1 --order quarter")
        .assertRefused("\"country\"", "--panel");
  }

  @Test
  void predictsInTheOrderThatTheFitRecognised() throws IOException {
    run("timeseries", "newest-first-unnamed.csv", "--target growth --lag 1 --levels 0.1")
        .assertDone();
    Run.of("predict", folder, path("newest-first-unnamed.csv"), "--out", folder).assertDone();
    List<String> lines = Files.readAllLines(folder.resolve("predictions.csv"));
    assertThat(lines.get(1)).doesNotContain("1 period earlier");
    assertThat(lines.get(lines.size() - 1)).contains("1 period earlier");
  }

  @ParameterizedTest
  @CsvSource({
    "dot-thousands.csv, quantile, Kurs, 0.5, 119465, ''",
    "stacked-tables.csv, shortfall, A, 0.05, -7.806, only the first table"
  })
  void findsTheRightFigure(
      String file, String command, String target, double level, double right, String notice)
      throws IOException {
    Run run =
        run(command, file, "--features none --target " + target + " --levels " + level)
            .assertDone();
    assertThat(lastEstimate()).isCloseTo(right, withinPercentage(0.01));
    assertThat(run.err()).contains(notice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ticker-rows.csv|120|Date,Close,Volume|2022-01-03,99.01,930951|more of the header",
        "units-row.csv|200|x,y|1.34,1.756|kg, EUR",
        "volume-suffix.csv|120|Date,Vol.,Change %|2022-06-17,76890000,0.0038|millions",
        "blank-name.csv|200|g,x,y|a,1.34,1.756|Column 3 of the file has no name",
        "row-names.tsv|200|x,y|1.34,1.756|Column 1 of the file has no name",
        "dates-1904.xlsx|200|date,x,y|2020-01-01,1.34,1.756|''",
        "east-asian-dates.xlsx|200|date,x,y|2020-01-01,1.34,1.756|''",
        "iso-dates.xlsx|200|date,x,y|2020-01-01,1.34,1.756|''",
        "hidden-rows.xlsx|200|date,x,y|2020-01-01,1.34,1.756|hidden rows",
        "merged-groups.xlsx|200|g,x,y|a,1.34,1.756|''"
      })
  void readsEveryCell(String name, int rows, String names, String firstRow, String notice) {
    List<String> warnings = new ArrayList<>();
    DataFile file =
        DataFile.read(path(name), new ReadFlags(), message -> warnings.add(message.text()));
    Table table = file.table(file.schema().names(), message -> warnings.add(message.text()));
    assertThat(String.join(",", table.schema().names())).isEqualTo(names);
    assertThat(table.columns().stream().map(column -> column.text(0)))
        .containsExactly(firstRow.split(",", -1));
    assertThat(table.columns())
        .allMatch(column -> column.size() == rows && column.nextMissing(0) == rows);
    assertThat(warnings)
        .hasSize(notice.isEmpty() ? 0 : 1)
        .allMatch(warning -> warning.contains(notice));
  }

  @Test
  void asksToSaveFormulasOnlyIfTheyAreUsed() {
    run("quantile", "unsaved-formulas.xlsx", "--target y")
        .assertRefused("\"logx\"", "line 2", "save it");
    run("quantile", "unsaved-formulas.xlsx", "--target logx").assertRefused("save it");
    run("quantile", "unsaved-formulas.xlsx", "--target y --features x --inference none")
        .assertDone();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "durations.csv|--target duration|165.6|as seconds",
        "durations.xlsx|--target duration|165.6|as seconds",
        "stata-missing.csv|--target wage --na .a,.b --shape linear --missing skip|1.586|''"
      })
  void findsTheRightSlope(String file, String flags, double slope, String notice)
      throws IOException {
    Run run = run("quantile", file, flags + " --levels 0.9 --inference none").assertDone();
    assertThat(lastEstimate()).isCloseTo(slope, withinPercentage(0.04));
    assertThat(run.err()).contains(notice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mixed-currency.csv|claim|several currencies (\"$\", \"¥\", \"€\")",
        "dr-cr.csv|amount|CR\", whose sign is written as DR or CR",
        "no-header-dated.csv|rain|Line 1 holds data where the column names should be (\"01/01/2020"
      })
  void stopsAndNamesTheCause(String file, String target, String cause) {
    run("quantile", file, "--target " + target).assertRefused(cause);
  }

  @Test
  void readsColumnsThatSpacesAlign() {
    Table table =
        DataFile.read(path("space-aligned.txt"), new ReadFlags(), warning -> {}).original();
    assertThat(table.schema().names()).containsExactly("yyyy", "mm", "tmax", "rain", "sun");
    assertThat(table.numbers("rain")).hasSize(600).startsWith(71.2, 32.6).endsWith(105.8);
    assertThat(Arrays.stream(table.numbers("sun")).filter(Double::isNaN)).hasSize(24);
  }

  private double lastEstimate() throws IOException {
    double[] estimates =
        DataFile.read(folder.resolve("coefficients.csv"), new ReadFlags(), warning -> {})
            .original()
            .columns()
            .stream()
            .filter(NumberColumn.class::isInstance)
            .map(column -> ((NumberColumn) column).values())
            .skip(1)
            .findFirst()
            .orElseThrow();
    return estimates[estimates.length - 1];
  }

  private Run run(String command, String file, String flags) {
    return Run.of(
        Stream.concat(
                Stream.of(command, path(file), "--out", folder), Stream.of(flags.split(" ", -1)))
            .toArray());
  }

  private static Path path(String file) {
    return Path.of("src/test/resources/layouts", file);
  }
}
