package org.extremereg.core.learn.dependence;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.check.Checked;
import org.extremereg.core.check.RepeatedIdentifiers;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.time.TimeColumn;
import org.extremereg.core.data.time.TimeParts;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.DependenceChoice;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.learn.plan.UnusableFeatures;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * The columns along which a table's rows may depend on one another: its time, and its repeated
 * identifiers. Each travels with the rows as a complete column of numbers, so that a gap in it
 * costs no row.
 *
 * @param events null unless the learner counts years, and the table has them
 */
public record Keys(List<Key> all, @Nullable EventTimes events) {
  public static final Keys NONE = new Keys(List.of(), null);

  /** A table's keys stand at its left, unless their headings show them. */
  private static final int LEADING_COLUMNS = 3;

  /** These bound what is loaded, and the number of pilot fits. */
  private static final int MOST_CANDIDATES = 12;

  private static final int MOST_IDENTIFIERS = 3;

  private static final String TIME = "(time) ";
  private static final String SUBJECT = "(subject) ";

  /**
   * One of them.
   *
   * @param name of the user's column
   * @param values equal within a period or a subject, and rising with time
   */
  public record Key(String name, boolean time, NumberColumn values) {
    Key(String name, boolean time, double[] values) {
      this(name, time, new NumberColumn((time ? TIME : SUBJECT) + name, values));
    }

    double[] in(Table rows) {
      return rows.numbers(values.name());
    }
  }

  /** The columns that a door must load for them, besides the features. */
  public static List<String> candidates(Analysis analysis, Schema schema) {
    if (!areSought(analysis) && !countsYears(analysis)) {
      return List.of();
    }
    List<ColumnSpec> columns = schema.columns();
    Stream<String> likely =
        IntStream.range(0, columns.size())
            .filter(j -> j < LEADING_COLUMNS || isSuggested(columns.get(j)))
            .limit(MOST_CANDIDATES)
            .mapToObj(j -> columns.get(j).name());
    return Stream.concat(Stream.ofNullable(order(analysis, schema)), likely)
        .flatMap(name -> Stream.concat(Stream.of(name), TimeParts.beside(schema, name).stream()))
        .distinct()
        .toList();
  }

  /** The table holds at least the {@link Analysis#columnsToLoad} of the {@code whole} one. */
  public static Keys of(Analysis analysis, Schema whole, Table table) {
    if (!areSought(analysis) && !countsYears(analysis)) {
      return NONE;
    }
    SharedOptions options = analysis.options().values();
    Set<String> loaded = Set.copyOf(analysis.columnsToLoad(whole));
    Table known = table.keep(table.schema().names().stream().filter(loaded::contains).toList());
    Set<String> taken =
        whole.exactNames(
            Stream.of(options.target(), options.weights(), options.group())
                .filter(Objects::nonNull)
                .toList());
    Table free =
        known.keep(known.schema().names().stream().filter(n -> !taken.contains(n)).toList());
    EventTimes events =
        countsYears(analysis)
            ? EventTimes.of(free, order(analysis, whole), known).orElse(null)
            : null;
    if (!areSought(analysis)) {
      return new Keys(List.of(), events);
    }
    Optional<Key> time =
        events != null && options.order() != null
            ? Optional.of(new Key(events.name(), true, events.column().values()))
            : TimeKey.of(free, order(analysis, whole), known);
    String target = known.column(options.target()).name();
    Stream<Key> subjects =
        free.columns().stream()
            .filter(column -> time.filter(key -> key.name().equals(column.name())).isEmpty())
            .filter(
                column ->
                    UnusableFeatures.namesIndividuals(column)
                        || RepeatedIdentifiers.isOne(column, known, target))
            .limit(MOST_IDENTIFIERS)
            .map(Keys::ofSubjects);
    return new Keys(Stream.concat(subjects, time.stream()).toList(), events);
  }

  /** The rows that passed the checks, with a column for each key. */
  public Table addedTo(Checked checked) {
    return equals(NONE)
        ? checked.table()
        : addedTo(
            checked.table(),
            IntStream.range(0, checked.table().rows()).map(checked::sourceRow).toArray());
  }

  /** The same for any rows, given where they stood in the table of the keys. */
  public Table addedTo(Table rows, int[] positions) {
    Table table = rows;
    for (Key key : all) {
      table = table.with(key.values().select(positions));
    }
    return events == null ? table : table.with(events.column().select(positions));
  }

  /** Whether the options or the headings speak of any. */
  public static boolean areSuggested(Analysis analysis, Schema schema) {
    return areSought(analysis)
        && (order(analysis, schema) != null
            || schema.columns().stream().anyMatch(Keys::isSuggested));
  }

  /** The time that travels with these rows, if they have one. */
  public static Optional<Key> timeIn(Table rows) {
    return rows.columns().stream()
        .filter(column -> column instanceof NumberColumn && column.name().startsWith(TIME))
        .findFirst()
        .map(
            column -> new Key(column.name().substring(TIME.length()), true, (NumberColumn) column));
  }

  /** The name by which the user knows a column, which may be the key of some subjects. */
  public static String userName(String column) {
    return column.startsWith(SUBJECT) ? column.substring(SUBJECT.length()) : column;
  }

  Optional<Key> time() {
    return all.stream().filter(Key::time).findFirst();
  }

  /** The copies of a counted row are no evidence of dependence. */
  private static boolean areSought(Analysis analysis) {
    SharedOptions options = analysis.options().values();
    return analysis.learner().capabilities().has(Capability.DEPENDENCE)
        && options.dependence() == DependenceChoice.AUTO
        && options.cluster() == null
        && options.counts() == null;
  }

  private static boolean countsYears(Analysis analysis) {
    return analysis.learner().capabilities().has(Capability.YEARS);
  }

  private static boolean isSuggested(ColumnSpec column) {
    return column.type() == ColumnType.DATE
        || TimeColumn.speaksOfTime(column.name())
        || RepeatedIdentifiers.isSuggestedBy(column.name());
  }

  private static @Nullable String order(Analysis analysis, Schema schema) {
    String order = analysis.options().values().order();
    if (order == null) {
      return null;
    }
    String name = schema.require(order, "order").name();
    if (name.equals(schema.require(analysis.options().target(), "target").name())) {
      throw new InputException(
          Message.stop("%s is both the target column and the order column.", Words.quote(name))
              .withRemedy("Choose the rows' time under %s, or clear it.", Words.setting("Order")));
    }
    return name;
  }

  /** A row that names nobody is a subject of its own. */
  private static Key ofSubjects(Column column) {
    double[] values =
        column instanceof NumberColumn numbers
            ? numbers.values().clone()
            : Arrays.stream(column.asCategories().codes()).asDoubleStream().toArray();
    Arrays.setAll(values, row -> column.isMissing(row) ? -1 - row : values[row]);
    return new Key(column.name(), false, values);
  }
}
