package org.extremereg.core.forecast;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Tells prices, returns and running totals apart, by rows that precede every forecast. */
final class InputKind {
  /**
   * A series wanders if its mean move is below this share of its mean distance from its median. The
   * share is 1.3 for independent rows, 0.7 at an autocorrelation of 0.75, and about 0.15 for a year
   * of a random walk.
   */
  private static final double WANDERING = 0.7;

  /** Up to this share of prices may be zero or less, as slips; more are no prices. */
  private static final double SLIPS = 0.02;

  private InputKind() {}

  /** What the values, in time order, are taken for. Never {@code AUTO}. */
  static ForecastInput of(double[] values, ForecastOptions options, Consumer<Message> warn) {
    double[] first = firstYear(values);
    String name = Words.quote(options.target());
    boolean wanders = wanders(first);
    boolean positive = Arrays.stream(first).filter(v -> v <= 0).count() <= SLIPS * first.length;
    ForecastInput given = options.input();
    if (given == ForecastInput.AUTO && wanders) {
      return positive ? ForecastInput.PRICES : ForecastInput.TOTALS;
    }
    if (given == ForecastInput.AUTO
        && options.lossTail() == Tail.LOWER
        && Arrays.stream(first).allMatch(v -> v >= 0)) {
      throw new InputException(
          Words.format(
              "%s starts with no negative value, as returns would have, and does not move in small steps, as a price would. Check the order of the rows, and choose a column for %s if they hold several series. Otherwise say what it holds with %s; for losses listed as positive numbers, choose \"upper\" for %s.",
              name, Words.setting("Group"), Words.setting("Input"), Words.setting("Tail")));
    }
    if (given == ForecastInput.PRICES && !positive) {
      throw new InputException(
          Words.format(
              "%s is often zero or negative, so it has no returns in percent. Choose \"%s\" for %s.",
              name, wanders ? "totals" : "returns", Words.setting("Input")));
    }
    if (given == ForecastInput.RETURNS && wanders) {
      warn.accept(
          Message.warning(
                  "%s is taken for returns, but each row stays close to the one before, as a price or an overlapping sum does.",
                  name)
              .withRemedy("If it is a price, change %s.", Words.setting("Input")));
    }
    return given == ForecastInput.AUTO ? ForecastInput.RETURNS : given;
  }

  /** Without long runs of one value, which the forecasts pass over too. */
  private static double[] firstYear(double[] values) {
    DoubleStream.Builder first = DoubleStream.builder();
    double last = Double.NaN;
    int run = 0;
    for (int row = 0, count = 0; row < values.length && count < RollingForecasts.FIRST; row++) {
      if (Double.isFinite(values[row])) {
        run = values[row] == last ? run + 1 : 0;
        last = values[row];
        if (run <= Returns.LONGEST_STANDSTILL) {
          first.add(last);
          count++;
        }
      }
    }
    return first.build().toArray();
  }

  /** In ranks, so that a stray value such as a price of 0 does not decide. */
  private static boolean wanders(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double[] ranks =
        Arrays.stream(values)
            .map(v -> Bisection.countBelow(sorted, v) + Bisection.countUpTo(sorted, v))
            .toArray();
    double moves = 0;
    double distances = 0;
    for (int t = 1; t < ranks.length; t++) {
      moves += Math.abs(ranks[t] - ranks[t - 1]);
      distances += Math.abs(ranks[t] - ranks.length);
    }
    return moves < WANDERING * distances;
  }
}
