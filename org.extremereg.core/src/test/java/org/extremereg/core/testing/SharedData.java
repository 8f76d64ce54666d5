package org.extremereg.core.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;

/** Public data and R's results on it, in a folder beside the project. Without it, a test skips. */
public final class SharedData {
  private SharedData() {}

  /** Such as {@code data("engel")}. */
  public static Table data(String name) {
    return read("data", name);
  }

  /** Such as {@code expected("quantile")}. */
  public static Table expected(String name) {
    return read("expected", name);
  }

  /** Such as {@code fault("curve")}. */
  public static Table fault(String name) {
    return read("faults", name);
  }

  private static Table read(String folder, String name) {
    Path file =
        Path.of(System.getProperty("extremereg.root", ".."), "..", "shared", folder, name + ".csv");
    assumeTrue(Files.exists(file), () -> "Skipped: the reference file " + file + " is absent.");
    try {
      List<String[]> lines =
          Files.readAllLines(file).stream()
              .map(line -> line.replace("\"", "").split(",", -1))
              .toList();
      return Table.of(
          IntStream.range(0, lines.get(0).length).mapToObj(j -> column(lines, j)).toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Column column(List<String[]> lines, int index) {
    String name = lines.get(0)[index];
    List<String> cells =
        lines.stream().skip(1).map(line -> line[index].equals("NA") ? "" : line[index]).toList();
    double[] numbers = cells.stream().mapToDouble(Spelling::number).toArray();
    boolean numeric =
        IntStream.range(0, numbers.length)
            .allMatch(i -> !Double.isNaN(numbers[i]) || cells.get(i).isEmpty());
    return numeric ? new NumberColumn(name, numbers) : TextColumn.of(name, cells);
  }
}
