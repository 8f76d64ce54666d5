package org.extremereg.core.data.time;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.extremereg.core.data.DateColumn;

/**
 * The distances from each of a series' times to the next. The shares here are conventions that tell
 * the usual calendars apart: trading days have a long step in five, and months have none.
 *
 * @param lengths in months if no two calendar times are closer than one; otherwise as the times are
 * @param longPeriods whether they are weeks, months or years, among which no weekend falls
 * @param daily whether the shortest is about a day
 */
record TimeSteps(double[] lengths, boolean longPeriods, boolean daily) {
  private static final double SHORTEST_WEEK = 6 * DateColumn.DAY;
  private static final double SHORTEST_MONTH = 27 * DateColumn.DAY;

  /** From the Thursday before Easter to the Tuesday after it. */
  private static final double LONGEST_WEEKEND = 5 * DateColumn.DAY;

  /** A step this many times the shortest is nearer to two periods than to one. */
  private static final double SKIPS_A_PERIOD = 1.5;

  /** With fewer equal steps than this, as with trading days, a longer step is no missing period. */
  private static final double REGULAR_SHARE = 0.9;

  private static final double REGULAR_SHARE_OF_LONG_PERIODS = 0.5;

  /** In an uneven series, a gap is several times as long as nearly all other steps. */
  private static final double USUAL_SHARE = 0.95;

  private static final double GAP_IN_USUAL_STEPS = 5;

  static TimeSteps between(double[] ascending, boolean calendar) {
    double[] steps = differences(ascending);
    double shortest = shortest(steps);
    return new TimeSteps(
        calendar && shortest >= SHORTEST_MONTH ? inMonths(ascending, steps) : steps,
        calendar && shortest >= SHORTEST_WEEK,
        calendar && Math.rint(shortest / DateColumn.DAY) == 1);
  }

  /** The positions of the times that the next one repeats. */
  int[] repeats() {
    return IntStream.range(0, lengths.length).filter(k -> lengths[k] == 0).toArray();
  }

  /** The positions of the times after which periods are absent. */
  int[] gaps() {
    double[] moves = Arrays.stream(lengths).filter(step -> step > 0).sorted().toArray();
    if (moves.length == 0) {
      return new int[0];
    }
    double share = longPeriods ? REGULAR_SHARE_OF_LONG_PERIODS : REGULAR_SHARE;
    double regular = SKIPS_A_PERIOD * moves[0];
    double longest =
        quantile(moves, share) <= regular
            ? regular
            : GAP_IN_USUAL_STEPS * quantile(moves, USUAL_SHARE);
    return IntStream.range(0, lengths.length).filter(k -> lengths[k] > longest).toArray();
  }

  /** The number of steps that are not zero. */
  long moves() {
    return Arrays.stream(lengths).filter(step -> step > 0).count();
  }

  /** The number of steps that a series of every period, or of every working day, would not have. */
  long irregular() {
    double longest = daily ? LONGEST_WEEKEND : SKIPS_A_PERIOD * shortest(lengths);
    return Arrays.stream(lengths).filter(step -> step > longest).count();
  }

  private static double shortest(double[] steps) {
    return Arrays.stream(steps).filter(step -> step > 0).min().orElse(Double.POSITIVE_INFINITY);
  }

  private static double[] inMonths(double[] times, double[] steps) {
    double[] months = differences(Arrays.stream(times).map(TimeSteps::month).toArray());
    boolean merges = IntStream.range(0, steps.length).anyMatch(k -> steps[k] > 0 && months[k] == 0);
    return merges ? steps : months;
  }

  private static double quantile(double[] ascending, double share) {
    return ascending[(int) Math.ceil(share * ascending.length) - 1];
  }

  private static double month(double millis) {
    LocalDate date = LocalDate.ofEpochDay((long) Math.floor(millis / DateColumn.DAY));
    return 12.0 * date.getYear() + date.getMonthValue();
  }

  private static double[] differences(double[] values) {
    return IntStream.range(1, values.length).mapToDouble(k -> values[k] - values[k - 1]).toArray();
  }
}
