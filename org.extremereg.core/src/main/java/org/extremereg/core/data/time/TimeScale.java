package org.extremereg.core.data.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;

/**
 * A column read as times. Text is never sorted by the alphabet: it is understood, or refused.
 *
 * @param times one for each row, NaN where the cell is missing
 * @param calendar whether the times are milliseconds since 1970, rather than plain numbers
 */
record TimeScale(double[] times, boolean calendar) {
  /** Fewer steps than half a year of months show no rhythm. */
  private static final int FEWEST_TELLING_STEPS = 6;

  /** A misreading breaks the rhythm once a month or year, and a true series only here and there. */
  private static final int CLEARLY_FEWER_BREAKS = 3;

  private static final int STEPS_PER_BREAK_IN_A_RHYTHM = 10;

  static TimeScale of(Column column) {
    if (column instanceof DateColumn dates) {
      return new TimeScale(dates.millis(), true);
    }
    return column instanceof NumberColumn numbers
        ? TimeNumbers.read(numbers)
        : TimeTexts.read(column.asCategories());
  }

  /**
   * The reading to trust among rivals, such as day first and month first: the only one, or the one
   * that makes a clearly more regular series, or the order that all give, or the only one by which
   * the table is sorted.
   */
  static Optional<TimeScale> choose(List<TimeScale> readings) {
    List<TimeScale> rivals = new ArrayList<>();
    for (TimeScale reading : readings) {
      if (rivals.stream().noneMatch(other -> Arrays.equals(other.times, reading.times))) {
        rivals.add(reading);
      }
    }
    List<TimeScale> regular = rivals.size() > 1 ? mostRegular(rivals) : rivals;
    if (regular.size() <= 1) {
      return regular.stream().findFirst();
    }
    if (regular.stream().allMatch(other -> regular.get(0).firstDispute(other).length == 0)) {
      return Optional.of(regular.get(0).ranks());
    }
    List<TimeScale> sorted = regular.stream().filter(scale -> scale.direction() != 0).toList();
    return sorted.isEmpty() || sorted.size() == regular.size() ? Optional.empty() : choose(sorted);
  }

  /** The refusal of a column that {@link #choose} leaves open. */
  static InputException ambiguous(Column column, List<TimeScale> rivals) {
    int[] rows =
        rivals.stream()
            .map(rivals.get(0)::firstDispute)
            .filter(pair -> pair.length > 0)
            .findFirst()
            .orElseThrow();
    return new InputException(
        Words.format(
            "The order column %s holds %s and %s, whose order depends on whether the day or the month comes first, or on which part is the year. Convert it to dates, or write them as 2020-01-31.",
            Words.quote(column.name()),
            Words.quote(column.text(rows[0])),
            Words.quote(column.text(rows[1]))));
  }

  TimeScale select(int[] rows) {
    return new TimeScale(NumberColumn.pick(times, rows), calendar);
  }

  /** 1 if the times never fall from row to row, otherwise −1 if they never rise, otherwise 0. */
  int direction() {
    boolean rises = false;
    boolean falls = false;
    double last = Double.NaN;
    for (double time : times) {
      if (Double.isFinite(time)) {
        rises |= time > last;
        falls |= time < last;
        last = time;
      }
    }
    return !falls ? 1 : rises ? 0 : -1;
  }

  TimeSteps steps() {
    return TimeSteps.between(
        Arrays.stream(times).filter(Double::isFinite).sorted().toArray(), calendar);
  }

  /** Two rows that the other reading puts the other way round; none if it gives the same order. */
  int[] firstDispute(TimeScale other) {
    int[] order = ascendingRows();
    return IntStream.range(1, order.length)
        .filter(
            k ->
                times[order[k]] > times[order[k - 1]]
                    && other.times[order[k]] < other.times[order[k - 1]])
        .mapToObj(k -> new int[] {order[k - 1], order[k]})
        .findFirst()
        .orElse(new int[0]);
  }

  private static List<TimeScale> mostRegular(List<TimeScale> rivals) {
    List<TimeSteps> steps = rivals.stream().map(TimeScale::steps).toList();
    long[] breaks = steps.stream().mapToLong(TimeSteps::irregular).toArray();
    long fewest = Arrays.stream(breaks).min().orElse(0);
    long moves = steps.get(0).moves();
    if (moves < FEWEST_TELLING_STEPS || STEPS_PER_BREAK_IN_A_RHYTHM * fewest > moves) {
      return rivals;
    }
    return IntStream.range(0, breaks.length)
        .filter(k -> breaks[k] <= CLEARLY_FEWER_BREAKS * fewest)
        .mapToObj(rivals::get)
        .toList();
  }

  /** The order alone, for times whose place in the calendar is open. */
  private TimeScale ranks() {
    int[] order = ascendingRows();
    double[] ranks = new double[times.length];
    Arrays.fill(ranks, Double.NaN);
    int rank = 0;
    for (int k = 0; k < order.length; k++) {
      rank += k > 0 && times[order[k]] > times[order[k - 1]] ? 1 : 0;
      ranks[order[k]] = rank;
    }
    return new TimeScale(ranks, false);
  }

  private int[] ascendingRows() {
    return Arrays.stream(Rows.ascending(times))
        .filter(row -> Double.isFinite(times[row]))
        .toArray();
  }
}
