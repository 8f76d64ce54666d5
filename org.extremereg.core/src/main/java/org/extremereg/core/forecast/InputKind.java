package org.extremereg.core.forecast;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.Spelling;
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

  /** Below this share, from an autocorrelation of about 0.3, a row recalls the one before. */
  private static final double PERSISTENT = 1.1;

  /** Up to this share of prices may be zero, as slips; more are no prices. */
  private static final double SLIPS = 0.02;

  /** Few series of returns have so large a share of gains. */
  private static final double MOSTLY = 0.85;

  /** A zero that follows less than this share of the first value was reached, and is no slip. */
  private static final double NEAR_ZERO = 0.1;

  /** A yield in percent lies below this, and the price of a "high yield" fund above. */
  private static final double HIGHEST_RATE = 25;

  private static final Pattern RATE =
      Pattern.compile("yield|spread|interest|libor|euribor|sofr|rendite|zins");
  private static final Pattern PRICE = Pattern.compile("price|preis|prix|precio|prezzo|spot|mwh");
  private static final Pattern CHANGE = Pattern.compile("return|growth|change|profit|p[n&]l");
  private static final Pattern RETURN = Pattern.compile("return|(?<![a-z])ret(?![a-z])");

  private InputKind() {}

  /** What the values are taken for: prices, returns or totals. */
  static ForecastInput of(Series series, ForecastOptions options, Consumer<Message> tell) {
    double[] first = firstYear(series.values());
    ForecastInput kind =
        switch (options.input()) {
          case AUTO -> recognised(series, first, options.lossTail());
          case PRICES, UNADJUSTED -> ForecastInput.PRICES;
          case RETURNS, TOTALS -> options.input();
        };
    if (kind == ForecastInput.PRICES) {
      requirePositive(series, first);
    }
    if (kind == ForecastInput.RETURNS && wanders(series)) {
      tell.accept(
          Message.warning(
                  "%s is taken for returns, but each row stays close to the one before, as a price or an overlapping sum does.",
                  series.name())
              .withRemedy("If it is a price, change %s.", Words.setting("Input")));
    }
    return kind;
  }

  /** Unlike a series that keeps returning to its level, whose spikes are true. */
  static boolean wanders(Series series) {
    return restlessness(firstYear(series.values())) < WANDERING;
  }

  /** Unlike a profit or a claim, which may be vast. */
  static boolean isNamedReturn(Series series) {
    return RETURN.matcher(Spelling.key(series.target())).find();
  }

  private static ForecastInput recognised(Series series, double[] first, Tail losses) {
    String key = Spelling.key(series.target());
    double restlessness = restlessness(first);
    if (restlessness < WANDERING) {
      boolean rate = RATE.matcher(key).find() && share(first, v -> v > HIGHEST_RATE) < 0.5;
      return rate || share(first, v -> v <= 0) > SLIPS
          ? ForecastInput.TOTALS
          : ForecastInput.PRICES;
    }
    boolean level =
        restlessness < PERSISTENT
            && share(first, v -> v > 0) > MOSTLY
            && !CHANGE.matcher(key).find();
    if (level && (PRICE.matcher(key).find() || RATE.matcher(key).find())) {
      return ForecastInput.TOTALS;
    }
    if (losses == Tail.LOWER && (level || share(first, v -> v < 0) == 0)) {
      throw new InputException(
          Message.stop(
                  "%s starts with %s, unlike returns, and does not move in small steps, unlike a share's price.",
                  series.name(), level ? "hardly a negative value" : "no negative value")
              .withRemedy(
                  "Check the order of the rows, and choose a column for %s if they hold several series.",
                  Words.setting("Group"))
              .withRemedy(
                  "For the risk of its changes, choose \"totals\" for %s, and for each period's profit \"returns\".",
                  Words.setting("Input"))
              .withRemedy(
                  "For losses listed as positive numbers, choose \"upper\" for %s.",
                  Words.setting("Tail")));
    }
    return ForecastInput.RETURNS;
  }

  /** Reading later rows as changes would alter the earlier forecasts, so the user must ask. */
  private static void requirePositive(Series series, double[] first) {
    double[] values = series.values();
    boolean often = share(first, v -> v <= 0) > SLIPS;
    double before = Double.NaN;
    for (int row = 0; row < values.length; row++) {
      double value = values[row];
      if (Double.isFinite(value) && value <= 0) {
        if (value < 0 || often || before < NEAR_ZERO * first[0]) {
          throw new InputException(
              Message.stop(
                      "%s is %s at %s, so it has no returns in percent.",
                      series.name(), Words.exact(value), series.stamp(row))
                  .withRemedy(
                      "For the risk of its changes, as of a yield or a power price, choose \"totals\" for %s; if it lists each period's gain, \"returns\".",
                      Words.setting("Input"))
                  .withRemedy(
                      "If that value is wrong, give it for %s.",
                      Words.setting(MissingCodes.TITLE)));
        }
      } else if (Double.isFinite(value)) {
        before = value;
      }
    }
  }

  private static double share(double[] values, DoublePredicate holds) {
    return (double) Arrays.stream(values).filter(holds).count() / values.length;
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
        if (run <= Moves.LONGEST_STANDSTILL) {
          first.add(last);
          count++;
        }
      }
    }
    return first.build().toArray();
  }

  /**
   * The mean move over the mean distance from the median. In ranks, so that a stray value such as a
   * price of 0 does not decide.
   */
  private static double restlessness(double[] values) {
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
    return moves / distances;
  }
}
