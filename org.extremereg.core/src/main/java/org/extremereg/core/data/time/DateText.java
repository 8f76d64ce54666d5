package org.extremereg.core.data.time;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Dates as spreadsheets show them: what {@link TimeStamps} reads, with weekdays and short years.
 */
public final class DateText {
  /** As in Excel, a two-digit year lies between 1930 and 2029. */
  private static final TimeCentury CENTURY = new TimeCentury(1930);

  private static final int LONGEST = 80;
  private static final Pattern ORNAMENTS =
      Pattern.compile(
          "(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? |(?<=\\d)(?:st|nd|rd|th)\\b");
  private static final Pattern SHORT_YEAR =
      Pattern.compile(
          "(?i)(?:\\d\\d?|\\p{L}{3,12})[-/. ] ?(?:\\d\\d?|\\p{L}{3,12})[-/., ] ?(\\d\\d)(?![\\d:])");
  private static final Pattern DOTTED = Pattern.compile("^(\\d\\d?)\\. ?(\\d\\d?)\\. ?");

  private DateText() {}

  /** Milliseconds since 1970, or NaN if the text is no date when read in that order. */
  public static double parse(String text, DateOrder order) {
    if (text.length() > LONGEST) {
      return Double.NaN;
    }
    String plain = withCentury(withoutOrnaments(text));
    // With slashes, so that the order asked for holds for 01.02.2024 too.
    return TimeStamps.dayMillis(DOTTED.matcher(plain).replaceFirst("$1/$2/"), order);
  }

  /** Whether the text is a date in either order. */
  public static boolean isDate(String text) {
    return text.chars().anyMatch(Character::isDigit)
        && Stream.of(DateOrder.values()).anyMatch(order -> !Double.isNaN(parse(text, order)));
  }

  /** Whether the date leaves its century open. */
  public static boolean hasShortYear(String text) {
    return SHORT_YEAR.matcher(withoutOrnaments(text)).lookingAt();
  }

  private static String withoutOrnaments(String text) {
    return ORNAMENTS.matcher(text).replaceAll("");
  }

  private static String withCentury(String text) {
    Matcher date = SHORT_YEAR.matcher(text);
    if (!date.lookingAt()) {
      return text;
    }
    int year = CENTURY.year(Integer.parseInt(date.group(1)));
    return text.substring(0, date.start(1)) + year + text.substring(date.end(1));
  }
}
