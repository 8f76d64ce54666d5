package org.extremereg.cli.files.layout;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.extremereg.core.data.text.NumberText;
import org.extremereg.core.data.time.DateText;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;

/** Finds the row of column names among a file's first rows, below any title or preamble. */
public record HeaderSearch(List<Row> rows, CellKinds kinds, boolean aligned) {
  /** A preamble may hold a number or two, but hardly this many rows of them on end. */
  private static final int ROWS_THAT_START_THE_DATA = 3;

  Row find(KnownColumns known) {
    if (rows.isEmpty()) {
      throw new InputException(
          "It is empty. Choose a file with a row of column names and rows of data.");
    }
    int width = Row.commonest(rows, Row::filled);
    int firstColumn = Row.commonest(rows, Row::firstFilled);
    // R and pandas leave the first column, their row numbers, without a name.
    Predicate<Row> full =
        row ->
            !isComment(row)
                && (row.filled() >= width
                    || (row.filled() == width - 1 && row.firstFilled() == firstColumn + 1));
    // Spaces split a title into cells too, but aligned names are never more than the columns.
    List<Row> block =
        blockAboveData(width).stream()
            .filter(row -> couldName(row) && (!aligned || row.size() <= width))
            .toList();
    Predicate<Row> lacksOneName =
        row ->
            row.filled() > 1 && row.filled() == width - 1 && !row.isEmpty(firstColumn + width - 1);
    Row header =
        block.stream()
            .filter(full.or(lacksOneName.and(row -> !isComment(row))))
            .findFirst()
            .or(() -> lastWithMostNames(block, width))
            .or(() -> rows.stream().filter(full).findFirst())
            .orElse(rows.get(0));
    if (!known.areAmong(header.texts())) {
      header = rows.stream().filter(row -> known.areAmong(row.texts())).findFirst().orElse(header);
    }
    if (!couldName(header) || isDated(header)) {
      throw new InputException(
          Words.format(
              "Line %,d holds %s where the column names should be (%s). Add a row of names, or give its line with --header-row.",
              header.line(), couldName(header) ? "data" : "numbers", header.excerpt()));
    }
    return header;
  }

  /**
   * Dates may name columns of numbers, but a date above dates, with no word above values, is data.
   */
  private boolean isDated(Row row) {
    Row next = rows.get(Math.min(rows.indexOf(row) + 1, rows.size() - 1));
    return kinds.words(row) == 0
        && IntStream.of(kinds.valueColumns())
            .anyMatch(column -> isDate(row.text(column)) && isDate(next.text(column)));
  }

  private static boolean isDate(String cell) {
    return !NumberText.isNumber(cell) && DateText.isDate(cell);
  }

  /** Whether the row holds any text that is not a number. */
  public static boolean couldName(Row row) {
    return row.texts().stream().anyMatch(cell -> !cell.isEmpty() && !NumberText.isNumber(cell));
  }

  /** The distance between lines that follow one another: 2 if every other line is empty. */
  static int spacing(List<Row> rows) {
    return Math.max(
        1,
        Row.commonest(
            IntStream.range(1, rows.size()).boxed().toList(),
            k -> (int) (rows.get(k).line() - rows.get(k - 1).line())));
  }

  /** The rows that stand together, with no empty line among them, last before the data. */
  private List<Row> blockAboveData(int width) {
    int end = IntStream.range(0, rows.size()).filter(this::startsData).findFirst().orElse(0);
    // A first row of data may have only missing values, and an index's name has a row of its own.
    while (end > 1
        && (kinds.words(rows.get(end - 1)) == 0
            || (width > 1 && rows.get(end - 1).filled() == 1))) {
      end--;
    }
    int start = Math.max(0, end - 1);
    int spacing = spacing(rows);
    while (start > 0 && rows.get(start).line() - rows.get(start - 1).line() <= spacing) {
      start--;
    }
    return rows.subList(start, end);
  }

  private boolean startsData(int position) {
    return rows.stream()
        .skip(position)
        .limit(ROWS_THAT_START_THE_DATA)
        .allMatch(row -> kinds.values(row) > kinds.words(row));
  }

  /** A row that names half the columns, or all but the first, as R writes them. */
  private Optional<Row> lastWithMostNames(List<Row> block, int width) {
    return block.stream()
        .filter(row -> (row.filled() > 1 && 2 * row.filled() >= width) || row.size() == width - 1)
        .filter(row -> row.texts().stream().noneMatch(CellKinds::isValue))
        .reduce((one, later) -> later.filled() >= one.filled() ? later : one);
  }

  /** A line that starts with "#" is a comment if column names follow it, and else holds them. */
  private boolean isComment(Row row) {
    int next = rows.indexOf(row) + 1;
    return row.text(0).startsWith("#")
        && next < rows.size()
        && rows.get(next).texts().stream().noneMatch(NumberText::isNumber);
  }
}
