package org.extremereg.tests;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.launch.Checkout;

/** Seeded tables for the tests. */
final class Tables {
  static final List<String> AWKWARD =
      List.of("</script>", "=SUM(A1)", "a,\"b\"", "年齢", "Intercept", "Level");

  private Tables() {}

  /** A feature x in [0, 10) and a positive target y whose spread grows with x. */
  static Sheet plain(int rows) {
    var random = new Random(1);
    Sheet features =
        Sheet.ofRows(rows).with("x", Sheet.Type.DOUBLE, row -> 10 * random.nextDouble());
    return features.with(
        "y",
        Sheet.Type.DOUBLE,
        row -> (2 + features.number("x", row)) * Math.exp(0.5 * random.nextGaussian()));
  }

  /** A file as KNIME's CSV Reader types it: whole numbers, numbers, or else strings. */
  static Sheet read(Path file) throws IOException {
    List<List<String>> lines;
    try (var csv = CsvReader.builder().ofCsvRecord(file)) {
      lines = csv.stream().map(CsvRecord::getFields).toList();
    }
    Sheet sheet = Sheet.ofRows(lines.size() - 1);
    for (int i = 0; i < lines.get(0).size(); i++) {
      int index = i;
      List<String> cells = lines.stream().skip(1).map(line -> line.get(index)).toList();
      String name = lines.get(0).get(i).isEmpty() ? "Column" + i : lines.get(0).get(i);
      Sheet.Type type =
          allMatch(cells, "-?\\d{1,9}")
              ? Sheet.Type.INT
              : allMatch(cells, "-?\\d+(\\.\\d+)?(e-?\\d+)?")
                  ? Sheet.Type.DOUBLE
                  : Sheet.Type.STRING;
      sheet = sheet.with(name, type, row -> cell(cells.get(row), type));
    }
    return sheet;
  }

  private static boolean allMatch(List<String> cells, String pattern) {
    return cells.stream().allMatch(cell -> cell.isEmpty() || cell.matches(pattern));
  }

  private static Object cell(String text, Sheet.Type type) {
    if (text.isEmpty()) {
      return Sheet.MISSING;
    }
    return switch (type) {
      case INT -> (Object) Integer.valueOf(text);
      case DOUBLE -> Double.valueOf(text);
      default -> text;
    };
  }

  /** Adds a random offer z and a treatment d that some of those offered decline. */
  static Sheet trial(Sheet table) {
    var random = new Random(2);
    Sheet offered = table.with("z", Sheet.Type.INT, row -> row % 2);
    return offered.with(
        "d", Sheet.Type.INT, row -> row % 2 == 1 && random.nextDouble() < 0.8 ? 1 : 0);
  }

  /** A CSV file that the project does not ship; the test is skipped without it. */
  static Path shared(String name) {
    Path path = Checkout.root().resolveSibling("shared/" + name + ".csv");
    assumeTrue(Files.exists(path), "There is no folder of shared data beside the checkout");
    return path;
  }
}
