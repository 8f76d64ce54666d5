package org.extremereg.cli.files.csv;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.extremereg.cli.files.layout.CellKinds;
import org.extremereg.cli.files.layout.HeaderSearch;
import org.extremereg.cli.files.layout.KnownColumns;
import org.extremereg.cli.files.layout.Row;
import org.extremereg.cli.files.layout.RowSource;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** Tells which character separates a text file's cells. */
public final class Delimiters {
  /** The comma comes last: it may be a decimal mark, which the others never are. */
  private static final char[] CANDIDATES = {'\t', ';', '|', ','};

  private Delimiters() {}

  public static char named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      default -> {
        if (name.length() != 1 || "\"\r\n".contains(name)) {
          throw new InputException(
              "The delimiter "
                  + Words.quote(name)
                  + " cannot be used. Give --delimiter as comma, semicolon, tab or one character.");
        }
        yield name.charAt(0);
      }
    };
  }

  /** The file with the stated delimiter, or else with the one that its first rows suggest. */
  public static CsvSource open(
      Path file, TextEncoding encoding, @Nullable String stated, KnownColumns known)
      throws IOException {
    CsvSource source =
        new CsvSource(
            file, encoding, stated != null ? named(stated) : detect(file, encoding, known), false);
    List<Row> rows = sample(source);
    if (source.delimiter() != ' ' && (stated != null || Row.commonest(rows, Row::size) > 1)) {
      return source;
    }
    CsvSource aligned = new CsvSource(file, encoding, ' ', true);
    List<Row> split = sample(aligned);
    // One column may hold "Ward 3" or 1 234.5, but hardly several values.
    Predicate<Row> severalValues =
        row ->
            row.texts().stream().filter(CellKinds::isValue).count() > 1
                && !CellKinds.isValue(String.join(" ", row.texts()));
    boolean isAligned =
        stated != null
            ? regular(split) >= regular(rows)
            : 2 * split.stream().filter(severalValues).count() >= split.size()
                && split.stream()
                    .anyMatch(
                        row ->
                            row.size() == Row.commonest(split, Row::size)
                                && row.texts().stream().noneMatch(CellKinds::isValue))
                && rows.stream().noneMatch(row -> known.areAmong(row.texts()));
    return isAligned ? aligned : source;
  }

  /** The candidate that splits the most of the first rows into equally many cells. */
  private static char detect(Path file, TextEncoding encoding, KnownColumns known)
      throws IOException {
    char best = ',';
    long bestRows = 0;
    for (char candidate : CANDIDATES) {
      List<Row> rows = sample(new CsvSource(file, encoding, candidate, false));
      if (!known.columns().isEmpty()
          && rows.stream().anyMatch(row -> row.size() > 1 && known.areAmong(row.texts()))) {
        return candidate;
      }
      int width = Row.commonest(rows, Row::size);
      // A single column with decimal commas splits evenly too, but its name does not.
      boolean named =
          rows.stream().anyMatch(row -> row.size() >= width && HeaderSearch.couldName(row));
      if (width > 1 && regular(rows) > bestRows && (named || rows.get(0).size() > 1)) {
        best = candidate;
        bestRows = regular(rows);
      } else if (width > 1 && bestRows == 0 && candidate == ',') {
        return ';';
      }
    }
    return best;
  }

  private static long regular(List<Row> rows) {
    int width = Row.commonest(rows, Row::size);
    return rows.stream().filter(row -> row.size() == width).count();
  }

  private static List<Row> sample(CsvSource source) throws IOException {
    List<Row> rows = new ArrayList<>();
    try {
      source.read(row -> rows.add(row.copy()) && rows.size() < RowSource.SAMPLE_ROWS);
      return rows;
    } catch (InputException misplacedQuote) {
      // Under a wrong delimiter quotes seem misplaced; under the right one, reading will say so.
      return rows;
    }
  }
}
