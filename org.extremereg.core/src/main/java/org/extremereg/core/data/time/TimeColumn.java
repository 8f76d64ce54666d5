package org.extremereg.core.data.time;

import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the column that holds the rows' times, when the user has named none. Dates and stamps
 * such as 2024Q4 or 200304 speak for themselves. Plain numbers also need a name that speaks of
 * time, and must count the periods: a duration or a month of the year is an ordinary feature.
 */
public final class TimeColumn {
  private static final String PERIOD_WORDS =
      String.join(
          "|",
          TimeParts.YEARS,
          TimeParts.QUARTERS,
          TimeParts.MONTHS,
          TimeParts.DAYS,
          "week|wk|woche|semaine|semana|settimana|hour|stunde|heure|hora|minute");

  private static final String TIME_WORDS =
      "date|time|datetime|timestamp|unix(?:time)?|epoch|period|yyyy\\w*|yearmonth|datum|zeit|zeitraum|p[ée]riod[eo]|período"
          + "|fecha|tiempo|temps|tempo|tijd|tarih|дата|время|период|日付|日期|時間|时间|年月日?|年度|날짜";

  private static final Pattern TIME_NAME =
      Pattern.compile(
          "^(?:t|data)$|(?<!\\p{L})(?:" + TIME_WORDS + "|" + PERIOD_WORDS + ")(?!\\p{L})");

  /** A table's keys stand at its left: a row number, a unit and a time at most. */
  private static final int LEADING_COLUMNS = 3;

  private static final int FEWEST_TIMES = 3;

  /** Rows with no time are skipped, which a column chosen unasked may do to only a few. */
  private static final double MOST_UNTIMED_SHARE = 0.1;

  /** A count of working days, such as a spreadsheet's day numbers, jumps at one step in five. */
  private static final double MOST_IRREGULAR_SHARE = 0.3;

  /** Two series side by side repeat half the stamps; slips repeat far fewer. */
  private static final double REPEATS_OF_SEVERAL_SERIES = 0.25;

  private static final double MOST_REPEATS_WITHIN_UNITS = 0.01;

  /** Units enter and leave a panel, so it may have more of them than any one period shows. */
  private static final int MOST_UNITS_PER_ROW_OF_A_PERIOD = 3;

  private record Found(String name, TimeScale scale, long moves, boolean joined) {
    boolean sorted() {
      return scale.direction() != 0;
    }
  }

  private TimeColumn() {}

  /** The columns that {@link #find} and {@link #unitsOf} look at. */
  public static List<String> candidates(Schema schema) {
    List<ColumnSpec> columns = schema.columns();
    return IntStream.range(0, columns.size())
        .filter(
            j ->
                j < LEADING_COLUMNS
                    || columns.get(j).type() != ColumnType.NUMBER
                    || speaksOfTime(columns.get(j).name()))
        .mapToObj(j -> columns.get(j).name())
        .toList();
  }

  /** The columns that ordering may read beside the named one, or instead of it if that is null. */
  public static List<String> consulted(Schema schema, @Nullable String order) {
    return order == null ? candidates(schema) : TimeParts.beside(schema, order);
  }

  /** Whether the column holds dates or periods of the calendar, whatever its name. */
  public static boolean holdsCalendarTimes(Column column) {
    return read(column, warning -> {})
        .filter(scale -> scale.steps().moves() + 1 >= FEWEST_TIMES)
        .filter(s -> s.calendar() || isStamped(column) || countsYears(s) || countsDays(s))
        .isPresent();
  }

  /**
   * As {@link #find}, for an analysis that would give another answer if it ran backwards: it stops
   * where the table has times whose order is open.
   */
  public static Optional<String> require(
      Table table, Collection<String> otherParts, Consumer<Message> say) {
    return search(
        table,
        otherParts,
        say,
        stop -> {
          throw new InputException(stop);
        });
  }

  /**
   * The time column, if the table has one. It says if that changes the order of the rows, and warns
   * if the table has times whose order is open.
   *
   * @param otherParts the columns that the user gave another part, such as the target
   */
  public static Optional<String> find(
      Table table, Collection<String> otherParts, Consumer<Message> warn) {
    return search(table, otherParts, warn, open -> warn.accept(asListed(open)));
  }

  private static Message asListed(Message cause) {
    return Message.warning("The first row is taken to be the earliest.").because(cause);
  }

  private static Optional<String> search(
      Table table, Collection<String> otherParts, Consumer<Message> warn, Consumer<Message> open) {
    List<Message> doubts = new ArrayList<>();
    List<String> taken =
        otherParts.stream()
            .flatMap(name -> table.schema().find(name).stream())
            .map(ColumnSpec::name)
            .toList();
    Comparator<Found> merit =
        Comparator.comparing(Found::sorted).thenComparing(found -> found.scale().calendar());
    List<Found> found =
        candidates(table.schema()).stream()
            .filter(name -> !taken.contains(name))
            .flatMap(name -> examine(table, name, doubts::add).stream())
            .sorted(merit.thenComparingLong(Found::moves).reversed().thenComparing(Found::joined))
            .toList();
    if (found.isEmpty()) {
      if (!doubts.isEmpty() && doubts.get(0).kind() == Message.Kind.STOP) {
        open.accept(
            doubts
                .get(0)
                .withRemedy("If the rows already run from the earliest, remove that column."));
      } else if (!doubts.isEmpty()) {
        warn.accept(asListed(doubts.get(0)));
      }
      return Optional.empty();
    }
    Found best = found.get(0);
    for (Found other : found) {
      if (merit.compare(best, other) == 0 && best.scale().firstDispute(other.scale()).length > 0) {
        open.accept(
            Message.stop(
                    "%s and %s put the rows in different orders.",
                    Words.quote(best.name()), Words.quote(other.name()))
                .withRemedy("Choose the time column in %s.", Words.setting("Order")));
        return Optional.empty();
      }
    }
    if (best.scale().direction() <= 0
        && !holdsSeveralSeries(TimeOrder.of(table, best.name()).repeats(), table.rows())) {
      warn.accept(
          Message.note(
                  "The rows were put in order of time by %s, as the table %s.",
                  Words.quote(best.name())
                      + (best.joined()
                          ? " with " + Words.list(TimeParts.beside(table.schema(), best.name()))
                          : ""),
                  best.sorted() ? "starts with the newest" : "is not sorted by it")
              .withRemedy("If that is not their time, choose the time column."));
    }
    return Optional.of(best.name());
  }

  /** Whether the dates are more than twelve, and lack no period between the first and the last. */
  public static boolean isRegular(DateColumn dates) {
    TimeSteps steps = TimeScale.of(dates).steps();
    return steps.moves() >= Month.values().length && steps.irregular() == 0;
  }

  /** Whether so many repeated time stamps are more than slips. */
  public static boolean holdsSeveralSeries(int repeats, int rows) {
    return repeats >= REPEATS_OF_SEVERAL_SERIES * rows;
  }

  /** The column, such as a country, within each of whose values a time occurs only once. */
  public static Optional<String> unitsOf(Table table, String timeColumn) {
    TimeOrder order = TimeOrder.of(table, timeColumn);
    int mostPerPeriod =
        Arrays.stream(table.column(timeColumn).asCategories().rowsByCategory())
            .mapToInt(rows -> rows.length)
            .max()
            .orElse(0);
    return candidates(table.schema()).stream()
        .filter(name -> !name.equals(timeColumn) && !speaksOfTime(name))
        .map(table::column)
        .filter(column -> column.type() != ColumnType.DATE)
        .map(Column::asCategories)
        .filter(
            units ->
                units.categories().size()
                    <= Math.min(MOST_UNITS_PER_ROW_OF_A_PERIOD * mostPerPeriod, table.rows() / 2))
        .filter(units -> units.nextMissing(0) == table.rows())
        .filter(
            units ->
                order.split(units).stream().mapToInt(TimeOrder::repeats).sum()
                    <= MOST_REPEATS_WITHIN_UNITS * table.rows())
        .map(Column::name)
        .findFirst();
  }

  private static Optional<Found> examine(Table table, String name, Consumer<Message> doubt) {
    Column column = TimeParts.joined(table, name);
    boolean joined = column.type() != table.column(name).type();
    TimeScale scale = read(column, doubt).orElse(null);
    if (scale == null) {
      return Optional.empty();
    }
    boolean stamped = scale.calendar() || isStamped(column);
    if (!stamped && !speaksOfTime(column.name()) && !countsYears(scale)) {
      return Optional.empty();
    }
    TimeSteps steps = scale.steps();
    boolean repeated = holdsSeveralSeries(steps.repeats().length, table.rows());
    if (steps.moves() + 1 < FEWEST_TIMES
        || !(stamped || isCounter(scale) || (scale.direction() != 0 && !repeated))) {
      return Optional.empty();
    }
    // Rising years with several rows each leave the order as it is, and may be meant as a trend.
    if (joined && scale.direction() > 0 && !repeated) {
      return Optional.empty();
    }
    boolean fits = steps.lengths().length + 1 >= (1 - MOST_UNTIMED_SHARE) * table.rows();
    if (fits && repeated) {
      fits =
          (stamped ? scale.direction() != 0 : scale.direction() < 0 && countsYears(scale))
              || unitsOf(table, column.name()).isPresent();
    }
    if (!fits && (stamped || (scale.direction() == 0 && countsYears(scale)))) {
      doubt.accept(
          Message.warning(
              "If %s orders the rows, choose it as the time column.", Words.quote(column.name())));
    }
    return fits ? Optional.of(new Found(name, scale, steps.moves(), joined)) : Optional.empty();
  }

  private static Optional<TimeScale> read(Column column, Consumer<Message> doubt) {
    if (column instanceof TextColumn && !isStamped(column) && !speaksOfTime(column.name())) {
      return Optional.empty();
    }
    try {
      return Optional.of(TimeScale.of(column));
    } catch (InputException unsettled) {
      if (column instanceof NumberColumn || isStamped(column) || namesEachRow(column)) {
        // Numbers or codes that only resemble dates are no reason to stop.
        boolean timed = speaksOfTime(column.name());
        doubt.accept(unsettled.stop().as(timed ? Message.Kind.STOP : Message.Kind.WARNING));
      }
      return Optional.empty();
    }
  }

  /** Unlike a weekday or a season, which come round again. */
  private static boolean namesEachRow(Column column) {
    return 2 * column.asCategories().categories().size() > column.size();
  }

  /** By the middle one of its texts, which no stray word at either end of the alphabet is. */
  private static boolean isStamped(Column column) {
    if (!(column instanceof TextColumn text) || text.categories().size() < FEWEST_TIMES) {
      return false;
    }
    String middle = text.categories().get(text.categories().size() / 2);
    // Bands such as 10-19 and 20-29 read as months too, but each holds many rows.
    boolean band =
        middle.matches("\\d\\d?[-.]\\d\\d?") && 2 * text.categories().size() < text.size();
    return !band
        && (Double.isNaN(Spelling.number(middle))
            ? TimeTexts.couldBeStamp(middle)
            : readsAsCalendar(text));
  }

  private static boolean readsAsCalendar(TextColumn digits) {
    try {
      return TimeScale.of(digits).calendar();
    } catch (InputException unsettled) {
      return false;
    }
  }

  private static boolean isCounter(TimeScale scale) {
    if (!Arrays.stream(scale.times())
        .allMatch(time -> !Double.isFinite(time) || time == Math.rint(time))) {
      return false;
    }
    TimeSteps steps = scale.steps();
    return steps.irregular() <= MOST_IRREGULAR_SHARE * (double) steps.moves();
  }

  private static boolean countsYears(TimeScale scale) {
    return liesWithin(scale, 1800, 2100) && scale.steps().irregular() == 0 && isCounter(scale);
  }

  /**
   * A spreadsheet's numbers for the days of 1970 to 2050, which dates turn into without a format.
   */
  private static boolean countsDays(TimeScale scale) {
    return liesWithin(scale, 25_569, 55_153) && isCounter(scale);
  }

  private static boolean liesWithin(TimeScale scale, double first, double last) {
    return Arrays.stream(scale.times())
        .filter(Double::isFinite)
        .allMatch(time -> time >= first && time <= last);
  }

  /** Whether a column of this name is likely to hold times, or a part of them. */
  public static boolean speaksOfTime(String name) {
    String words = Spelling.key(name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " "));
    return TIME_NAME.matcher(words).find();
  }
}
