package org.extremereg.core.learn.prepare;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Table;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** The rows of a table that can be used, and the columns to blame for the others. */
public final class CompleteRows {
  private final Table table;
  private final BitSet skipped = new BitSet();
  private final List<String> incomplete = new ArrayList<>();

  public CompleteRows(Table table) {
    this(table, column -> false);
  }

  /** Passes over the columns that are known to be complete. */
  CompleteRows(Table table, Predicate<Column> complete) {
    this.table = table;
    for (Column column : table.columns()) {
      int first = complete.test(column) ? table.rows() : column.nextMissing(0);
      if (first < table.rows()) {
        incomplete.add(column.name());
      }
      for (int row = first; row < table.rows(); row = column.nextMissing(row + 1)) {
        skipped.set(row);
      }
    }
  }

  /**
   * Refuses any missing, NaN or infinite cell, naming the row by where it stood in the user's
   * table.
   */
  public static void requireAll(Table table, IntUnaryOperator sourceRow) {
    for (Column column : table.columns()) {
      int row = column.nextMissing(0);
      if (row < table.rows()) {
        throw missingCell(column.name(), sourceRow.applyAsInt(row));
      }
    }
  }

  static InputException missingCell(String column, long row) {
    return new InputException(
        Words.format(
            "%s is missing or infinite in data row %,d. Fill in the value, or set missing values to \"skip\".",
            Words.quote(column), row + 1));
  }

  /** Skips the rows of weight zero too, and returns how many more that makes. */
  int skipWeightless(double[] weights) {
    int before = skippedCount();
    IntStream.range(0, weights.length).filter(row -> weights[row] == 0).forEach(skipped::set);
    return skippedCount() - before;
  }

  List<String> incompleteColumns() {
    return List.copyOf(incomplete);
  }

  public int skippedCount() {
    return skipped.cardinality();
  }

  /** The warning that counts the skipped rows and names the incomplete columns. */
  public Message warning() {
    return warning(skippedCount(), incomplete);
  }

  static Message warning(long skipped, List<String> incomplete) {
    return Message.warning(
        "Skipped %s with a missing or infinite value in %s.",
        Words.count(skipped, "row"), Words.list(incomplete));
  }

  /** The positions of the usable rows. */
  public int[] positions() {
    return IntStream.range(0, table.rows()).filter(row -> !skipped.get(row)).toArray();
  }

  /** The usable rows; the table itself if that is all of them. */
  public Table table() {
    if (skipped.isEmpty()) {
      return table;
    }
    Limits.requireMemory(
        8.0 * (table.rows() - skippedCount()) * (table.columns().size() + 1),
        "Setting the complete rows apart");
    return table.select(positions());
  }
}
