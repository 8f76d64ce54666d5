package org.extremereg.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Listing;

/** Prints a table for people: rounded, aligned, and without the columns that are empty. */
final class TextTable {

  private TextTable() {}

  static void print(Table table, int mostRows, Console console) {
    print(table, table.rows(), mostRows, console);
  }

  /** A page's table, whose cells are text already. */
  static void print(Listing listing, Console console) {
    print(listing, listing.rows().size(), console);
  }

  static void print(Listing listing, int mostRows, Console console) {
    List<TextColumn> columns =
        IntStream.range(0, listing.headings().size())
            .mapToObj(
                j ->
                    TextColumn.of(
                        listing.headings().get(j).name(),
                        listing.rows().stream().map(row -> row.get(j)).toList()))
            .toList();
    print(Table.of(columns), mostRows, console);
  }

  /** Prints the start of a table that has {@code allRows} in all. */
  static void print(Table table, long allRows, int mostRows, Console console) {
    int rows = Math.min(mostRows, table.rows());
    List<List<String>> columns =
        table.columns().stream()
            .filter(column -> IntStream.range(0, rows).anyMatch(row -> !column.isMissing(row)))
            .map(column -> padded(column, rows))
            .toList();
    for (int line = 0; line <= rows && !columns.isEmpty(); line++) {
      int index = line;
      console.print(
          columns.stream()
              .map(cells -> cells.get(index))
              .collect(Collectors.joining("  ", "  ", ""))
              .stripTrailing());
    }
    if (rows < allRows) {
      console.print("  " + more(allRows - rows, "row"));
    }
  }

  /** The line that stands for what is not shown. */
  static String more(long count, String noun) {
    return "... and " + Words.count(count, "more " + noun) + "; --out writes them all.";
  }

  private static List<String> padded(Column column, int rows) {
    List<String> cells = new ArrayList<>(List.of(column.name()));
    IntStream.range(0, rows).forEach(row -> cells.add(text(column, row)));
    int width = cells.stream().mapToInt(String::length).reduce(1, Math::max);
    String format = (column instanceof NumberColumn ? "%" : "%-") + width + "s";
    return cells.stream().map(cell -> Words.format(format, cell)).toList();
  }

  private static String text(Column column, int row) {
    if (!(column instanceof NumberColumn numbers)) {
      return column.text(row);
    }
    double value = numbers.values()[row];
    if (column.name().equals("P-value") && !Double.isNaN(value)) {
      return Words.pValue(value);
    }
    return column.name().equals("Level") && Words.exact(value).length() <= 10
        ? Words.exact(value)
        : Words.rounded(value);
  }
}
