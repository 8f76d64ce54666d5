package org.extremereg.core.data.time;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.run.Words;

/** The rhythm of a series: which period each row is, and the dates of the periods to come. */
public final class Cadence {

  /** Rows of fewer weeks than two do not show which days a series leaves out. */
  private static final int TWO_WEEKS = 14;

  private static final MathContext WITHOUT_ROUNDING_ERROR = new MathContext(12);

  private final Column labels;
  private final double[] times;
  private final boolean calendar;
  private final TimeSteps steps;

  /** The median step, in the units of {@link TimeSteps#lengths}. */
  private final double step;

  /** The order must hold a row. */
  public Cadence(TimeOrder order) {
    labels = order.labels();
    times = Arrays.stream(order.rows()).mapToDouble(order::timeOf).toArray();
    calendar = order.times() instanceof DateColumn;
    steps = TimeSteps.between(times, calendar);
    double[] moves = Arrays.stream(steps.lengths()).filter(move -> move > 0).sorted().toArray();
    step = moves.length == 0 ? 1 : moves[(moves.length - 1) / 2];
  }

  /** Whether its times are milliseconds since 1970, rather than plain numbers. */
  public boolean isCalendar() {
    return calendar;
  }

  /** The period of each row in time order, from 0. Periods that are absent keep their numbers. */
  public int[] periods() {
    double[] lengths = steps.lengths();
    int[] gaps = steps.gaps();
    double absent = Arrays.stream(gaps).mapToDouble(k -> lengths[k]).sum();
    // The mean, since a gap in trading days holds weekends too.
    double usual = (Arrays.stream(lengths).sum() - absent) / (lengths.length - gaps.length);
    int[] periods = new int[times.length];
    for (int k = 0; k < lengths.length; k++) {
      double skipped = Arrays.binarySearch(gaps, k) < 0 ? 1 : Math.rint(lengths[k] / usual);
      periods[k + 1] = periods[k] + (int) Math.max(1, Math.min(times.length, skipped));
    }
    return periods;
  }

  /** The time so many periods after the row at this place in the order. Holidays are not known. */
  public double time(int place, int ahead) {
    if (isCoarse()) {
      return times[place] + ahead * Math.max(1, times[times.length - 1] - times[0]) / times.length;
    }
    if (!calendar) {
      return times[place] + ahead * step;
    }
    LocalDateTime date = date(times[place]);
    if (isInMonths()) {
      LocalDateTime later = date.plusMonths(ahead * (long) step);
      boolean monthEnds = Arrays.stream(times).allMatch(time -> date(time).getDayOfMonth() > 24);
      return DateColumn.toMillis(
          monthEnds && Arrays.stream(times).anyMatch(time -> date(time).getDayOfMonth() > 28)
              ? later.with(TemporalAdjusters.lastDayOfMonth())
              : later);
    }
    if (step != DateColumn.DAY || times.length < TWO_WEEKS) {
      return times[place] + ahead * step;
    }
    Set<DayOfWeek> open = EnumSet.noneOf(DayOfWeek.class);
    Arrays.stream(times).forEach(time -> open.add(date(time).getDayOfWeek()));
    for (int left = ahead; left > 0; left -= open.contains(date.getDayOfWeek()) ? 1 : 0) {
      date = date.plusDays(1);
    }
    return DateColumn.toMillis(date);
  }

  /** That time as the order column would spell it, such as 2020Q1, or else as a date. */
  public String label(int place, int ahead) {
    double time = time(place, ahead);
    if (ahead == 0) {
      return labels.text(place);
    }
    boolean plain = labels instanceof NumberColumn own && own.values()[place] == times[place];
    if (isCoarse() || !(calendar || plain)) {
      return labels.text(place) + " + " + ahead;
    }
    if (!calendar) {
      return Words.exact(new BigDecimal(time, WITHOUT_ROUNDING_ERROR).doubleValue());
    }
    if (labels instanceof DateColumn || !isInMonths()) {
      return DateColumn.toText(time);
    }
    // The same part of an earlier year shows the spelling.
    LocalDateTime date = date(time);
    return IntStream.iterate(place, k -> k >= 0, k -> k - 1)
        .filter(k -> date(times[k]).getMonth() == date.getMonth())
        .filter(k -> labels.text(k).contains(year(times[k])))
        .mapToObj(k -> labels.text(k).replaceFirst(year(times[k]), year(time)))
        .findFirst()
        .orElse(DateColumn.toText(time));
  }

  /** Whether the stamps show no single period, as years do not beside monthly rows. */
  private boolean isCoarse() {
    return 3 * steps.moves() <= 2L * steps.lengths().length;
  }

  private boolean isInMonths() {
    return calendar && steps.longPeriods() && step < DateColumn.DAY;
  }

  private static String year(double millis) {
    return Integer.toString(date(millis).getYear());
  }

  private static LocalDateTime date(double millis) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli((long) millis), ZoneOffset.UTC);
  }
}
