package org.extremereg.core.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** One series as returns, with the way back to its rows and its units. Rows are in time order. */
final class Returns {
  /**
   * A market closes for a week at most. Beyond that, unchanged values are stale, and would teach
   * every filter that risk has vanished.
   */
  static final int LONGEST_STANDSTILL = 5;

  /** Holidays leave 4% of weekdays unchanged; filled weekends, 29% of all days. */
  private static final double MANY_UNCHANGED = 0.2;

  /** The smallest common split, three for two, less a day's move. */
  private static final double SPLIT = 100 * Math.log(1.45);

  /** In mean absolute returns: twice the largest daily moves of a cryptocurrency. */
  private static final double OUT_OF_CHARACTER = 15;

  private final ForecastInput kind;

  /** For prices, 100 times the log return. */
  private final double[] returns;

  /** The row in which each return ends. */
  private final int[] ends;

  /** The row of the last value before each return, and before the next. −1 if there is none. */
  private final int[] starts;

  private final double[] values;
  private final int impossible;
  private final int stale;
  private final int copied;

  Returns(double[] values, BitSet copies, ForecastInput kind) {
    this.kind = kind;
    this.values = values;
    DoubleStream.Builder moves = DoubleStream.builder();
    IntStream.Builder endRows = IntStream.builder();
    IntStream.Builder startRows = IntStream.builder();
    int last = -1;
    int run = 0;
    int impossibleRows = 0;
    int staleRows = 0;
    for (int row = 0; row < values.length; row++) {
      boolean slip = kind == ForecastInput.PRICES && values[row] <= 0;
      impossibleRows += slip ? 1 : 0;
      if (slip || copies.get(row) || !Double.isFinite(values[row])) {
        continue;
      }
      if (last >= 0 || kind == ForecastInput.RETURNS) {
        double move = move(last, row);
        run = move == 0 ? run + 1 : 0;
        if (run > LONGEST_STANDSTILL) {
          staleRows++;
          continue;
        }
        moves.add(move);
        endRows.add(row);
        startRows.add(last);
      }
      last = row;
    }
    this.returns = moves.build().toArray();
    this.ends = endRows.build().toArray();
    this.starts = startRows.add(last).build().toArray();
    this.impossible = impossibleRows;
    this.stale = staleRows;
    this.copied = copies.cardinality();
  }

  private double move(int from, int to) {
    return switch (kind) {
      case PRICES -> 100 * Math.log(values[to] / values[from]);
      case TOTALS -> values[to] - values[from];
      case RETURNS, AUTO -> values[to];
    };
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

  /** The target's value after a sum of returns that starts with this one. */
  double inOwnUnits(int first, double sum) {
    return switch (kind) {
      case PRICES -> values[starts[first]] * Math.exp(sum / 100);
      case TOTALS -> values[starts[first]] + sum;
      case RETURNS, AUTO -> sum;
    };
  }

  /** A feature's latest value before each return, and before the next; NaN until it has one. */
  double[] lagged(double[] feature) {
    double[] known = new double[starts.length];
    double latest = Double.NaN;
    for (int period = 0, row = 0; period < known.length; period++) {
      for (; row <= starts[period]; row++) {
        latest = Double.isFinite(feature[row]) ? feature[row] : latest;
      }
      known[period] = latest;
    }
    return known;
  }

  /** What was passed over, and what looks wrong. */
  List<Message> warnings(String target, IntFunction<String> stamp) {
    List<Message> warnings = new ArrayList<>();
    String name = Words.quote(target);
    long missing = Arrays.stream(values).filter(value -> !Double.isFinite(value)).count();
    if (missing > 0) {
      warnings.add(
          Message.warning("%s has no value in %s.", name, Words.count(missing, "row"))
              .withDetail("The rows on either side are treated as consecutive periods."));
    }
    if (copied > 0) {
      warnings.add(
          Message.warning(
              "Skipped %s with the same time and the same %s as another.",
              Words.count(copied, "row"), name));
    }
    if (impossible > 0) {
      warnings.add(
          Message.warning(
                  "Skipped %s in which the price %s is zero or negative.",
                  Words.count(impossible, "row"), name)
              .withRemedy(
                  "If it can be, as a running total or a rate can, choose \"totals\" for %s.",
                  Words.setting("Input")));
    }
    if (stale > 0) {
      warnings.add(
          Message.warning(
                  "Skipped %s in which %s had not moved for more than %d periods.",
                  Words.count(stale, "row"), name, LONGEST_STANDSTILL)
              .withDetail(
                  "Such values are taken to be stale, so the forecasts are for periods in which it can move."));
    }
    long unchanged = Arrays.stream(returns).filter(move -> move == 0).count();
    if (unchanged > MANY_UNCHANGED * count()) {
      warnings.add(
          Message.warning(
                  "%s does not move in %.0f%% of the periods.", name, 100.0 * unchanged / count())
              .withRemedy(
                  "If those are days without trading, remove them: they make the risk of a trading day look smaller."));
    }
    double bound =
        Math.max(SPLIT, OUT_OF_CHARACTER * Arrays.stream(returns).map(Math::abs).sum() / count());
    int[] jumps = IntStream.range(0, count()).filter(t -> Math.abs(returns[t]) > bound).toArray();
    if (kind == ForecastInput.PRICES && jumps.length > 0) {
      int last = jumps[jumps.length - 1];
      warnings.add(
          Message.warning(
                  "%s has %s far beyond its usual moves, the last from %s to %s at %s.",
                  name,
                  Words.count(jumps.length, "jump"),
                  Words.rounded(values[starts[last]]),
                  Words.rounded(values[ends[last]]),
                  stamp.apply(ends[last]))
              .withRemedy(
                  "A split or a wrong price would distort the forecasts for years: if it is one, use adjusted prices or correct it."));
    }
    return warnings;
  }
}
