package org.extremereg.core.backtest.input;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.prepare.CompleteRows;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** The rows of each value of a group column, or all rows as one group with an empty name. */
public record RowGroups(List<String> names, int[][] rows) {
  static RowGroups one(String name, Table table) {
    return new RowGroups(List.of(name), new int[][] {IntStream.range(0, table.rows()).toArray()});
  }

  public static RowGroups of(Table table, @Nullable String group, Consumer<Message> warn) {
    if (group == null) {
      return one("", table);
    }
    TextColumn column = table.column(group).asCategories();
    Limits.requireBetween(
        "The number of groups in " + Words.quote(group),
        column.categories().size(),
        1,
        Limits.GROUPS);
    CompleteRows grouped = new CompleteRows(Table.of(column));
    if (grouped.skippedCount() > 0) {
      warn.accept(grouped.warning());
    }
    return new RowGroups(column.categories(), column.rowsByCategory());
  }
}
