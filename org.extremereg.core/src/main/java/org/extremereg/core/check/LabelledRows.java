package org.extremereg.core.check;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.Execution;

/**
 * The summary rows that are known by a label in a column of text. "Total loss" may be a category
 * and "Max" a name, so the label must also stand in rows that blanks set apart, or end the table.
 *
 * @param labels every row that has one of these is a summary
 */
public record LabelledRows(List<Label> labels) {
  public static final LabelledRows NONE = new LabelledRows(List.of());

  /** In a column with fewer blanks than this, a blank sets its row apart. */
  private static final double RARE_BLANKS = 0.2;

  /** No table ends with more summaries than this. */
  private static final int MOST_CLOSING_ROWS = 1_000;

  /** A text in the column at a position. */
  public record Label(int position, String text) {}

  /** The text columns of some rows, by position. There is at least one. */
  public record Texts(SortedMap<Integer, TextColumn> columns) {
    private int rows() {
      return columns.values().iterator().next().size();
    }

    private List<Label> labels(int row) {
      return columns.entrySet().stream()
          .filter(column -> !column.getValue().isMissing(row))
          .map(column -> new Label(column.getKey(), column.getValue().text(row)))
          .toList();
    }

    private Map<Label, Long> count(IntPredicate rows, Predicate<Label> wanted) {
      Map<Label, Long> counts = new HashMap<>();
      columns.forEach(
          (position, column) -> {
            long[] cells = new long[column.categories().size()];
            IntStream.range(0, column.size())
                .filter(row -> !column.isMissing(row) && rows.test(row))
                .forEach(row -> cells[column.codes()[row]]++);
            for (int code = 0; code < cells.length; code++) {
              Label label = new Label(position, column.categories().get(code));
              if (cells[code] > 0 && wanted.test(label)) {
                counts.put(label, cells[code]);
              }
            }
          });
      return counts;
    }

    private IntPredicate blankIn(List<Integer> positions) {
      BitSet rows = new BitSet();
      for (int position : positions) {
        IntStream.range(0, rows())
            .filter(Objects.requireNonNull(columns.get(position))::isMissing)
            .forEach(rows::set);
      }
      return rows::get;
    }
  }

  /** Searches a table that comes in parts. Takes each text column's number of blanks. */
  public static LabelledRows find(
      int parts,
      IntFunction<Texts> part,
      Map<Integer, Long> blanks,
      long rows,
      Execution execution) {
    if (blanks.isEmpty()) {
      return NONE;
    }
    List<Integer> rarelyBlank =
        blanks.entrySet().stream()
            .filter(column -> column.getValue() > 0 && column.getValue() < RARE_BLANKS * rows)
            .map(Map.Entry::getKey)
            .toList();
    Map<Label, Long> apart =
        sum(
            rarelyBlank.isEmpty() ? 0 : parts,
            part,
            execution,
            texts ->
                texts.count(
                    texts.blankIn(rarelyBlank), label -> SummaryLabels.matches(label.text())));
    List<List<Label>> closing = closingRows(parts, part, Math.min(rows - 1, MOST_CLOSING_ROWS));
    Set<Label> suspects = new HashSet<>(apart.keySet());
    closing.forEach(row -> suspects.add(row.get(0)));
    Map<Label, Long> all =
        sum(
            suspects.isEmpty() ? 0 : parts,
            part,
            execution,
            texts -> texts.count(row -> true, suspects::contains));
    List<Label> labels = new ArrayList<>(apart.keySet());
    labels.removeIf(label -> !Objects.equals(apart.get(label), all.get(label)));
    labels.sort(Comparator.comparingInt(Label::position));
    for (List<Label> row : closing) {
      // At the table's end, it is enough that the row starts with one such word that no other has.
      Label first = row.get(0);
      if (first.text().matches("(?i)(grand )?\\S+")
          && SummaryLabels.matches(first.text())
          && all.getOrDefault(first, 0L) == 1) {
        labels.add(first);
      } else if (Collections.disjoint(row, labels)) {
        break;
      }
    }
    return new LabelledRows(labels);
  }

  /** The columns that {@link #in} needs. */
  public List<Integer> positions() {
    return labels.stream().map(Label::position).distinct().toList();
  }

  /** The summaries among the rows, each with its label. */
  public SortedMap<Integer, String> in(Texts texts) {
    SortedMap<Integer, String> found = new TreeMap<>();
    Set<Label> known = Set.copyOf(labels);
    for (int position : positions()) {
      TextColumn column = Objects.requireNonNull(texts.columns().get(position));
      for (int row = 0; row < column.size(); row++) {
        if (known.contains(new Label(position, column.text(row)))) {
          found.putIfAbsent(row, column.text(row));
        }
      }
    }
    return found;
  }

  /** The texts of the last rows, from the last upwards, for as long as one is like a label. */
  private static List<List<Label>> closingRows(int parts, IntFunction<Texts> part, long most) {
    List<List<Label>> rows = new ArrayList<>();
    for (int index = parts - 1; index >= 0 && rows.size() < most; index--) {
      Texts texts = part.apply(index);
      for (int row = texts.rows() - 1; row >= 0 && rows.size() < most; row--) {
        List<Label> own = texts.labels(row);
        if (own.stream().map(Label::text).noneMatch(SummaryLabels::matches)) {
          return rows;
        }
        rows.add(own);
      }
    }
    return rows;
  }

  private static Map<Label, Long> sum(
      int parts,
      IntFunction<Texts> part,
      Execution execution,
      Function<Texts, Map<Label, Long>> count) {
    Map<Label, Long> total = new HashMap<>();
    execution
        .map(parts, (index, inner) -> count.apply(part.apply(index)))
        .forEach(counts -> counts.forEach((label, rows) -> total.merge(label, rows, Long::sum)));
    return total;
  }
}
