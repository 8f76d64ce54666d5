package org.extremereg.core.forecast;

import java.util.List;
import org.extremereg.core.numeric.Bisection;

/** One series as returns, with the way back to its rows and its units. Rows are in time order. */
final class Returns {
  private final ForecastInput kind;

  /** For prices, 100 times the log return. */
  private final double[] returns;

  /** The row in which each return ends. */
  private final int[] ends;

  /** The row in which each starts; −1 if there is none. */
  private final int[] starts;

  /** See {@link Moves#latest}. */
  private final int[] latest;

  private final double[] values;

  Returns(double[] values, ForecastInput kind, List<Move> moves, int[] latest) {
    this.kind = kind;
    this.values = values;
    this.returns = moves.stream().mapToDouble(Move::size).toArray();
    this.ends = moves.stream().mapToInt(Move::to).toArray();
    this.starts = moves.stream().mapToInt(Move::from).toArray();
    this.latest = latest;
  }

  /** The row of the value that the next period starts from. */
  int lastRow() {
    return latest[values.length];
  }

  ForecastInput kind() {
    return kind;
  }

  int count() {
    return returns.length;
  }

  double[] values() {
    return returns;
  }

  int row(int period) {
    return ends[period];
  }

  /** The number of returns that end before a row. */
  int before(int row) {
    return Bisection.first(ends.length, period -> ends[period] >= row);
  }

  /** The sum of the {@code horizon} returns from this one on. */
  double sum(int first, int horizon) {
    double sum = 0;
    for (int period = first; period < first + horizon; period++) {
      sum += returns[period];
    }
    return sum;
  }

  /** A sum of returns as people read it: for prices, the change in percent. */
  double readable(double sum) {
    return kind == ForecastInput.PRICES ? 100 * Math.expm1(sum / 100) : sum;
  }

  /** The target's value in a row, after a sum of returns that starts with the {@code first}. */
  double inOwnUnits(int row, int first, double sum) {
    if (kind == ForecastInput.RETURNS) {
      return sum;
    }
    double start = values[first < count() ? Math.min(starts[first], latest[row]) : latest[row]];
    return kind == ForecastInput.PRICES ? start * Math.exp(sum / 100) : start + sum;
  }

  /** A feature's latest value when each return, and the next, is forecast; NaN until it has one. */
  double[] lagged(double[] feature) {
    double[] known = new double[count() + 1];
    double value = Double.NaN;
    for (int period = 0, row = 0; period < known.length; period++) {
      for (; row <= (period == 0 ? starts[0] : ends[period - 1]); row++) {
        value = Double.isFinite(feature[row]) ? feature[row] : value;
      }
      known[period] = value;
    }
    return known;
  }
}
