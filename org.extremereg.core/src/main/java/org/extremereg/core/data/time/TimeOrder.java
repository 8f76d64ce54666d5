package org.extremereg.core.data.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * Rows from the earliest to the latest, by a column of numbers, dates, or text such as 1973Q2, Q2
 * 1973, 2020-01 or Jan 2020. Rows of equal time keep their order, or its reverse if the newest come
 * first. Rows with no time are left out.
 */
public final class TimeOrder {
  private final Column column;
  private final TimeScale scale;
  private final int[] rows;
  private final int[] among;
  private final int direction;
  private final boolean stamped;

  private TimeOrder(Column column, TimeScale scale, int[] among, boolean stamped) {
    this.stamped = stamped;
    this.column = column;
    this.scale = scale;
    int[] timed = Arrays.stream(among).filter(row -> !column.isMissing(row)).toArray();
    TimeScale listed = scale.select(timed);
    this.direction = listed.direction();
    int[] ascending =
        direction < 0
            ? IntStream.range(0, timed.length).map(k -> timed.length - 1 - k).toArray()
            : Rows.ascending(listed.times());
    this.rows = Arrays.stream(ascending).map(position -> timed[position]).toArray();
    this.among = among;
  }

  /**
   * The order by the named column and its {@link TimeParts}, or the table's own if that is null.
   * Throws {@code InputException} if the column's text does not settle the order.
   */
  public static TimeOrder of(Table table, @Nullable String column) {
    int[] all = IntStream.range(0, table.rows()).toArray();
    if (column == null) {
      double[] numbers = Arrays.stream(all).mapToDouble(row -> row + 1).toArray();
      return new TimeOrder(
          new NumberColumn("Row", numbers), new TimeScale(numbers, false), all, false);
    }
    Column times = TimeParts.joined(table, column);
    return new TimeOrder(times, TimeScale.of(times), all, true);
  }

  /** The order of some of the table's rows, such as one group's. */
  public TimeOrder among(int[] rows) {
    return new TimeOrder(column, scale, rows, stamped);
  }

  /** The order without the rows at these places in it. */
  public TimeOrder without(BitSet places) {
    BitSet left = new BitSet();
    places.stream().forEach(place -> left.set(rows[place]));
    return among(Arrays.stream(among).filter(row -> !left.get(row)).toArray());
  }

  /** The order within each of the column's categories. Rows that have none are left out. */
  public List<TimeOrder> split(Column units) {
    int[] listed = listedRows();
    TextColumn categories = units.asCategories();
    int[][] positions =
        Rows.byCode(Arrays.stream(listed).map(row -> categories.codes()[row]).toArray());
    return IntStream.range(0, categories.categories().size())
        .mapToObj(code -> code < positions.length ? positions[code] : new int[0])
        .map(own -> among(Arrays.stream(own).map(k -> listed[k]).toArray()))
        .toList();
  }

  /** The series of each unit of each group; either column may be null. Empty ones are left out. */
  public List<TimeOrder> split(Table table, @Nullable String group, @Nullable String panel) {
    Stream<TimeOrder> series = Stream.of(this);
    for (String name : Stream.of(group, panel).filter(Objects::nonNull).toList()) {
      TextColumn units = table.column(name).asCategories();
      series =
          series.flatMap(order -> order.split(units).stream().filter(own -> own.rows.length > 0));
    }
    return series.toList();
  }

  /** The positions of the rows that have a time, in the table's order. */
  public int[] listedRows() {
    return Arrays.stream(rows).sorted().toArray();
  }

  /** A number that rises with the time of the table's row. */
  public double timeOf(int row) {
    return scale.times()[row];
  }

  /** Whether the table lists these rows by time, from the earliest or from the latest. */
  public boolean isListedByTime() {
    return direction != 0;
  }

  /** The number of rows whose time an earlier one has too. */
  public int repeats() {
    return steps().repeats().length;
  }

  /** The positions in the table, earliest first. The array is shared: do not change it. */
  public int[] rows() {
    return rows;
  }

  /** The time of each of {@link #rows}, for an axis: a date column if it is a calendar time. */
  public Column times() {
    double[] times = NumberColumn.pick(scale.times(), rows);
    return scale.calendar()
        ? new DateColumn(column.name(), times)
        : new NumberColumn(column.name(), times);
  }

  /** The time stamp of each of {@link #rows}, as the table gives it. */
  public Column labels() {
    return column.select(rows);
  }

  /** The warnings for rows with no time, and for repeated times. */
  public List<Message> stampWarnings() {
    if (!stamped) {
      return List.of();
    }
    List<Message> warnings = new ArrayList<>();
    String name = Words.quote(column.name());
    int untimed = among.length - rows.length;
    if (untimed > 0) {
      warnings.add(
          Message.warning(
              "Skipped %s with no value in the order column %s.",
              Words.count(untimed, "row"), name));
    }
    int[] repeats = steps().repeats();
    if (repeats.length > 0) {
      warnings.add(
          Message.warning(
                  "The order column %s repeats a time stamp in %s, first at %s.",
                  name, Words.count(repeats.length, "row"), column.text(rows[repeats[0]]))
              .withDetail(
                  "Those rows count as separate periods, in the direction in which the table runs.")
              .withRemedy("If the table holds several series, choose a group column.")
              .as(gravity(repeats.length)));
    }
    return warnings;
  }

  /** Those, and the one for periods that are absent. */
  public List<Message> warnings() {
    List<Message> warnings = new ArrayList<>(stampWarnings());
    String name = Words.quote(column.name());
    int[] jumps = stamped ? steps().gaps() : new int[0];
    if (jumps.length > 0) {
      warnings.add(
          Message.warning(
                  "The order column %s has %s in time, the first after %s.",
                  name, Words.count(jumps.length, "gap"), column.text(rows[jumps[0]]))
              .withDetail("The rows on either side are treated as consecutive periods.")
              .as(gravity(jumps.length)));
    }
    return warnings;
  }

  /** So few faulty steps move a figure by less than its standard error, which falls as the root. */
  private Message.Kind gravity(int steps) {
    return steps <= Math.sqrt(rows.length) ? Message.Kind.NOTE : Message.Kind.WARNING;
  }

  /** The note on rows that were skipped inside a series, given the positions that are kept. */
  public static List<Message> gapWarnings(int[] kept) {
    long gaps = IntStream.range(1, kept.length).filter(k -> kept[k] > kept[k - 1] + 1).count();
    return gaps == 0
        ? List.of()
        : List.of(
            Message.note("Skipped rows leave %s in the series.", Words.count(gaps, "gap"))
                .withDetail("The rows on either side are treated as consecutive periods."));
  }

  private TimeSteps steps() {
    return TimeSteps.between(NumberColumn.pick(scale.times(), rows), scale.calendar());
  }
}
