package org.extremereg.core.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out the rows that surely sum up others, and warns of those that may. Arithmetic finds them
 * ({@link Subtotals}, {@link Margins}, {@link LargestRows}), or their labels do ({@link
 * LabelledRows}).
 */
final class SummaryRows {
  private static final int MOST_ROWS_LISTED = 6;

  /** A group with this many rows, all of them totals, is a series that the user may want. */
  private static final int FEWEST_IN_GROUP = 3;

  /** A total is followed by its tax and the sum of both. */
  private static final int NEIGHBOURS = 2;

  private final Table table;
  private final @Nullable String group;
  private final Consumer<Message> warn;
  private final RowMarks marks;
  private final BitSet dropped = new BitSet();
  private final BitSet explained = new BitSet();

  private SummaryRows(Table table, @Nullable String group, Consumer<Message> warn) {
    this.table = table;
    this.group = group;
    this.warn = warn;
    this.marks = new RowMarks(table);
  }

  /** The rows to leave out, by the arithmetic of the target and then of the other columns. */
  static BitSet in(
      Table table,
      Profile target,
      List<Profile> others,
      @Nullable String group,
      Consumer<Message> warn) {
    SummaryRows search = new SummaryRows(table, group, warn);
    search.inTarget(target);
    if (search.explained.isEmpty()) {
      search.inOthers(others);
    }
    search.byLabels(target);
    search.warnOfNeighbours(target);
    search.warnOfLabels(target);
    return search.dropped;
  }

  private void inTarget(Profile target) {
    Rest rest = rest(target);
    if (settle(Subtotals.find(rest.column()).map(rest::inTable), target)) {
      rest = rest(target);
    }
    IntToDoubleFunction markChance = rest.markChance(marks);
    LargestRows largest = new LargestRows(rest.column(), markChance);
    Optional<Suspects> margins = new Margins(rest.column(), markChance).find();
    Optional<Suspects> found =
        margins
            .filter(Suspects::isSure)
            .or(() -> Suspects.likeliest(List.of(margins, largest.total(), largest.subtotals())));
    settle(found.map(rest::inTable), target);
  }

  /** A total row holds the overall rate or average where the target is one, and sums elsewhere. */
  private void inOthers(List<Profile> others) {
    for (Profile column : others) {
      Optional<Suspects> total =
          new LargestRows(column, marks::chance)
              .total()
              .map(s -> new Suspects(s.rows(), s.chance() * others.size(), s.finding()));
      if (settle(Suspects.likeliest(List.of(total)), column)) {
        return;
      }
    }
  }

  /** A total that no longer adds up still has its label, and is larger than every case. */
  private void byLabels(Profile target) {
    Set<Integer> labelled = marks.labelled();
    if (labelled.isEmpty()) {
      return;
    }
    Rest rest = rest(target);
    ExtremeValues end = rest.end();
    int[] rows = rest.rowsOf(end, rest.outerValues(end, labelled::contains));
    if (rows.length > 0) {
      settle(Optional.of(largest(rows, "labelled like a summary")), target);
    }
  }

  /** The filled cells of a column in the rows not yet explained; null rows are all rows. */
  private record Rest(Profile column, int @Nullable [] rows) {
    int row(int place) {
      return rows == null ? place : rows[place];
    }

    Suspects inTable(Suspects suspects) {
      return suspects.at(this::row);
    }

    /** The end at which sums lie. */
    ExtremeValues end() {
      return ExtremeValues.of(column, column.sideOfSums());
    }

    /** How many of the end's values, from the outermost on, are held only by rows that pass. */
    int outerValues(ExtremeValues end, IntPredicate test) {
      int count = 0;
      while (count < end.size() && holding(end.values()[count]).allMatch(test)) {
        count++;
      }
      return count;
    }

    /** The table's rows that hold the end's first {@code count} values. */
    int[] rowsOf(ExtremeValues end, int count) {
      return IntStream.range(0, count).flatMap(k -> holding(end.values()[k])).sorted().toArray();
    }

    private IntStream holding(double value) {
      double[] values = column.values();
      return IntStream.range(0, values.length).filter(i -> values[i] == value).map(this::row);
    }

    IntToDoubleFunction markChance(RowMarks marks) {
      Map<Integer, Double> known = new HashMap<>();
      return place -> known.computeIfAbsent(row(place), marks::chance);
    }
  }

  private Rest rest(Profile column) {
    if (explained.isEmpty() && column.present() == table.rows()) {
      return new Rest(column, null);
    }
    int[] rows =
        IntStream.range(0, table.rows())
            .filter(row -> !explained.get(row) && !column.column().isMissing(row))
            .toArray();
    return new Rest(Profile.of(column.column().select(rows)), rows);
  }

  private boolean settle(Optional<Suspects> found, Profile column) {
    found.ifPresent(
        suspects -> {
          Arrays.stream(suspects.rows()).forEach(explained::set);
          if (!areWholeGroups(suspects.rows())) {
            report(suspects, column);
          }
        });
    return found.isPresent();
  }

  /** Leaves the rows out if they are sure to be summaries, and otherwise warns of them. */
  private void report(Suspects suspects, Profile column) {
    int[] rows = suspects.rows();
    String finding =
        Words.format(
            "In %s, %s %s.", Words.quote(column.name()), list(rows, column), suspects.finding());
    if (suspects.isSure()) {
      Arrays.stream(rows).forEach(dropped::set);
      warn.accept(leftOut(rows.length, finding));
    } else {
      warn.accept(Message.warning("%s", finding).withRemedy(remedy(rows.length)));
    }
  }

  static Message leftOut(int rows, String finding) {
    return Message.warning("Left out %s.", Words.count(rows, "summary row"))
        .withDetail("%s", finding);
  }

  static String remedy(int rows) {
    return rows == 1
        ? "If it is a summary and not a case, the results are wrong: remove that row."
        : "If they are summaries and not cases, the results are wrong: remove those rows.";
  }

  private boolean areWholeGroups(int[] rows) {
    if (group == null || rows.length < FEWEST_IN_GROUP) {
      return false;
    }
    int[] codes = table.column(group).asCategories().codes();
    Set<Integer> groups = Arrays.stream(rows).mapToObj(r -> codes[r]).collect(Collectors.toSet());
    return !groups.contains(-1)
        && rows.length >= FEWEST_IN_GROUP * groups.size()
        && Arrays.stream(codes).filter(groups::contains).count() == rows.length;
  }

  /**
   * A sum brought forward, or the tax on a total, stands beside that total and dwarfs the cases.
   */
  private void warnOfNeighbours(Profile target) {
    if (dropped.isEmpty()) {
      return;
    }
    Rest rest = rest(target);
    ExtremeValues end = rest.end();
    int outer =
        rest.outerValues(
            end,
            row -> !dropped.get(Math.max(0, row - NEIGHBOURS), row + NEIGHBOURS + 1).isEmpty());
    double largestCase = outer < end.size() ? Math.abs(end.values()[outer]) : 0;
    if (largestCase > 0
        && outer > 0
        && Math.abs(end.values()[0]) >= LargestRows.DWARFS * largestCase) {
      int[] rows = rest.rowsOf(end, outer);
      Arrays.stream(rows).forEach(explained::set);
      report(largest(rows, "beside a total").doubted(), target);
    }
  }

  /** Elsewhere in a table a label is no proof, even in the largest rows. */
  private void warnOfLabels(Profile target) {
    if (table.columns().stream().noneMatch(TextColumn.class::isInstance)) {
      return;
    }
    Rest rest = rest(target);
    double[] values = rest.column().values();
    double extreme = rest.column().extreme(rest.column().sideOfSums());
    int top = 0;
    while (top < values.length && values[top] != extreme) {
      top++;
    }
    if (top == values.length || marks.label(rest.row(top)).isEmpty()) {
      return;
    }
    ExtremeValues end = rest.end();
    int[] rows = rest.rowsOf(end, rest.outerValues(end, row -> marks.label(row).isPresent()));
    if (rows.length > 0 && marks.labelsAreTheirs(rows) && !areWholeGroups(rows)) {
      report(largest(rows, "labelled like a summary").doubted(), target);
    }
  }

  private static Suspects largest(int[] rows, String mark) {
    String verb = rows.length == 1 ? "is " : "are ";
    return new Suspects(rows, 0, verb + mark + ", and larger than every other row");
  }

  /** Such as: data row 201 ("Total", 339927). */
  private String list(int[] rows, Profile column) {
    StringJoiner first = new StringJoiner(", ", rows.length == 1 ? "data row " : "data rows ", "");
    for (int row : Arrays.copyOf(rows, Math.min(rows.length, MOST_ROWS_LISTED))) {
      String label = marks.label(row).map(text -> Words.quote(text) + ", ").orElse("");
      first.add(Words.format("%d (%s%s)", row + 1, label, column.column().text(row)));
    }
    int more = rows.length - MOST_ROWS_LISTED;
    return first + (more > 0 ? Words.format(" and %,d more", more) : "");
  }
}
