package org.extremereg.core.check;

import java.util.Arrays;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Tells a series that wanders like a price from one that returns to its level. */
final class UnitRootCheck {
  private static final int FEWEST_MOVES = 50;
  private static final int LONG_SERIES = 50_000;

  /**
   * Von Neumann's ratio is 2 for independent rows. For a random walk of n steps, n times the ratio
   * stays below 40 in 99 of 100 samples (a test checks this by simulation).
   */
  private static final double WALK = 40;

  /** A series of both signs is no price, and gets the benefit of the doubt. */
  private static final double SIGNED_WALK = 10;

  /** The ratios of an autocorrelation of 0.985, which always counts, and 0.85, which never does. */
  private static final double LOW_RATIO = 0.03;

  private static final double HIGH_RATIO = 0.3;

  /** A walk turns at half its steps, and noise around a trend or a group's level at two thirds. */
  private static final double MOST_TURNS = 0.6;

  /** Successive moves are uncorrelated in a walk; in such noise their correlation is −0.5. */
  private static final double LEAST_MOVE_CORRELATION = -0.3;

  /** A table that is sorted by the target, if only within groups, moves one way. */
  private static final double FEWEST_EACH_WAY = 0.25;

  private UnitRootCheck() {}

  /**
   * Spares a long series the full test. A third of the moves between independent rows exceed the
   * interquartile range, and hardly any of a walk's.
   */
  static boolean isRuledOut(Profile series) {
    double[] values = series.values();
    if (values.length < LONG_SERIES) {
      return false;
    }
    double range = series.spread();
    int[] rows = Profile.spaced(values.length - 1, series.sample().length);
    return 10 * Arrays.stream(rows).filter(i -> Math.abs(values[i + 1] - values[i]) > range).count()
        > rows.length;
  }

  /** Whether the series, in time order, wanders. Missing and unchanged values are passed over. */
  static boolean of(double[] series, boolean signed) {
    double[] levels = changes(series);
    int moves = levels.length - 1;
    if (moves < FEWEST_MOVES) {
      return false;
    }
    double mean = 0;
    for (double level : levels) {
      mean += level / levels.length;
    }
    double spread = 0;
    double squares = 0;
    double products = 0;
    int rises = 0;
    int turns = 0;
    double last = 0;
    for (int i = 1; i <= moves; i++) {
      double move = levels[i] - levels[i - 1];
      spread += (levels[i] - mean) * (levels[i] - mean);
      squares += move * move;
      products += move * last;
      rises += move > 0 ? 1 : 0;
      turns += move * last < 0 ? 1 : 0;
      last = move;
    }
    double bound = Math.max(LOW_RATIO, Math.min(HIGH_RATIO, (signed ? SIGNED_WALK : WALK) / moves));
    return squares < bound * spread
        && products > LEAST_MOVE_CORRELATION * squares
        && turns < MOST_TURNS * moves
        && Math.min(rises, moves - rises) > FEWEST_EACH_WAY * moves;
  }

  private static double[] changes(double[] series) {
    double[] levels = new double[series.length];
    int size = 0;
    for (double value : series) {
      if (Double.isFinite(value) && (size == 0 || value != levels[size - 1])) {
        levels[size++] = value;
      }
    }
    return size == levels.length ? levels : Arrays.copyOf(levels, size);
  }

  static Message warning(String target) {
    return Message.warning(
            "%s wanders like a price: each row stays close to the one before.", Words.quote(target))
        .withDetail(
            "Its tail is then only the highest or lowest stretch of its history, not a risk, and the intervals are far too narrow.")
        .withRemedy(
            "Use its returns or changes as the target, or the Tail Risk Forecaster, which takes prices.");
  }
}
