package org.extremereg.core.data.text;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as clocks and programs write them: 1:02:03.5, 2 days 01:02:03, PT1H2M3S. */
public final class DurationText {
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(\\d{1,6}) days?,? )?(-?)(\\d{1,6}):([0-5]\\d):([0-5]\\d(?:[.,]\\d{1,9})?)");
  private static final Pattern TIME_OF_DAY = Pattern.compile("([01]?\\d|2[0-3]):\\d\\d:.*");

  private DurationText() {}

  /** NaN if the text is no duration. 12:30 is none: it may start with hours or with minutes. */
  public static double seconds(String text) {
    if (text.indexOf(':') < 0) {
      return text.startsWith("PT") ? iso(text) : Double.NaN;
    }
    Matcher clock = CLOCK.matcher(text);
    if (!clock.matches()) {
      return Double.NaN;
    }
    double days = clock.group(1) == null ? 0 : Double.parseDouble(clock.group(1));
    double minutes =
        60 * (24 * days + Double.parseDouble(clock.group(3))) + Double.parseDouble(clock.group(4));
    double seconds = 60 * minutes + Double.parseDouble(clock.group(5).replace(',', '.'));
    return clock.group(2).isEmpty() ? seconds : -seconds;
  }

  public static boolean isDuration(String text) {
    return !Double.isNaN(seconds(text));
  }

  public static boolean mayBeTimeOfDay(String text) {
    return TIME_OF_DAY.matcher(text).matches();
  }

  private static double iso(String text) {
    try {
      Duration duration = Duration.parse(text);
      return (double) duration.getSeconds() + duration.getNano() / 1e9;
    } catch (DateTimeParseException noDuration) {
      return Double.NaN;
    }
  }
}
