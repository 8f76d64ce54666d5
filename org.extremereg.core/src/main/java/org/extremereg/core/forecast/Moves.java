package org.extremereg.core.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** The moves of a series that span one period in which it could move. */
final class Moves {
  /**
   * A market closes for a week at most. Beyond that, unchanged values are stale, and would teach
   * every filter that risk has vanished.
   */
  static final int LONGEST_STANDSTILL = 5;

  /** After a month without a move, the last moves say little of the next period. */
  private static final int LONGEST_FINAL_STANDSTILL = 20;

  /** Beyond the longest holidays, in a table that lists them. */
  private static final int MOST_BLANK_ROWS = 10;

  private final Series series;
  private final ForecastInput kind;
  private final List<Move> moves = new ArrayList<>();
  private final List<Move> gaps = new ArrayList<>();
  private final BitSet copies;
  private final BitSet closed;

  /** For each row and the next period, the last earlier row whose value counts; −1 for none. */
  private final int[] latest;

  private int zeros;
  private int stale;
  private int standstill;

  Moves(Series series, ForecastInput kind, double[] flows) {
    this.series = series;
    this.kind = kind;
    this.copies = series.copies();
    this.closed = series.closedDays(kind);
    double[] values = series.values();
    double longest = series.longestStep();
    this.latest = new int[values.length + 1];
    int last = -1;
    int seen = -1;
    for (int row = 0; row < values.length; row++) {
      latest[row] = last;
      boolean zero = kind == ForecastInput.PRICES && values[row] == 0;
      zeros += zero ? 1 : 0;
      if (zero || copies.get(row) || closed.get(row) || !Double.isFinite(values[row])) {
        continue;
      }
      int before = seen;
      seen = row;
      if (last >= 0 || kind == ForecastInput.RETURNS) {
        double size = size(last, row, flows[row]);
        Move move = new Move(last, row, size, standstill > LONGEST_STANDSTILL);
        standstill = size == 0 ? standstill + 1 : 0;
        if (standstill > LONGEST_STANDSTILL) {
          stale++;
          continue;
        }
        boolean gap =
            kind != ForecastInput.RETURNS
                && (series.times()[row] - series.times()[before] > longest
                    || (row - before > MOST_BLANK_ROWS + 1 && !copies.get(row - 1))
                    || !Double.isFinite(size));
        (gap ? gaps : moves).add(move);
      }
      last = row;
    }
    latest[values.length] = last;
  }

  private double size(int from, int to, double flow) {
    double[] values = series.values();
    return switch (kind) {
      case PRICES, UNADJUSTED -> 100 * Math.log((values[to] - flow) / values[from]);
      case TOTALS -> values[to] - flow - values[from];
      case RETURNS, AUTO -> values[to];
    };
  }

  List<Move> list() {
    return moves;
  }

  boolean standsStill() {
    return standstill > LONGEST_FINAL_STANDSTILL;
  }

  int[] latest() {
    return latest;
  }

  /** Says what was passed over. Stops if the series stands still, unless its input is given. */
  void report(ForecastInput given, Consumer<Message> tell) {
    String name = series.name();
    if (standsStill()) {
      Message still = Message.stop("%s has not moved for its last %d rows.", name, standstill);
      String last = series.stamp(latest[latest.length - 1]);
      if (given == ForecastInput.AUTO) {
        throw new InputException(
            still
                .withDetail("If it is fixed or no longer traded, its past does not tell its risk.")
                .withRemedy(
                    "If the values are stale, bring them up to date. For its risk as of %s, choose \"%s\" for %s.",
                    last, Words.option(kind), Words.setting("Input")));
      }
      tell.accept(still.as(Message.Kind.WARNING).withDetail("The forecast is as of %s.", last));
    } else if (stale > 0) {
      tell.accept(
          Message.warning(
              "Skipped %s in which %s had not moved for more than %d periods, as stale.",
              Words.count(stale, "row"), name, LONGEST_STANDSTILL));
    }
    long missing =
        Arrays.stream(series.values())
            .dropWhile(value -> !Double.isFinite(value))
            .filter(value -> !Double.isFinite(value))
            .count();
    if (missing + zeros > 0) {
      tell.accept(
          Message.warning(
              "Skipped %s in which %s has no value%s.",
              Words.count(missing + zeros, "row"), name, zeros > 0 ? " or is zero" : ""));
    }
    if (!copies.isEmpty()) {
      tell.accept(
          Message.warning(
              "Skipped %s with the same time and the same %s as another.",
              Words.count(copies.cardinality(), "row"), name));
    }
    if (!closed.isEmpty()) {
      tell.accept(Message.note("%s does not move at weekends, so the periods are weekdays.", name));
    }
    if (!gaps.isEmpty()) {
      Move first = gaps.get(0);
      tell.accept(
          Message.note(
                  "The move of %s across %s is not counted, as it spans many periods.",
                  name, Words.count(gaps.size(), "gap"))
              .withDetail(
                  "The first lasts from %s to %s.",
                  series.stamp(first.from()), series.stamp(first.to())));
    }
  }
}
