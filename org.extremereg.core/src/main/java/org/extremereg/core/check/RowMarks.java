package org.extremereg.core.check;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.Execution;

/** What a row's other cells say about its being a summary. */
record RowMarks(Table table) {
  /** A label settles a match that the numbers alone leave open. */
  static final double LABELLED = Suspects.SURE / 100;

  /** A label that more rows have is a category, such as the rating "Average". */
  private static final int MOST_WITH_LABEL = 2;

  /** The text in the row that reads like "Total", if any. */
  Optional<String> label(int row) {
    return texts().map(column -> column.text(row)).filter(SummaryLabels::matches).findFirst();
  }

  boolean hasOwnLabel(int row) {
    return texts()
        .filter(column -> SummaryLabels.matches(column.text(row)))
        .anyMatch(column -> rowsLike(column, row) <= MOST_WITH_LABEL);
  }

  /** Whether most rows with these rows' labels are among them, unlike a category "Total loss". */
  boolean labelsAreTheirs(int[] rows) {
    return texts()
        .anyMatch(
            column -> {
              Set<Integer> labels =
                  Arrays.stream(rows)
                      .filter(row -> SummaryLabels.matches(column.text(row)))
                      .mapToObj(row -> column.codes()[row])
                      .collect(Collectors.toSet());
              long like = Arrays.stream(column.codes()).filter(labels::contains).count();
              return like > 0 && like < 2L * rows.length;
            });
  }

  /** The chance that a row of data looks as much like a summary, by its label or its blanks. */
  double chance(int row) {
    if (hasOwnLabel(row)) {
      return LABELLED;
    }
    return table.columns().stream()
        .filter(column -> column.isMissing(row))
        .mapToDouble(column -> (double) blanks(column) / table.rows())
        .min()
        .orElse(1);
  }

  /** The rows that their labels alone show to be summaries. */
  Set<Integer> labelled() {
    SortedMap<Integer, TextColumn> columns = new TreeMap<>();
    texts().forEach(column -> columns.put(columns.size(), column));
    Map<Integer, Long> blanks = new TreeMap<>();
    columns.forEach((position, column) -> blanks.put(position, blanks(column)));
    LabelledRows.Texts texts = new LabelledRows.Texts(columns);
    return LabelledRows.find(1, part -> texts, blanks, table.rows(), Execution.sequential())
        .in(texts)
        .keySet();
  }

  private Stream<TextColumn> texts() {
    return table.columns().stream().filter(TextColumn.class::isInstance).map(Column::asCategories);
  }

  private static long rowsLike(TextColumn column, int row) {
    return Arrays.stream(column.codes()).filter(code -> code == column.codes()[row]).count();
  }

  private static long blanks(Column column) {
    return IntStream.range(0, column.size()).filter(column::isMissing).count();
  }
}
