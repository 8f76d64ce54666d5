package org.extremereg.core.data.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Spelling;

/** Reads one time stamp whose year has four digits. Only a whole column can settle one of two. */
final class TimeStamps {

  private record Form(Pattern pattern, Function<Matcher, LocalDate> date) {
    Form(String pattern, Function<Matcher, LocalDate> date) {
      this(Pattern.compile(pattern), date);
    }
  }

  private static final String YEAR = "(?<year>\\d{4})";
  private static final String MONTH = "(?<month>\\d{1,2})";
  private static final String NAME = "(?<month>\\p{L}{3,12})";
  private static final String DAY = "(?<day>\\d{1,2})";

  /** Quarters (Q, trimestre, kvartal) and half-years (H, semestre). */
  private static final String UNIT = "(?<unit>[qtkhs]|qtr|quarter|quartal|trim|kv|kw?artaa?l|кв)";

  private static final String PART = UNIT + "\\.? ?(?<part>[1-4])";

  /** Only before numbered parts: a fiscal year's named months do not start with January. */
  private static final String FISCAL = "(?:[fc]y ?)?";

  private static final String ROMAN = "(?<roman>i{1,3}|iv)";
  private static final String WEEK = "(?:w|wk|week|kw|cw) ?(?<week>\\d{1,2})";
  private static final String MARK = "[-/.:_ ]";
  private static final String GAP = "[-/.:_,'’ ]{0,2}";
  private static final String OF = "(?:de )?";

  private static final Pattern CLOCK =
      Pattern.compile(
          "(?<date>.+?)(?:t|,? )(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:\\.\\d+)?))?"
              + " ?(?<half>[ap]m)? ?(?<zone>z|utc|gmt|[+-]\\d\\d(?::?\\d\\d)?)?(?:\\[.+])?");

  private static final Pattern YEAR_LAST =
      Pattern.compile("(?<first>\\d{1,2})[-/](?<second>\\d{1,2})[-/]" + YEAR);

  private static final List<Form> DAYS =
      List.of(
          new Form(YEAR + MARK + MONTH + MARK + DAY, TimeStamps::day),
          new Form(DAY + "\\. ?" + MONTH + "\\. ?" + YEAR, TimeStamps::day),
          new Form(DAY + GAP + OF + NAME + GAP + OF + YEAR, TimeStamps::day),
          new Form(YEAR + "[年년] ?" + MONTH + "[月월] ?" + DAY + "[日일]", TimeStamps::day),
          new Form(NAME + GAP + DAY + ",?" + MARK + YEAR, TimeStamps::day),
          new Form(YEAR + GAP + NAME + GAP + DAY, TimeStamps::day));

  private static final List<Form> PERIODS =
      List.of(
          new Form(YEAR + "(?:" + MARK + "|" + MARK + "?m)" + MONTH, TimeStamps::month),
          new Form(MONTH + MARK + YEAR, TimeStamps::month),
          new Form(YEAR + GAP + ROMAN, TimeStamps::romanQuarter),
          new Form(ROMAN + GAP + YEAR, TimeStamps::romanQuarter),
          new Form(NAME + GAP + OF + YEAR, TimeStamps::month),
          new Form(YEAR + "[年년] ?" + MONTH + "[月월]", TimeStamps::month),
          new Form(YEAR + GAP + NAME, TimeStamps::month),
          new Form(FISCAL + YEAR + GAP + PART, TimeStamps::partOfYear),
          new Form(PART + GAP + FISCAL + YEAR, TimeStamps::partOfYear),
          new Form(
              "(?<part>[1-4])(?:st|nd|rd|th|\\.)? ?" + UNIT + GAP + YEAR, TimeStamps::partOfYear),
          new Form(YEAR + "[年년] ?第?(?<part>[1-4])(?<unit>季度|四半期|분기)", TimeStamps::partOfYear),
          new Form(YEAR + GAP + WEEK, TimeStamps::week),
          new Form(WEEK + MARK + YEAR, TimeStamps::week));

  private TimeStamps() {}

  /** The start of the period in milliseconds since 1970, or NaN if the text names none. */
  static double millis(String text, DateOrder order) {
    double day = dayMillis(text, order);
    return Double.isNaN(day) ? millis(text, PERIODS, order) : day;
  }

  /**
   * As {@link #millis}, for a text that names a day, with or without a time, and no longer period.
   */
  static double dayMillis(String text, DateOrder order) {
    return millis(text, DAYS, order);
  }

  private static double millis(String text, List<Form> forms, DateOrder order) {
    String key = Spelling.key(text);
    try {
      Matcher clock = CLOCK.matcher(key);
      return clock.matches()
          ? date(clock.group("date"), forms, order) + timeOfDay(clock)
          : date(key, forms, order);
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  private static double date(String key, List<Form> forms, DateOrder order) {
    for (Form form : forms) {
      Matcher match = form.pattern().matcher(key);
      if (match.matches()) {
        return DateColumn.toMillis(form.date().apply(match));
      }
    }
    Matcher match = YEAR_LAST.matcher(key);
    if (!match.matches()) {
      return Double.NaN;
    }
    boolean dayFirst = order == DateOrder.DMY;
    return DateColumn.toMillis(
        LocalDate.of(
            number(match, "year"),
            number(match, dayFirst ? "second" : "first"),
            number(match, dayFirst ? "first" : "second")));
  }

  private static double timeOfDay(Matcher clock) {
    int hour = number(clock, "hour");
    String half = clock.group("half");
    if (half != null) {
      hour = ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12;
      hour += half.equals("pm") ? 12 : 0;
    }
    String second = clock.group("second");
    String zone = clock.group("zone");
    int offset =
        zone == null || Character.isLetter(zone.charAt(0))
            ? 0
            : ZoneOffset.of(zone).getTotalSeconds();
    return 1e3 * (LocalTime.of(hour, number(clock, "minute")).toSecondOfDay() - offset)
        + 1e3 * (second == null ? 0 : Double.parseDouble(second));
  }

  private static LocalDate day(Matcher match) {
    return month(match).withDayOfMonth(number(match, "day"));
  }

  private static LocalDate month(Matcher match) {
    String text = match.group("month");
    Month month =
        Character.isDigit(text.charAt(0))
            ? Month.of(Integer.parseInt(text))
            : MonthNames.named(text);
    return LocalDate.of(number(match, "year"), month, 1);
  }

  private static LocalDate partOfYear(Matcher match) {
    int months = match.group("unit").matches("[hs]") ? 6 : 3;
    return LocalDate.of(number(match, "year"), months * (number(match, "part") - 1) + 1, 1);
  }

  private static LocalDate romanQuarter(Matcher match) {
    int before = List.of("i", "ii", "iii", "iv").indexOf(match.group("roman"));
    return LocalDate.of(number(match, "year"), 3 * before + 1, 1);
  }

  private static LocalDate week(Matcher match) {
    return week(number(match, "year"), number(match, "week"));
  }

  /** The Monday of an ISO week. */
  static LocalDate week(int year, int week) {
    // The 4th of January always lies in week 1.
    return LocalDate.of(year, 1, 4)
        .with(ChronoField.DAY_OF_WEEK, 1)
        .with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, week);
  }

  private static int number(Matcher match, String group) {
    return Integer.parseInt(match.group(group));
  }
}
