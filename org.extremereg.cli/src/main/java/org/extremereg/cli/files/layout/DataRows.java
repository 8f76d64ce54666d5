package org.extremereg.cli.files.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;

/**
 * The rows of data: those below the header, without repeated headers, rows labelled as totals among
 * numbers or dates, notes at the end, and any further table.
 */
public final class DataRows {
  /** More lone cells on end than this are rows with missing values, not notes. */
  private static final int MOST_NOTES = 20;

  /** In place of the line of the row before, where reading starts above the header. */
  public static final long AT_TOP = -1;

  private final Header header;
  private final Consumer<Row> handler;
  private final long lastLineOfHeader;
  private final Omissions omissions = new Omissions();

  /** Rows that are notes if the table ends after them, and otherwise data. */
  private final List<Row> notes = new ArrayList<>();

  private long lastLine;
  private boolean afterEmptyLine;
  private boolean atRest;

  /** Starts after a row of data on the given line, and hands over the rows of data. */
  public DataRows(Header header, long previousLine, Consumer<Row> handler) {
    this.header = header;
    this.handler = handler;
    this.lastLine = previousLine;
    this.lastLineOfHeader = previousLine == AT_TOP ? header.lastLine() : 0;
  }

  /** Takes the file's next row, and returns whether the table goes on. */
  public boolean accept(Row row) {
    atRest = false;
    if (row.line() <= lastLineOfHeader) {
      return true;
    }
    afterEmptyLine |= lastLine != AT_TOP && row.line() - lastLine > header.spacing();
    lastLine = row.line();
    boolean setOff = afterEmptyLine || !notes.isEmpty();
    if (setOff && startsTable(row) && !header.surelyData().test(row)) {
      omissions.nextTable.add(row);
      return false;
    }
    if (isHeader(row)) {
      omissions.repeatedHeaders.add(row);
      return true;
    }
    requireWidth(row);
    if (header.kinds().labelsSummary(row) && !header.surelyData().test(row)) {
      omissions.summaries().add(row);
      return true;
    }
    boolean note = mayBeNote(row) && !header.surelyData().test(row);
    if (!notes.isEmpty() && (!note || notes.size() == MOST_NOTES)) {
      notes.forEach(handler);
      notes.clear();
    }
    if (note) {
      notes.add(row.copy());
    } else {
      requireEveryCell(row);
      afterEmptyLine = false;
      atRest = true;
      handler.accept(row);
    }
    return true;
  }

  /** Whether the last row was data, so that nothing above it bears on the rows below. */
  public boolean isAtRest() {
    return atRest;
  }

  /** Once the last row was taken. */
  public Omissions finish() {
    notes.forEach(omissions.closingNotes::add);
    return omissions;
  }

  private void requireWidth(Row row) {
    if (row.from(header.names().size()) < row.from(row.size())) {
      throw new InputException(
          Words.format(
              "Line %,d has %,d cells, but the column names on line %,d are %,d. Put quotation marks around cells that hold the delimiter, or check --delimiter and --header-row.",
              row.line(), row.size(), header.row().line(), header.names().size()));
    }
  }

  private void requireEveryCell(Row row) {
    if (header.aligned() && row.size() < header.names().size()) {
      throw new InputException(
          Words.format(
              "Line %,d (%s) has %s for %,d columns, and spaces do not tell which is empty. Write NA in each empty cell, or remove the line.",
              row.line(), row.excerpt(), Words.count(row.size(), "cell"), header.names().size()));
    }
  }

  /** Joined files repeat their header. A table of text alone could hold such a row as data. */
  private boolean isHeader(Row row) {
    return (row.sameCells(header.row()) && header.kinds().words(row) > 0)
        || (!header.further().isEmpty() && header.further().stream().anyMatch(row::sameCells));
  }

  private boolean startsTable(Row row) {
    CellKinds kinds = header.kinds();
    if (row.sameCells(header.row())) {
      return true;
    }
    return afterEmptyLine
        && row.filled() > 1
        && kinds.valueColumns().length > 0
        && row.texts().stream().noneMatch(CellKinds::isValue)
        && (kinds.words(row) > 0 || row.size() > header.names().size());
  }

  private boolean mayBeNote(Row row) {
    if (row.filled() > 1 || header.row().filled() == 1) {
      return false;
    }
    char initial = row.characters()[0];
    return !Character.isDigit(initial)
        && initial != '-'
        && !CellKinds.isValue(row.text(row.firstFilled()));
  }
}
