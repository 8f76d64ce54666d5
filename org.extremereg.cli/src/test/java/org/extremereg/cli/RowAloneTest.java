package org.extremereg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each row alone gets the prediction that it gets among the others, or a stop that names a flag.
 */
class RowAloneTest {
  private static final List<String> WORDS =
      List.of(
          "None",
          "NA",
          "01",
          "TRUE",
          "-",
          "1/2/2024",
          "Total",
          "Source: survey",
          "kg",
          "Lund",
          "3M");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"--features x,k", "--features k", "--features x --group k"})
  void categoriesThatLookLikeSomethingElse(String flags) throws IOException {
    train(WORDS, flags + " --na=-999");
    List<String> cells =
        Stream.concat(WORDS.stream(), Stream.of("1.0", "true", "LUND", "none")).toList();
    String x = flags.contains("x") ? "2.5" : "";
    List<String> all =
        assertAlike("k,x,remark", cells.stream().map(k -> k + "," + x + ",").toList());
    assertThat(all.subList(0, WORDS.size())).doesNotHaveDuplicates();
    assertThat(all.subList(WORDS.size(), cells.size()))
        .containsExactly(all.get(2), all.get(3), all.get(9), all.get(0));
  }

  @Test
  void rowsThatLookLikeTitlesUnitsOrTotals() throws IOException {
    train(WORDS.subList(8, 10), "--features x,k");
    assertAlike(
        "Costs\nMade today\nBy us\nyear;k;x;weight;price",
        List.of(
            "unknown;kg;1,5;kg;EUR",
            "2020;Lund;2;3;4",
            "2021;kg;3M;3;4",
            "2022;kg;007;3;4",
            "2023;kg;$4;3;4",
            "Total;Lund;9;9;12"));
  }

  @Test
  void categoriesThatWereNumbersOrDates() throws IOException {
    train(List.of("0.5", "1000", "2"), "--features k --nominal k");
    assertThat(assertAlike("k;id", List.of("0,5;a", "1 000;b", "02;c"))).doesNotHaveDuplicates();
    assertStops("k;id", "1.000;a", "0,5;b", "--decimal", "comma");
    train(List.of("2024-01-31", "2024-02-01"), "--features x --group k");
    assertThat(assertAlike("k,x", List.of("31/01/2024,1", "1 Feb 2024,1"))).doesNotHaveDuplicates();
    assertStops("k,x", "01/02/2024,1", "31/01/2024,1", "--date-order", "dmy");
  }

  @Test
  void aNumberThatMayHaveThousandsStopsAlone() throws IOException {
    train(WORDS.subList(8, 10), "--features x");
    assertAlike("x,id", List.of("1.234,a", "2.5,b", "7,c"));
    assertStops("x,id", "\"1,234\",a", "\"2,5\",b", "--decimal", "comma");
    assertStops("x,id", "\"1,234\",a", "2.5,b", "--decimal", "point");
    assertStops("x;id", "1.234;a", "2,5;b", "--decimal", "comma");
    assertStops("x", "1,234", "2,5", "--decimal", "comma");
    // Alone, these 1.234 have a decimal point, so the other row must not make thousands of them.
    run("x,id\n1.234,a\n\"2,5\",b").assertRefused("--decimal");
    run("x\n1.234\n2,5\n3,5").assertRefused("--decimal");
  }

  private List<String> assertAlike(String header, List<String> rows) throws IOException {
    List<String> together = predict(header + "\n" + String.join("\n", rows));
    assertThat(together).hasSameSizeAs(rows).doesNotContain("");
    for (int row = 0; row < rows.size(); row++) {
      assertThat(predict(header + "\n" + rows.get(row)))
          .as(rows.get(row))
          .containsExactly(together.get(row));
    }
    return together;
  }

  private void assertStops(String header, String row, String other, String flag, String value)
      throws IOException {
    run(header + "\n" + row).assertRefused(flag);
    assertThat(predict(header + "\n" + row, flag, value))
        .containsExactly(predict(header + "\n" + row + "\n" + other).get(0))
        .doesNotContain("");
  }

  private void train(List<String> categories, String flags) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder text = new StringBuilder("x,k,y\n");
    for (int row = 0; row < 40 * categories.size(); row++) {
      double x = 10 * random.nextDouble();
      int k = row % categories.size();
      text.append(x + "," + categories.get(k) + "," + (x + k + random.nextDouble()) + "\n");
    }
    Path data = Files.writeString(folder.resolve("train.csv"), text);
    String[] words = (flags + " --target y --levels 0.5 --inference none --folds 0").split(" ", -1);
    Run.of(
            Stream.concat(
                    Stream.of("quantile", data, "--out", folder.resolve("model")), Stream.of(words))
                .toArray())
        .assertDone();
  }

  private List<String> predict(String text, String... flags) throws IOException {
    run(text, flags).assertDone();
    try (CsvReader<NamedCsvRecord> rows =
        CsvReader.builder().ofNamedCsvRecord(folder.resolve("out/predictions.csv"))) {
      return rows.stream().map(row -> row.getField("p")).toList();
    }
  }

  private Run run(String text, String... flags) throws IOException {
    Path data = Files.writeString(folder.resolve("new.csv"), text + "\n");
    return Run.of(
        Stream.concat(
                Stream.of(
                    "predict",
                    folder.resolve("model"),
                    data,
                    "--column-name",
                    "p",
                    "--out",
                    folder.resolve("out")),
                Stream.of(flags))
            .toArray());
  }
}
