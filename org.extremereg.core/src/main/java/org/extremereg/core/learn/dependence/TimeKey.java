package org.extremereg.core.learn.dependence;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.time.TimeColumn;
import org.extremereg.core.data.time.TimeOrder;
import org.extremereg.core.data.time.TimeParts;
import org.extremereg.core.run.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the time of each row. Unlike a series, the rows may share their times and come in any
 * order, and a table without a plain time has none.
 */
final class TimeKey {
  /** So many of the first rows show what kind of column it is. */
  private static final int GLANCE = 5_000;

  /** Larger numbers are no years, which could as well be those of a building or a birth. */
  private static final int LAST_YEAR = 2_100;

  private static final int DAYS_OF_A_MONTH = 31;
  private static final Pattern BIRTH = Pattern.compile(".*(birth|born|\\bdob\\b|geburt|naiss).*");
  private static final Pattern STAMP = Pattern.compile("(.*[ _])?(date|datetime|timestamp|epoch)");

  private TimeKey() {}

  /** By the {@code order} column of the {@code known} table, or else one of the {@code free}. */
  static Optional<Keys.Key> of(Table free, @Nullable String order, Table known) {
    if (order != null) {
      return Optional.of(read(known, order));
    }
    return stamped(free)
        .flatMap(name -> ifReadable(() -> read(free, name)).stream())
        .max(Comparator.comparingLong(TimeKey::periodsAtAGlance))
        .or(() -> dayOfYear(free))
        .or(
            () ->
                TimeColumn.find(head(free), List.of(), message -> {})
                    .filter(name -> !BIRTH.matcher(Spelling.key(name)).matches())
                    .flatMap(name -> ifReadable(() -> read(free, name))));
  }

  /** The columns that hold dates or periods of the calendar, other than births. */
  static Stream<String> stamped(Table free) {
    Table head = head(free);
    return TimeColumn.candidates(free.schema()).stream()
        .filter(name -> !BIRTH.matcher(Spelling.key(name)).matches())
        .filter(name -> isStamped(TimeParts.joined(head, name)));
  }

  private static Table head(Table table) {
    return table.select(IntStream.range(0, Math.min(table.rows(), GLANCE)).toArray());
  }

  private static boolean isStamped(Column column) {
    if (column instanceof NumberColumn numbers) {
      String name = Spelling.key(column.name());
      return STAMP.matcher(name).matches()
          || (Arrays.stream(numbers.values()).anyMatch(value -> value > LAST_YEAR + 1)
              && TimeColumn.holdsCalendarTimes(column));
    }
    return column instanceof DateColumn || TimeColumn.holdsCalendarTimes(column);
  }

  private static long periodsAtAGlance(Keys.Key key) {
    return Arrays.stream(key.values().values()).limit(GLANCE).distinct().count();
  }

  /** A month and a day with no year beside them are those of one year. */
  private static Optional<Keys.Key> dayOfYear(Table table) {
    if (!Stream.of("month", "day")
        .allMatch(
            name ->
                table.schema().find(name).filter(c -> c.type() == ColumnType.NUMBER).isPresent())) {
      return Optional.empty();
    }
    double[] months = table.numbers("month");
    double[] days = table.numbers("day");
    double[] times = new double[table.rows()];
    Arrays.setAll(times, row -> DAYS_OF_A_MONTH * months[row] + days[row]);
    return Optional.of(complete(table.column("month").name(), times));
  }

  static <T> Optional<T> ifReadable(Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (InputException unsettled) {
      return Optional.empty();
    }
  }

  private static Keys.Key read(Table table, String name) {
    double[] times = new double[table.rows()];
    if (table.column(name) instanceof DateColumn dates) {
      Arrays.setAll(times, row -> dates.millis()[row]);
    } else {
      Arrays.setAll(times, TimeOrder.of(table, name)::timeOf);
    }
    return complete(name, times);
  }

  /** The rows with no time make up a last period. */
  private static Keys.Key complete(String name, double[] times) {
    Arrays.setAll(times, row -> Double.isFinite(times[row]) ? times[row] : Double.MAX_VALUE);
    return new Keys.Key(name, true, times);
  }
}
