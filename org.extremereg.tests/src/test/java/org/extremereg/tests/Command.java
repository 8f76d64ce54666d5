package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.extremereg.cli.CommandRun;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.examples.Example;
import org.extremereg.tests.flow.Flow;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.extremereg.tests.launch.Knime;

/** What the command line made of a node's input and settings. */
record Command(CommandRun run, Path out) {
  /** The one way in which the command line's messages differ from a node's. */
  private static final String FLAG_AFTER_SETTING = "(?<=\") \\(--[a-z-]+\\)";

  static Command of(Knime knime, Kind kind, Map<String, ?> settings, String... inputs)
      throws IOException {
    Path out = knime.newFolder("out");
    var arguments = new ArrayList<>(List.of(kind.command(), "--out", out.toString()));
    arguments.addAll(List.of(inputs));
    settings.forEach(
        (key, value) -> {
          // The command has no such question: its other flags give the answer.
          if (!key.equals("assignment")) {
            arguments.add(flag(key.replaceFirst("^(limit|deductible)Column$", "$1"), value));
          } else if (value.equals("RANDOMISED")) {
            arguments.add("--randomised");
          }
        });
    return new Command(CommandRun.of(arguments), out);
  }

  /** The command on the rows that the example's executed workflow gave its learner. */
  static Command of(Flow flow, Example example) throws IOException {
    return of(
        flow.knime(),
        example.kind(),
        example.settings(),
        csv(flow.knime(), example.trainingData(flow).table(0)));
  }

  /** A setting's key is its flag in camel case, and an enum's constant its word in capitals. */
  private static String flag(String key, Object value) {
    String flag = "--" + key.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
    if (value instanceof List<?> names) {
      return flag + "=" + names.stream().map(Command::entry).collect(Collectors.joining(","));
    }
    String text = value.toString();
    return value.equals(true)
        ? flag
        : flag
            + "="
            + (text.matches("[A-Z_]+") ? text.toLowerCase(Locale.ROOT).replace('_', '-') : text);
  }

  private static String entry(Object entry) {
    if (entry instanceof Map<?, ?> row) {
      return row.containsKey("first")
          ? row.get("first") + ":" + row.get("second")
          : row.get("feature") + "=" + row.get("category");
    }
    return entry.toString();
  }

  /** Writes the table as a file for the command line, and returns its path. */
  static String csv(Knime knime, Sheet sheet) throws IOException {
    Path file = knime.newFolder("in").resolve("data.csv");
    try (CsvWriter csv = CsvWriter.builder().build(file)) {
      csv.writeRecord(sheet.names());
      for (int i = 0; i < sheet.rows(); i++) {
        int row = i;
        csv.writeRecord(
            sheet.columns().stream().map(column -> text(column.cells().get(row))).toList());
      }
    }
    return file.toString();
  }

  private static String text(Object cell) {
    return cell instanceof Sheet.Missing ? "" : cell.toString();
  }

  Command succeeded() {
    assertThat(run.status()).as(run.errors()).isZero();
    return this;
  }

  /** The one message of a refusal. */
  String refusal() {
    assertThat(run.status()).as(run.errors()).isEqualTo(2);
    assertThat(messages("Error: ")).hasSize(1);
    return messages("Error: ").get(0);
  }

  List<String> warnings() {
    return messages("Warning: ");
  }

  private List<String> messages(String prefix) {
    return run.errors()
        .lines()
        .filter(line -> line.startsWith(prefix))
        .map(line -> line.substring(prefix.length()).replaceAll(FLAG_AFTER_SETTING, ""))
        .toList();
  }

  String file(String name) throws IOException {
    return Files.readString(out.resolve(name));
  }

  /** Asserts that each table port of the node equals the file of its name. */
  void assertSameTables(Kind kind, Node node) throws IOException {
    List<String> tables = tables(kind);
    int first = Kind.learners().contains(kind) ? 1 : 0;
    for (int i = 0; i < tables.size(); i++) {
      assertSame(tables.get(i) + ".csv", node.table(first + i));
    }
  }

  static List<String> tables(Kind kind) {
    return switch (kind) {
      case EXTREMILE -> List.of("curve", "summary");
      case EXTRAPOLATE -> List.of("curve", "summary", "stability");
      case INTERVAL -> List.of("importance", "summary", "tests");
      case PORTFOLIO -> List.of("predictions", "positions", "tests", "summary");
      case EFFECT -> List.of("effects", "summary", "balance");
      default -> List.of("coefficients", "summary", "tests");
    };
  }

  /** Numbers must agree in every bit. */
  void assertSame(String file, Sheet table) throws IOException {
    assertThat(lines(file).get(0).stream().map(Command::unguarded))
        .as(file)
        .isEqualTo(table.names());
    assertHolds(file, table);
  }

  /** The same for some of the file's columns. */
  void assertHolds(String file, Sheet table) throws IOException {
    List<List<String>> lines = lines(file);
    List<String> names = lines.get(0).stream().map(Command::unguarded).toList();
    for (Sheet.Column column : table.columns()) {
      int index = names.indexOf(column.name());
      assertThat(column.cells().stream().map(Command::text).toList())
          .as("%s, column %s", file, column.name())
          .isEqualTo(lines.stream().skip(1).map(line -> normal(line.get(index), column)).toList());
    }
  }

  private List<List<String>> lines(String file) throws IOException {
    try (var csv = CsvReader.builder().detectBomHeader(true).ofCsvRecord(out.resolve(file))) {
      return csv.stream().map(CsvRecord::getFields).toList();
    }
  }

  private static String normal(String field, Sheet.Column column) {
    return column.type() == Sheet.Type.DOUBLE && !field.isEmpty()
        ? Double.valueOf(field).toString()
        : unguarded(field);
  }

  /** The command line puts an apostrophe before text that a spreadsheet would run. */
  private static String unguarded(String field) {
    return field.replaceFirst("^'(?=[=+@-])", "");
  }
}
