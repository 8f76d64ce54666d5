package org.extremereg.cli.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.cli.files.output.CsvOutput;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.text.SpellingTally;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * However a file is cut, and whether or not it is held, it gives one table and one set of messages.
 */
class StreamedFileTest {
  private static final int UNCUT = Integer.MAX_VALUE;
  private static final Execution THREADS = Execution.of(3, Monitor.NONE);

  @TempDir Path folder;

  static Stream<String> layouts() {
    String plain = table("id,town,cost", 300, row -> row + ",T" + row % 7 + "," + row * 1.25);
    return Stream.concat(
        DataFileTest.spellings(),
        Stream.of(
            plain.replace("T3", "\"T\n1,T1,2\n2,T2,3\n\""),
            plain.replace("T3", "\"T\r\n\r\n\"\"\"").replace("\n", "\r\n"),
            plain.replace("\n", "\n\n"),
            plain.replace("\n200,T4", "\n200,t4 ").replace("\n9,T2", "\n9,NA"),
            plain.replace("\n250,", "\nid,town,cost\nTotal,,3\n250,"),
            plain.replace("\n250,", "\nA note\nAnother\n250,") + "Source: simulated\n",
            plain.replace("\n250,", "\n\nother,names,here,too\n\"250,"),
            plain.replace("\n250,T5,312.5", "\n250,T5,many"),
            plain.replace("\n250,T5,312.5", "\n0250,T5,\"312,5\""),
            plain.replace("\n250,T5", "\n250,T5,1,2"),
            plain.replace("\n250,T5", "\n250,\"T5"),
            plain.replace("\n250,T5", "\n250,\"T\"5"),
            plain + "300,Total,1\n301,Mean,2\n",
            plain.replace("id,", ","),
            table(",cost", 300, row -> 1700 + row + "," + row * 1.25),
            table("region,town,cost", 300, row -> (row % 50 == 49 ? "Subtotal," : "R,T") + ",1"),
            table(
                "day;cost",
                300,
                row -> "1/" + (row % 12 + 1) + "/" + (1990 + row / 12) + ";1.234")));
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void piecesOfAnySizeGiveTheSame(String text) throws IOException {
    for (String start : List.of("", "\uFEFF")) {
      Path file = Files.writeString(folder.resolve("a.csv"), start + text);
      List<String> expected = whole(file, UNCUT);
      for (int bytes : new int[] {4, 100, 1_000}) {
        assertThat(whole(file, bytes)).as("held, in pieces of %d", bytes).isEqualTo(expected);
        // A piece of one row is too short to tell whether a column with no name holds times.
        if (bytes > 4) {
          assertThat(streamed(file, bytes)).as("in pieces of %d", bytes).isEqualTo(expected);
        }
      }
    }
  }

  @Test
  void oddCellsAndLineEndsAreReadAlikeInPieces() throws IOException {
    List<String> odd =
        List.of(
            "",
            "NA",
            "-",
            "-0",
            "0.000",
            "007",
            "1.234",
            "1,5",
            "5.",
            ".5",
            "1e3",
            "1d",
            "0x1p3",
            "1.2.3",
            "1-2",
            " 3",
            "0.12345678901234567",
            "1234567890123456",
            "Total",
            "1;2",
            "\n",
            "\r\n",
            "1\r");
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 150; trial++) {
      String form = List.of("%d", "%d.125", "-%d.5", "%d,25").get(trial % 4);
      Supplier<String> cell =
          () ->
              random.nextInt(60) == 0
                  ? odd.get(random.nextInt(odd.size()))
                  : form.formatted(random.nextInt(900));
      String text = table("a;b", 40, row -> cell.get() + ";" + cell.get());
      // UTF-16 is never cut.
      Path file = Files.writeString(folder.resolve("a.csv"), text, StandardCharsets.UTF_16);
      List<String> expected = whole(file, UNCUT);
      assertThat(whole(Files.writeString(file, text), UNCUT)).as(text).isEqualTo(expected);
      assertThat(streamed(file, 100)).as(text).isEqualTo(expected);
    }
  }

  @Test
  void aLateByteThatIsNotUtf8Stops() throws IOException {
    String text = table("town,cost", 900, row -> (row == 800 ? "Malmö," : "Lund,") + row);
    Path file = Files.write(folder.resolve("a.csv"), text.getBytes(StandardCharsets.ISO_8859_1));
    assertThat(streamed(file, 500))
        .isEqualTo(whole(file, 500))
        .singleElement()
        .asString()
        .contains("--encoding");
  }

  @Test
  void columnsWithTooManyTextsToKeepAreTypedAlike() throws IOException {
    int rows = SpellingTally.MOST_TEXTS + 4_000;
    int late = rows - 10;
    Path file =
        Files.writeString(
            folder.resolve("a.csv"),
            table(
                "id,stray,money,amount,code,mixed,wait,day",
                rows,
                row ->
                    String.join(
                        ",",
                        "P" + row,
                        row == late ? "oops" : row + ".5",
                        "$" + row,
                        row + (row > late ? ".5M" : ""),
                        (row == late ? "0" : "") + row,
                        (row == late ? "€" : "$") + row,
                        row + ":00:01",
                        row == late ? "31/31/2000" : LocalDate.ofEpochDay(row).toString())));
    List<String> lines = streamed(file, 1 << 16);
    assertThat(lines.remove(0)).contains("\"id\" has too many different texts");
    assertThat(lines.remove(2)).contains("\"code\" has too many different texts");
    assertThat(lines).isEqualTo(whole(file, UNCUT));
    assertThat(lines.get(0)).contains("\"oops\" on line 23,992");
  }

  @Test
  void partsKnowTheirRowsAndDoNotDependOnThreads() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), table("a,b", 500, row -> row + ",-1.5"));
    StreamedFile many = open(file, 200, THREADS);
    StreamedFile one = open(file, 200, Execution.sequential());
    assertThat(many.parts()).isEqualTo(one.parts()).isGreaterThan(10);
    assertThat(many.rows()).isEqualTo(500);
    for (int index = 0; index < many.parts(); index++) {
      Table part = many.part(index, List.of("A"));
      assertThat(part.schema().names()).containsExactly("a");
      assertThat((long) part.numbers("a")[0])
          .isEqualTo(many.firstRow(index))
          .isEqualTo(one.firstRow(index));
    }
  }

  @Test
  void aChangedFileIsRefusedEvenWithItsSizeAndTime() throws IOException {
    String text = table("a,b", 500, row -> row + ",1");
    Path file = Files.writeString(folder.resolve("a.csv"), text);
    StreamedFile opened = open(file, 200, THREADS);
    FileTime time = Files.getLastModifiedTime(file);
    Files.setLastModifiedTime(Files.writeString(file, text.replace("\n3,1", "\n3,2")), time);
    assertThatThrownBy(() -> opened.part(0)).hasMessageContaining("was changed or removed");
    Files.writeString(file, text + "500,1\n");
    assertThatThrownBy(() -> opened.part(1)).hasMessageContaining("was changed or removed");
    Files.delete(file);
    assertThatThrownBy(() -> opened.part(1)).hasMessageContaining("was changed or removed");
  }

  @Test
  void theHeapIsEstimatedFromTheStart() throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.csv"), table("a,b,c", 100_000, row -> "1.5,2.5,3.5"));
    assertThat(DataFile.heapBytes(file, new ReadFlags())).isBetween(3 * 8e5, 7 * 8e5);
    assertThat(DataFile.heapBytes(folder.resolve("absent.csv"), new ReadFlags())).isZero();
  }

  private static String table(String names, int rows, IntFunction<String> row) {
    return IntStream.range(0, rows)
        .mapToObj(row)
        .collect(Collectors.joining("\n", names + "\n", "\n"));
  }

  private static StreamedFile open(Path file, int bytes, Execution execution) {
    return StreamedFile.open(file, new ReadFlags(), bytes, execution, warning -> {});
  }

  private static List<String> whole(Path file, int bytes) throws IOException {
    List<String> lines = new ArrayList<>();
    try {
      return describe(
          List.of(
              DataFile.read(
                  file, new ReadFlags(), bytes, THREADS, message -> lines.add(message.text()))),
          lines);
    } catch (InputException e) {
      return List.of(e.getMessage());
    }
  }

  private static List<String> streamed(Path file, int bytes) throws IOException {
    List<String> lines = new ArrayList<>();
    try {
      StreamedFile opened =
          StreamedFile.open(
              file, new ReadFlags(), bytes, THREADS, message -> lines.add(message.text()));
      return describe(IntStream.range(0, opened.parts()).mapToObj(opened::part).toList(), lines);
    } catch (InputException e) {
      return List.of(e.getMessage());
    }
  }

  /** Adds each column's messages, the types, the values and the cells to copy. */
  private static List<String> describe(List<DataFile> parts, List<String> lines)
      throws IOException {
    for (String name : parts.get(0).schema().names()) {
      try {
        parts.get(0).table(List.of(name), message -> lines.add(message.text()));
      } catch (InputException e) {
        lines.add(e.getMessage());
      }
    }
    lines.add(parts.get(0).schema().toString());
    StringWriter values = new StringWriter();
    StringWriter originals = new StringWriter();
    for (DataFile part : parts) {
      CsvOutput.write(part.table(List.of(), message -> lines.add(message.text())), false, values);
      CsvOutput.write(part.original(), false, originals);
    }
    (values + "\n" + originals).lines().forEach(lines::add);
    return lines;
  }
}
