package org.extremereg.core.learn.dependence;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.data.time.TimeColumn;
import org.extremereg.core.data.time.TimeOrder;
import org.extremereg.core.data.time.TimeParts;
import org.extremereg.core.numeric.Largest;
import org.jspecify.annotations.Nullable;

/**
 * When each row happened, for a learner that counts events by the year. Like a key, it travels with
 * the rows as a complete column.
 *
 * @param name of the user's column
 * @param calendar whether the times are years with their fractions; otherwise they only count
 *     periods
 * @param times NaN where a row has none
 */
public record EventTimes(String name, boolean calendar, double[] times) {
  private static final String YEARS = "(years) ";
  private static final String PERIODS = "(periods) ";
  private static final int EARLIEST_YEAR = 1_000;
  private static final int LATEST_YEAR = 2_500;

  /** Columns that are a year apart in fewer rows, as a date and its water year are, are as one. */
  private static final double MOST_APART = 0.05;

  private static final String EVENT =
      "accident|loss|claim|event|incident|occur\\p{L}*|peak|flood|fire|water|schaden|sinistre";

  private static final Pattern OF_EVENT = Pattern.compile(".*(" + EVENT + ").*");

  private static final Pattern YEAR_OF_ROW =
      Pattern.compile(
          "(?:(?:%1$s|calendar|hydro\\p{L}*|policy|underwriting|fiscal|financial)[ _.-]?)?(?:%2$s)(?:[ _.-]?of[ _.-]?(?:%1$s))?|ay|wy"
              .formatted(EVENT, TimeParts.YEARS));

  private static final Pattern SEASON = Pattern.compile("(\\d{4}) ?[/–-] ?(?:\\d\\d)?(\\d\\d)");

  private static final Pattern OF_OTHER_THINGS =
      Pattern.compile(
          ".*(buil[td]|construct|purchas|install|founded|policy.?start|effective|licen[cs]|regist|join|hire|incept|expir|renew|manufact|updated).*");

  /**
   * By the {@code order} column of the {@code known} table, or else the one of the {@code free}.
   */
  static Optional<EventTimes> of(Table free, @Nullable String order, Table known) {
    if (order != null) {
      return Optional.of(read(known, order));
    }
    Stream<String> years =
        free.columns().stream().filter(EventTimes::holdsYearsOfRows).map(Column::name);
    List<EventTimes> found =
        Stream.concat(TimeKey.stamped(free), years)
            .distinct()
            .filter(name -> !OF_OTHER_THINGS.matcher(Spelling.key(name)).matches())
            .flatMap(name -> TimeKey.ifReadable(() -> read(free, name)).stream())
            .filter(EventTimes::calendar)
            .toList();
    return agreed(found.stream().filter(EventTimes::namesAnEvent).toList()).or(() -> agreed(found));
  }

  /** The times that travel with these rows, if they have any. */
  public static Optional<EventTimes> in(Table rows) {
    return rows.schema().names().stream()
        .filter(name -> name.startsWith(YEARS) || name.startsWith(PERIODS))
        .findFirst()
        .map(
            name ->
                new EventTimes(
                    name.substring(name.indexOf(' ') + 1),
                    name.startsWith(YEARS),
                    Arrays.stream(rows.numbers(name))
                        .map(time -> time == Double.MAX_VALUE ? Double.NaN : time)
                        .toArray()));
  }

  public NumberColumn column() {
    return new NumberColumn(
        (calendar ? YEARS : PERIODS) + name,
        Arrays.stream(times)
            .map(time -> Double.isFinite(time) ? time : Double.MAX_VALUE)
            .toArray());
  }

  /**
   * Whether the values span their middle half within most years, as a river's do and a price's do
   * not.
   */
  boolean isSeasonal(double[] values) {
    double low = Largest.atRank(values.clone(), values.length / 4);
    double high = Largest.atRank(values.clone(), 3 * values.length / 4);
    Map<Double, DoubleSummaryStatistics> years = new HashMap<>();
    for (int row = 0; row < values.length; row++) {
      years
          .computeIfAbsent(Math.floor(times[row]), year -> new DoubleSummaryStatistics())
          .accept(values[row]);
    }
    long spanning =
        years.values().stream()
            .filter(year -> year.getMin() <= low && year.getMax() >= high)
            .count();
    return calendar && spanning > 1 && 2 * spanning > years.size();
  }

  private boolean namesAnEvent() {
    return OF_EVENT.matcher(Spelling.key(name)).matches();
  }

  private static Optional<EventTimes> agreed(List<EventTimes> rivals) {
    return rivals.stream().findFirst().filter(first -> rivals.stream().allMatch(first::agreesWith));
  }

  private boolean agreesWith(EventTimes other) {
    return IntStream.range(0, times.length)
            .filter(row -> Math.abs(times[row] - other.times[row]) >= 1)
            .count()
        <= MOST_APART * times.length;
  }

  /** Unlike the year of a building or a birth: its name says so, or each row has its own. */
  private static boolean holdsYearsOfRows(Column column) {
    return seasons(column).isPresent()
        || (column instanceof NumberColumn numbers
            && areYears(numbers.values())
            && (YEAR_OF_ROW.matcher(Spelling.key(column.name())).matches()
                || (Arrays.stream(numbers.values()).distinct().count() == column.size()
                    && TimeColumn.holdsCalendarTimes(column))));
  }

  /** Years such as 1949/50, each as the year in which it ends. */
  private static Optional<double[]> seasons(Column column) {
    if (!(column instanceof TextColumn text)) {
      return Optional.empty();
    }
    double[] middles =
        text.categories().stream()
            .map(SEASON::matcher)
            .takeWhile(
                season ->
                    season.matches()
                        && (Integer.parseInt(season.group(1)) + 1) % 100
                            == Integer.parseInt(season.group(2)))
            .mapToDouble(season -> Integer.parseInt(season.group(1)) + 1)
            .toArray();
    return middles.length > 1 && middles.length == text.categories().size()
        ? Optional.of(
            Arrays.stream(text.codes())
                .mapToDouble(code -> code < 0 ? Double.NaN : middles[code] + 0.5)
                .toArray())
        : Optional.empty();
  }

  private static boolean areYears(double[] values) {
    return Arrays.stream(values).noneMatch(value -> value < EARLIEST_YEAR || value > LATEST_YEAR);
  }

  private static EventTimes read(Table table, String name) {
    if (table.column(name) instanceof DateColumn dates) {
      return ofMillis(name, dates.millis());
    }
    Optional<double[]> seasons = seasons(table.column(name));
    if (seasons.isPresent()) {
      return new EventTimes(name, true, seasons.get());
    }
    TimeOrder order = TimeOrder.of(table, name);
    double[] times = new double[table.rows()];
    Arrays.setAll(times, order::timeOf);
    if (order.times() instanceof DateColumn) {
      return ofMillis(name, times);
    }
    boolean years = areYears(times) || YEAR_OF_ROW.matcher(Spelling.key(name)).matches();
    boolean whole = Arrays.stream(times).noneMatch(time -> time > Math.floor(time));
    // A year's number stands for its middle.
    return new EventTimes(
        name,
        years,
        Arrays.stream(times).map(time -> years && whole ? time + 0.5 : time).toArray());
  }

  private static EventTimes ofMillis(String name, double[] millis) {
    return new EventTimes(name, true, Arrays.stream(millis).map(EventTimes::years).toArray());
  }

  private static double years(double millis) {
    if (!Double.isFinite(millis)) {
      return Double.NaN;
    }
    LocalDate first =
        LocalDate.ofEpochDay((long) Math.floor(millis / DateColumn.DAY)).withDayOfYear(1);
    return first.getYear()
        + (millis / DateColumn.DAY - (double) first.toEpochDay()) / first.lengthOfYear();
  }
}
