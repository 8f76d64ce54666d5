package org.extremereg.core.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * The rows that surely sum up others, and those that may. Arithmetic finds them ({@link Subtotals},
 * {@link Margins}, {@link LargestRows}), or their labels do ({@link LabelledRows}).
 */
final class SummaryRows {
  private static final int MOST_ROWS_LISTED = 6;

  /** A total is followed by its tax and the sum of both. */
  private static final int NEIGHBOURS = 2;

  private final Table table;
  private final RowMarks marks;
  private final Parents parents;
  private final BitSet dropped = new BitSet();
  private final BitSet explained = new BitSet();
  private final List<Message> messages = new ArrayList<>();
  private final List<Doubt> doubts = new ArrayList<>();

  /** Rows that may be cases after all, by their values in the column that shows them. */
  record Doubt(Message message, String column, double[] values) {}

  private SummaryRows(Table whole, Table used, DataCheck check) {
    this.table = whole;
    this.marks = new RowMarks(whole);
    this.parents = new Parents(whole, used, check, marks);
  }

  /** By the arithmetic of the target, whose profile is the first, and then of the other columns. */
  static SummaryRows in(Table whole, Table used, List<Profile> profiles, DataCheck check) {
    SummaryRows search = new SummaryRows(whole, used, check);
    Profile target = profiles.get(0);
    search.inTarget(target);
    if (search.explained.isEmpty()) {
      search.inOthers(profiles.subList(1, profiles.size()));
    }
    search.byLabels(target);
    search.doubtNeighbours(target);
    search.doubtLabels(target);
    return search;
  }

  BitSet dropped() {
    return dropped;
  }

  /** Of the rows that are left out, or kept as a category. */
  List<Message> messages() {
    return messages;
  }

  List<Doubt> doubts() {
    return doubts;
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
          report(suspects, column);
        });
    return found.isPresent();
  }

  private void report(Suspects suspects, Profile column) {
    int[] rows = suspects.rows();
    Optional<Parents.Category> category = parents.among(rows);
    if (category.isPresent()) {
      int[] own = category.get().rows();
      reportCategory(category.get(), finding(own, column, suspects), column);
      rows = Arrays.stream(rows).filter(row -> Arrays.binarySearch(own, row) < 0).toArray();
    }
    if (rows.length == 0) {
      return;
    }
    String finding = finding(rows, column, suspects);
    if (suspects.isSure()) {
      Arrays.stream(rows).forEach(dropped::set);
      messages.add(leftOut(rows.length, finding));
    } else {
      double[] values = Matrices.select(column.values(), rows);
      doubts.add(new Doubt(doubt(finding, rows.length), column.name(), values));
    }
  }

  /** A category has its own coefficients, and a group its own fit. Pooled, it is in doubt. */
  private void reportCategory(Parents.Category category, String finding, Profile column) {
    String name = Words.quote(category.column());
    if (!category.fitted()) {
      Message doubt =
          doubt(finding, category.rows().length)
              .withRemedy("If they are a kind of their own, use %s as a feature or group.", name);
      doubts.add(
          new Doubt(doubt, column.name(), Matrices.select(column.values(), category.rows())));
    } else if (!category.column().equals(parents.check().group())) {
      messages.add(
          Message.note("%s", finding).withDetail("They were kept, as a category of %s.", name));
    }
  }

  private String finding(int[] rows, Profile column, Suspects suspects) {
    return Words.format(
        "In %s, %s %s.", Words.quote(column.name()), list(rows, column), suspects.finding());
  }

  static Message leftOut(int rows, String finding) {
    return Message.warning("Left out %s.", Words.count(rows, "summary row"))
        .withDetail("%s", finding);
  }

  static Message doubt(String finding, int rows) {
    return Message.note("%s", finding)
        .withRemedy(
            rows == 1
                ? "If it is a summary and not a case, remove that row."
                : "If they are summaries and not cases, remove those rows.");
  }

  /**
   * A sum brought forward, or the tax on a total, stands beside that total and dwarfs the cases.
   */
  private void doubtNeighbours(Profile target) {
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
  private void doubtLabels(Profile target) {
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
    if (rows.length > 0 && marks.labelsAreTheirs(rows)) {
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
