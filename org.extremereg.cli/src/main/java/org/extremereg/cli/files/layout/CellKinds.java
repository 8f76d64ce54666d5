package org.extremereg.cli.files.layout;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.check.SummaryLabels;
import org.extremereg.core.data.text.CellFormat;
import org.extremereg.core.data.text.MissingTexts;

/**
 * Which of a table's columns hold values, that is numbers or dates. A word in such a column tells a
 * row of names, units or totals from a row of data.
 */
public record CellKinds(int[] valueColumns, MissingTexts missing) {
  static CellKinds of(List<Row> sample, MissingTexts missing) {
    int width = Row.commonest(sample, Row::filled);
    List<Row> rows =
        sample.stream()
            .filter(row -> row.filled() > 1 || width == 1)
            .dropWhile(row -> row.texts().stream().noneMatch(CellKinds::isValue))
            .toList();
    int size = rows.stream().mapToInt(Row::size).max().orElse(0);
    return new CellKinds(
        IntStream.range(0, size).filter(column -> mostlyValues(rows, column, missing)).toArray(),
        missing);
  }

  public static boolean isValue(String cell) {
    return CellFormat.isValue(cell) || cell.equals(Row.UNSAVED);
  }

  /** The number of the row's values in the columns that hold values. */
  long values(Row row) {
    return cells(row).filter(CellKinds::isValue).count();
  }

  /** The number of the row's words in the columns that hold values. */
  public long words(Row row) {
    return cells(row).filter(cell -> !isValue(cell)).count();
  }

  /** Whether a word such as "Total" stands where a year or a date belongs, with values after it. */
  boolean labelsSummary(Row row) {
    for (int column : valueColumns) {
      // By its ends first, since this is asked of every row.
      if (!row.isEmpty(column)
          && (isLetter(row.characters()[row.from(column)])
              || isLetter(row.characters()[row.to(column) - 1]))
          && !missing.isMissingNumber(row.text(column))
          && SummaryLabels.matches(row.text(column))) {
        return IntStream.range(column + 1, row.size())
            .mapToObj(row::text)
            .anyMatch(CellKinds::isValue);
      }
    }
    return false;
  }

  private static boolean isLetter(char character) {
    return character >= 'A' && Character.isLetter(character);
  }

  private Stream<String> cells(Row row) {
    return IntStream.of(valueColumns).mapToObj(row::text).filter(cell -> isPresent(cell, missing));
  }

  private static boolean mostlyValues(List<Row> rows, int column, MissingTexts missing) {
    List<String> cells =
        rows.stream()
            .map(row -> row.text(column))
            .filter(cell -> isPresent(cell, missing))
            .toList();
    return 2 * cells.stream().filter(CellKinds::isValue).count() > cells.size();
  }

  private static boolean isPresent(String cell, MissingTexts missing) {
    return !cell.isEmpty() && !missing.isMissingNumber(cell);
  }
}
