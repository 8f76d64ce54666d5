package org.extremereg.core.check;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Consecutive values, with the statistics that a spreadsheet prints below them. */
final class Block {
  /** How a value matches a statistic: the sum, another that is computed, or one of the values. */
  enum Kind {
    SUM,
    COMPUTED,
    PICKED
  }

  record Match(Kind kind, double chance) {}

  private final double[] values;
  private final int from;
  private final int to;
  private final double origin;
  private double sum;
  private double shifted;
  private double squares;
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;

  /** The values {@code from} (inclusive) to {@code to} (exclusive), of which there are some. */
  Block(double[] values, int from, int to) {
    this(values, from, to, values[from]);
    add(from, to);
  }

  private Block(double[] values, int from, int to, double origin) {
    this.values = values;
    this.from = from;
    this.to = to;
    this.origin = origin;
  }

  /** A block that holds this one, for the cost of the added values alone. */
  Block widened(int start, int end) {
    Block wide = new Block(values, start, end, origin);
    wide.sum = sum;
    wide.shifted = shifted;
    wide.squares = squares;
    wide.low = low;
    wide.high = high;
    wide.add(start, from);
    wide.add(to, end);
    return wide;
  }

  private void add(int start, int end) {
    for (int i = start; i < end; i++) {
      double value = values[i];
      sum += value;
      shifted += value - origin;
      squares += (value - origin) * (value - origin);
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
  }

  /** The match with any statistic but the median, which costs a sort. */
  Optional<Match> match(double value, Profile column, double step) {
    int size = to - from;
    if (value != 0
        && Math.abs(value - sum) <= Resolution.slack(value, size, step)
        && isSum(value)) {
      double chance = Resolution.coincidence(value, sum, step, value) * column.shareAsLarge(value);
      return Optional.of(new Match(Kind.SUM, chance));
    }
    double variation = Math.max(0, squares - shifted * shifted / size);
    double deviation = Math.sqrt(variation / size);
    double variance = variation / (size - 1);
    double digit = Resolution.lastDigit(value);
    for (double statistic : List.of(sum / size, Math.sqrt(variance), deviation, variance)) {
      if (roundsTo(statistic, value, column)) {
        double window = digit < Resolution.lastDigit(step) ? digit : Math.max(digit, step);
        return Optional.of(computed(Math.max(window, 2 * Math.abs(statistic - value)), column));
      }
    }
    if (value == size) {
      return Optional.of(computed(step, column));
    }
    return value == low || value == high
        ? Optional.of(new Match(Kind.PICKED, 1))
        : Optional.empty();
  }

  boolean hasMedian(double value, Profile column) {
    double[] sorted = Arrays.copyOfRange(values, from, to);
    Arrays.sort(sorted);
    return roundsTo(
        (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2, value, column);
  }

  /** Not so where a value merely recurs among zeros, or the values double from row to row. */
  private boolean isSum(double value) {
    boolean exact = Math.abs(value - sum) <= Resolution.slack(value, 0, 0);
    double largest = value > 0 ? high : low;
    return largest != value && (exact || low * high < 0 || value / largest >= 3);
  }

  /** The allowance goes by the spread: far from zero, every value is close to the average. */
  private static boolean roundsTo(double statistic, double value, Profile column) {
    double noise = Resolution.slack(column.spread(), 0, 0) + 4 * Math.ulp(value);
    return Math.abs(statistic - value) <= Resolution.lastDigit(value) / 2 + noise;
  }

  private static Match computed(double window, Profile column) {
    double spread = column.spread();
    double chance = spread > 0 ? Math.max(window / spread, Suspects.SURE) : 1;
    return new Match(Kind.COMPUTED, Math.min(1, chance));
  }
}
