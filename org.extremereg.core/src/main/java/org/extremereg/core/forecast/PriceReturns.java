package org.extremereg.core.forecast;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.run.Message;

/**
 * One price's true moves on a calendar that it shares with others.
 *
 * @param logs the log return in each row: 0 on a holiday, whose move the next price carries; NaN
 *     before the first price, in a gap, and at a split or a wrong price
 * @param ends the rows in which a true move ends
 * @param priced the rows whose price is neither missing nor stale
 * @param standsStill whether the last month's prices are all the same
 */
public record PriceReturns(double[] logs, BitSet ends, BitSet priced, boolean standsStill) {
  /**
   * Takes positive prices or NaN, at least two of them. Throws {@code InputException} at a jump
   * that may be a split or a crash.
   */
  public static PriceReturns of(
      String name,
      double[] prices,
      double[] times,
      boolean calendar,
      Column labels,
      ForecastInput input,
      Consumer<Message> tell) {
    Series series = new Series(name, prices, times, calendar, labels);
    Moves moves = new Moves(series, ForecastInput.PRICES, new double[prices.length]);
    boolean late =
        moves.list().stream()
            .limit(1)
            .anyMatch(move -> move.to() + RollingForecasts.FEWEST > RollingForecasts.FIRST);
    double[] logs = new double[prices.length];
    Arrays.fill(logs, Double.NaN);
    BitSet ends = new BitSet();
    for (Move move :
        new PriceJumps(series, moves.list(), ForecastInput.PRICES, input, late).trueMoves(tell)) {
      Arrays.fill(logs, move.endsStandstill() ? move.to() : move.from() + 1, move.to(), 0);
      logs[move.to()] = move.size() / 100;
      ends.set(move.to());
    }
    BitSet priced = new BitSet();
    Arrays.stream(moves.latest()).filter(row -> row >= 0).forEach(priced::set);
    return new PriceReturns(logs, ends, priced, moves.standsStill());
  }

  public static boolean isWeekend(double millis) {
    // 1970 began on a Thursday.
    return Math.floorMod((long) Math.floor(millis / DateColumn.DAY) + 3, 7) >= 5;
  }
}
