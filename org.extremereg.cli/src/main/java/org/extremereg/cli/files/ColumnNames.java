package org.extremereg.cli.files;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.cli.files.columns.FileCells;
import org.extremereg.cli.files.columns.FileColumn;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.text.CellFormat;
import org.extremereg.core.data.text.SpellingTally;
import org.extremereg.core.data.time.TimeColumn;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Gives each column a name of its own. */
final class ColumnNames {
  /** For a column that has no name, as the dates that pandas and R write have none. */
  private static final String TIME = "Time";

  private ColumnNames() {}

  static List<String> distinct(List<String> stated, Consumer<Message> warn) {
    Set<String> taken = new LinkedHashSet<>();
    for (String name : stated) {
      String unique =
          name.isEmpty() ? unusedTimeName(stated, taken) : Schema.uniqueName(name, taken);
      if (!name.isEmpty() && !unique.equals(name)) {
        warn.accept(
            Message.note(
                "Another column is also named %s; the later one is called %s.",
                Words.quote(name), Words.quote(unique)));
      }
      taken.add(unique);
    }
    return List.copyOf(taken);
  }

  /**
   * A column with no name is kept only if it holds times, and then never as numbers, so that it
   * orders a series but does not become a feature unasked.
   */
  static Optional<FileColumn> keepIfTimes(FileColumn column, Scan scan, Consumer<Message> warn) {
    CellFormat format = column.text() == null ? column.format() : (CellFormat.Labels) text -> text;
    FileColumn kept =
        column.spec().type() == ColumnType.NUMBER ? column.readAs(ColumnType.TEXT, format) : column;
    boolean times = column.spec().type() == ColumnType.DATE || holdsPeriods(column, kept, scan);
    int number = column.position() + 1;
    warn.accept(
        times
            ? Message.note(
                "Column %d of the file has no name; it holds times, and is called %s.",
                number, Words.quote(column.name()))
            : Message.warning("Column %d of the file has no name and was left out.", number));
    return times ? Optional.of(kept) : Optional.empty();
  }

  /** Whether every part but a short last one holds times, and most rows have one of their own. */
  private static boolean holdsPeriods(FileColumn column, FileColumn labels, Scan scan) {
    Set<String> seen = new HashSet<>();
    long distinct = 0;
    long rows = 0;
    for (int part = 0; part < Math.max(1, scan.parts() - 1); part++) {
      FileCells cells = scan.cells(part, List.of(column.position()));
      if (!TimeColumn.holdsCalendarTimes(column.values(cells))) {
        return false;
      }
      for (String label : labels.values(cells).asCategories().categories()) {
        boolean full = seen.size() == SpellingTally.MOST_TEXTS;
        distinct += (full ? !seen.contains(label) : seen.add(label)) ? 1 : 0;
      }
      rows += cells.rows();
    }
    return 2 * distinct > rows;
  }

  private static String unusedTimeName(List<String> stated, Set<String> taken) {
    Set<String> keys =
        Stream.concat(stated.stream(), taken.stream())
            .map(Spelling::key)
            .collect(Collectors.toSet());
    return TIME + Schema.uniqueName(Spelling.key(TIME), keys).substring(TIME.length());
  }
}
