package org.extremereg.core.backtest.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.check.Checked;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.data.time.TimeColumn;
import org.extremereg.core.data.time.TimeOrder;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.prepare.CompleteRows;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * A table cut into series: one for each value of a group column, or one with an empty name.
 *
 * @param sourceRow where a row stood in the table that was given
 * @param timed whether a column tells the rows' times
 */
public record SeriesRows(
    Table table,
    IntUnaryOperator sourceRow,
    List<String> groups,
    int[][] rowsOfGroup,
    TimeOrder order,
    boolean timed,
    List<Message> warnings) {
  public static void requireRows(Table table) {
    if (table.rows() == 0) {
      throw new InputException(
          "The table has no rows. Check the filter or the file that it comes from.");
    }
  }

  /** The columns that may tell the rows' times. */
  public static List<String> consulted(Schema schema, @Nullable String order) {
    return Stream.concat(
            TimeColumn.consulted(schema, order).stream(), ClockTimes.columns(schema).stream())
        .distinct()
        .toList();
  }

  /**
   * Without an {@code order}, a time column is looked for outside the {@code used} columns.
   *
   * @param directed whether the results would differ if time ran backwards
   */
  public static SeriesRows of(
      Checked checked,
      List<String> used,
      @Nullable String group,
      @Nullable String order,
      MissingValues missing,
      boolean directed) {
    return of(checked.table(), checked::sourceRow, used, group, order, missing, directed);
  }

  static SeriesRows of(
      Table checked,
      IntUnaryOperator sourceRow,
      List<String> used,
      @Nullable String group,
      @Nullable String order,
      MissingValues missing,
      boolean directed) {
    Table table = ClockTimes.joined(checked, order, used);
    if (missing == MissingValues.FAIL) {
      CompleteRows.requireAll(table.keep(used), sourceRow);
    }
    List<Message> warnings = new ArrayList<>();
    List<String> names = List.of("");
    int[][] rows;
    if (group == null) {
      rows = together(table);
    } else {
      TextColumn column = table.column(group).asCategories();
      names = column.categories();
      Limits.requireBetween(
          "The number of groups in " + Words.quote(group), names.size(), 1, Limits.GROUPS);
      CompleteRows grouped = new CompleteRows(Table.of(column));
      if (grouped.skippedCount() > 0) {
        warnings.add(grouped.warning());
      }
      rows = column.rowsByCategory();
    }
    String time =
        order != null
            ? order
            : (directed
                    ? TimeColumn.require(table, used, warnings::add)
                    : TimeColumn.find(table, used, warnings::add))
                .orElse(null);
    return new SeriesRows(
        table, sourceRow, names, rows, TimeOrder.of(table, time), time != null, warnings);
  }

  /** All rows, in the table's order. */
  static SeriesRows one(String name, Table table) {
    TimeOrder order = TimeOrder.of(table, null);
    return new SeriesRows(
        table, row -> row, List.of(name), together(table), order, false, List.of());
  }

  public TimeOrder order(int group) {
    return order.among(rowsOfGroup[group]);
  }

  private static int[][] together(Table table) {
    return new int[][] {IntStream.range(0, table.rows()).toArray()};
  }
}
