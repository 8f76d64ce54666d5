package org.extremereg.core.forecast;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.time.TimeOrder;
import org.extremereg.core.run.Words;

/**
 * One series' values in time order, and what its calendar says of them. The calendar's habits are
 * those of the first year, so that later rows change no forecast.
 *
 * @param calendar whether the times are milliseconds since 1970
 */
record Series(String target, double[] values, double[] times, boolean calendar, Column labels) {

  /** Trading days step by three at a weekend, so theirs is a gap from the sixteenth day on. */
  private static final double GAP_IN_USUAL_STEPS = 5;

  private static final double USUAL_SHARE = 0.95;

  /** From the Thursday before Easter to the Tuesday after it: no gap, even among minutes. */
  private static final double LONGEST_WEEKEND = 5 * DateColumn.DAY;

  private static final int FEWEST_WEEKEND_ROWS = 20;

  static Series of(String target, double[] values, TimeOrder order) {
    double[] times = Arrays.stream(order.rows()).mapToDouble(order::timeOf).toArray();
    return new Series(target, values, times, order.times() instanceof DateColumn, order.labels());
  }

  String name() {
    return Words.quote(target);
  }

  String stamp(int row) {
    return BacktestSeries.stamp(labels, row);
  }

  /** The rows with the time and the value of the one before, as from downloads that overlap. */
  BitSet copies() {
    BitSet copies = new BitSet();
    for (int row = 1; row < values.length; row++) {
      copies.set(row, times[row] == times[row - 1] && values[row] == values[row - 1]);
    }
    return copies;
  }

  /** The longest time between two values that still counts as one period. */
  double longestStep() {
    int[] rows = firstYear();
    double[] steps =
        IntStream.range(1, rows.length)
            .mapToDouble(k -> times[rows[k]] - times[rows[k - 1]])
            .sorted()
            .toArray();
    double usual = steps[(int) (USUAL_SHARE * steps.length)];
    return Math.max(GAP_IN_USUAL_STEPS * usual, calendar ? LONGEST_WEEKEND : 0);
  }

  /** The Saturdays and Sundays without a move, if the first year's all are such. */
  BitSet closedDays(ForecastInput kind) {
    BitSet closed = new BitSet();
    for (int row = 1; calendar && row < values.length; row++) {
      double still = kind == ForecastInput.RETURNS ? 0 : values[row - 1];
      closed.set(row, isWeekend(row) && values[row] == still);
    }
    int[] weekends = Arrays.stream(firstYear()).skip(1).filter(this::isWeekend).toArray();
    boolean filled =
        weekends.length >= FEWEST_WEEKEND_ROWS && Arrays.stream(weekends).allMatch(closed::get);
    return filled ? closed : new BitSet();
  }

  private boolean isWeekend(int row) {
    return PriceReturns.isWeekend(times[row]);
  }

  private int[] firstYear() {
    return IntStream.range(0, values.length)
        .filter(row -> Double.isFinite(values[row]))
        .limit(RollingForecasts.FIRST)
        .toArray();
  }
}
