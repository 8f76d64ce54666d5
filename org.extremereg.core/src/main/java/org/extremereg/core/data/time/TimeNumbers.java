package org.extremereg.core.data.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;

/** Reads numbers as times. Many are dates in disguise, and 31012020 or 01.2020 do not sort. */
final class TimeNumbers {
  private static final int FIRST_YEAR = 1500;
  private static final int LAST_YEAR = 2299;

  /** Last digits are taken for a year only in this narrower range, which few numbers end in. */
  private static final int FIRST_TRAILING_YEAR = 1900;

  private static final int LAST_TRAILING_YEAR = 2099;
  private static final double ROUNDING = 1e-6;

  /** Layouts of digits, as in a spreadsheet's formats; q is the quarter, and w the week. */
  private static final List<String> YEAR_FIRST =
      List.of("yyyymmdd", "yyyymm", "yyyyq", "yyyy.q", "yyyy.mm");

  private static final List<String> PERIOD_FIRST =
      List.of("qyyyy", "mmyyyy", "wwyyyy", "q.yyyy", "mm.yyyy", "ww.yyyy");
  private static final List<String> DAY_FIRST_OR_SECOND = List.of("ddmmyyyy", "mmddyyyy");
  private static final List<String> SHORT_YEAR =
      List.of("ddmmyy", "mmddyy", "yymmdd", "mmyy", "yymm", "mm.yy");

  private TimeNumbers() {}

  static TimeScale read(NumberColumn column) {
    double[] values = column.values();
    List<TimeScale> yearFirst = readings(values, YEAR_FIRST);
    if (!yearFirst.isEmpty()) {
      return yearFirst.get(0);
    }
    for (double perSecond = 1; perSecond <= 1e9; perSecond *= 1000) {
      double unit = perSecond;
      if (present(values).allMatch(value -> isEpochMinute(value / unit))) {
        return new TimeScale(Arrays.stream(values).map(v -> v / unit * 1000).toArray(), true);
      }
    }
    requireNoLostOctober(column);
    if (endInYears(values, 1) || endInYears(values, 10_000)) {
      return readYearLast(column);
    }
    TimeScale plain = new TimeScale(values, false);
    List<TimeScale> rivals = new ArrayList<>(List.of(plain));
    rivals.addAll(readings(values, SHORT_YEAR));
    // Any number may be just a number, so only a better rhythm speaks for a date.
    return TimeScale.choose(rivals)
        .filter(scale -> scale.calendar() && scale.steps().irregular() < plain.steps().irregular())
        .orElse(plain);
  }

  /** Seconds since 1970 that make a whole minute of 1980 to 2065. */
  private static boolean isEpochMinute(double seconds) {
    return seconds > 3.15e8 && seconds < 3e9 && seconds % 60 == 0;
  }

  private static TimeScale readYearLast(NumberColumn column) {
    List<TimeScale> periods = readings(column.values(), PERIOD_FIRST);
    if (!periods.isEmpty()) {
      return periods.get(0);
    }
    List<TimeScale> days = readings(column.values(), DAY_FIRST_OR_SECOND);
    if (days.isEmpty()) {
      throw new InputException(
          Words.format(
              "The order column %s seems to hold dates that end in the year, but its days and months cannot be told apart. Convert it to dates, or write them as 2020-01-31.",
              Words.quote(column.name())));
    }
    return TimeScale.choose(days).orElseThrow(() -> TimeScale.ambiguous(column, days));
  }

  /** Whether the numbers, times {@code shift}, are a few digits that change and then a year. */
  private static boolean endInYears(double[] values, int shift) {
    int mostBeforeYear = shift == 1 ? 3112 : 53;
    return present(values)
            .mapToLong(value -> digits(value, shift))
            .allMatch(
                digits ->
                    digits / 10_000 >= 1
                        && digits / 10_000 <= mostBeforeYear
                        && digits % 10_000 >= FIRST_TRAILING_YEAR
                        && digits % 10_000 <= LAST_TRAILING_YEAR)
        && present(values)
                .mapToLong(value -> digits(value, shift) / 10_000)
                .distinct()
                .limit(2)
                .count()
            > 1;
  }

  /** As a number, October's 2020.10 is January's 2020.1, and November comes before February. */
  private static void requireNoLostOctober(NumberColumn column) {
    double[] values = column.values();
    Supplier<LongStream> parts =
        () ->
            present(values)
                .mapToLong(v -> v < FIRST_YEAR || v > LAST_YEAR ? -1 : digits(v, 100) % 100);
    if (parts.get().allMatch(part -> part > 0 && (part % 10 == 0 || part == 11 || part == 12))
        && parts.get().anyMatch(part -> part % 10 != 0)) {
      throw new InputException(
          Words.format(
              "The order column %s seems to hold years and months such as 2020.9 and 2020.11, which do not sort as numbers. Write them as 2020-09.",
              Words.quote(column.name())));
    }
  }

  /** The readings under those layouts that fit every number. */
  private static List<TimeScale> readings(double[] values, List<String> layouts) {
    return layouts.stream().flatMap(layout -> new Digits(layout).read(values).stream()).toList();
  }

  private static DoubleStream present(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite);
  }

  /** The number times {@code shift}, or −1 unless that is whole and positive. */
  private static long digits(double value, long shift) {
    double shifted = value * (double) shift;
    return shifted > 0 && Math.abs(shifted - Math.rint(shifted)) < ROUNDING
        ? Math.round(shifted)
        : -1;
  }

  /** One layout, with the power of ten that moves its decimal point to the end. */
  private record Digits(String fields, long shift) {
    Digits(String layout) {
      this(
          layout.replace(".", ""),
          layout.contains(".") ? power(layout.length() - 1 - layout.indexOf('.')) : 1);
    }

    Optional<TimeScale> read(double[] values) {
      long limit = power(fields.length());
      if (!present(values).mapToLong(v -> digits(v, shift)).allMatch(d -> d >= 0 && d < limit)) {
        return Optional.empty();
      }
      IntUnaryOperator year =
          fields.contains("yyyy")
              ? IntUnaryOperator.identity()
              : TimeCentury.of(present(values).mapToInt(v -> field(v, 'y')))::year;
      try {
        double[] times = new double[values.length];
        for (int row = 0; row < times.length; row++) {
          double value = values[row];
          times[row] = Double.isFinite(value) ? millis(value, year) : Double.NaN;
        }
        return Optional.of(new TimeScale(times, true));
      } catch (DateTimeException noDate) {
        return Optional.empty();
      }
    }

    private double millis(double value, IntUnaryOperator fullYear) {
      int year = fullYear.applyAsInt(field(value, 'y'));
      if (year < FIRST_YEAR || year > LAST_YEAR) {
        throw new DateTimeException("No year");
      }
      if (fields.contains("w")) {
        return DateColumn.toMillis(TimeStamps.week(year, field(value, 'w')));
      }
      int month = fields.contains("q") ? 3 * field(value, 'q') - 2 : field(value, 'm');
      return DateColumn.toMillis(
          LocalDate.of(year, month, fields.contains("d") ? field(value, 'd') : 1));
    }

    private int field(double value, char letter) {
      int last = fields.lastIndexOf(letter);
      return (int)
          (digits(value, shift)
              / power(fields.length() - 1 - last)
              % power(last + 1 - fields.indexOf(letter)));
    }

    private static long power(int exponent) {
      return (long) Math.pow(10, exponent);
    }
  }
}
