package org.extremereg.report.parts;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Source;

/** A date's trend is a year with a fraction, and is shown as a date. */
public final class Trends {
  private static final double DAYS_PER_YEAR = 365.2425;
  private static final double MILLIS_PER_DAY = 24 * 3600 * 1000;

  /** A step in time. */
  enum Step {
    YEAR(1),
    MONTH(1 / 12.0),
    WEEK(7 / DAYS_PER_YEAR),
    DAY(1 / DAYS_PER_YEAR),
    HOUR(1 / DAYS_PER_YEAR / 24);

    final double years;

    Step(double years) {
      this.years = years;
    }

    /** The longest that about fits into a span of so many years. */
    static Step within(double span) {
      return Stream.of(values()).filter(step -> 0.9 * step.years <= span).findFirst().orElse(HOUR);
    }
  }

  private Trends() {}

  public static boolean is(Feature feature) {
    return feature.source() instanceof Source.Trend;
  }

  /** Its position on an axis of dates. */
  public static double millis(double year) {
    return Math.rint((year - 1970) * DAYS_PER_YEAR * MILLIS_PER_DAY);
  }

  /** Such as "2024-03-31". */
  public static String day(double year) {
    return DateColumn.toText(Math.floor(millis(year) / MILLIS_PER_DAY) * MILLIS_PER_DAY);
  }

  /** The midnights from which a table of about so many rows is made. */
  public static double[] midnights(Feature.Range range, int rows) {
    double first = Math.ceil(millis(range.low()) / MILLIS_PER_DAY);
    double last = Math.floor(millis(range.high()) / MILLIS_PER_DAY);
    double step = Math.max(1, Math.ceil((last - first) / rows));
    return DoubleStream.iterate(first, day -> day <= last, day -> day + step)
        .map(day -> 1970 + day / DAYS_PER_YEAR)
        .toArray();
  }
}
