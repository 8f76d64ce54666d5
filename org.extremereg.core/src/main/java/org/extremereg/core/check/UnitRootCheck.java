package org.extremereg.core.check;

import java.util.Arrays;
import java.util.List;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Rows;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * Tells a random walk, such as a price, from a series that returns to its level often enough for
 * blocks of time to give it intervals.
 */
public final class UnitRootCheck {
  private static final int FEWEST_MOVES = 50;

  /**
   * Von Neumann's ratio is 2 for independent rows. For a random walk of n steps, n times the ratio
   * stays below 40 in 99 of 100 samples (Sargan and Bhargava 1983).
   */
  private static final double WALK = 40;

  /** A feature that drifts explains some of a walk by chance (Engle and Granger 1987). */
  private static final double PER_FEATURE = 10;

  private static final int MOST_FEATURES = 5;

  /** The ratio of an autocorrelation of 0.95. Less never counts, however short the series is. */
  private static final double HIGH_RATIO = 0.1;

  /** A walk's moves add up, and noise around a trend, a season or a group's level cancels out. */
  private static final int STRIDE = 8;

  private static final double LEAST_VARIANCE_RATIO = 0.6;

  /** Successive moves are uncorrelated in a walk; in such noise their correlation is −0.5. */
  private static final double LEAST_MOVE_CORRELATION = -0.3;

  /** A walk turns at half its steps, such noise at two thirds, and a smooth curve hardly ever. */
  private static final double MOST_TURNS = 0.62;

  private static final double FEWEST_TURNS = 0.15;

  /** A table that is sorted by the target, if only within groups, moves one way. */
  private static final double FEWEST_EACH_WAY = 0.25;

  private UnitRootCheck() {}

  /**
   * Whether the target wanders, and no feature follows it as a lagged price would.
   *
   * @param features complete, in the same rows
   * @param times of the rows; null if they are listed in their order
   */
  public static boolean wanders(double[] target, List<Column> features, double @Nullable [] times) {
    double[] levels =
        changes(times == null ? target : Matrices.select(target, Rows.ascending(times)));
    int moves = levels.length - 1;
    if (moves < FEWEST_MOVES) {
      return false;
    }
    double drift = (levels[moves] - levels[0]) / moves;
    double squares = 0;
    double strides = 0;
    double products = 0;
    int rises = 0;
    int turns = 0;
    double last = 0;
    for (int i = 1; i <= moves; i++) {
      double move = levels[i] - levels[i - 1] - drift;
      double stride = levels[i] - levels[Math.max(0, i - STRIDE)] - Math.min(i, STRIDE) * drift;
      squares += move * move;
      strides += stride * stride;
      products += move * last;
      rises += levels[i] > levels[i - 1] ? 1 : 0;
      turns += move * last < 0 ? 1 : 0;
      last = move;
    }
    if (strides <= LEAST_VARIANCE_RATIO * STRIDE * squares
        || products <= LEAST_MOVE_CORRELATION * squares
        || turns >= MOST_TURNS * moves
        || turns <= FEWEST_TURNS * moves
        || Math.min(rises, moves - rises) <= FEWEST_EACH_WAY * moves) {
      return false;
    }
    double spread = RoughFit.of(target, features, Execution.sequential()).residualSpread();
    double bound = WALK + PER_FEATURE * Math.min(MOST_FEATURES, features.size());
    return squares < Math.min(HIGH_RATIO * moves, bound) * spread * spread;
  }

  /** The series without its missing and unchanged values. */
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

  public static Message warning(String target) {
    return Message.warning(
            "%s wanders like a price: each row stays close to the one before.", Words.quote(target))
        .withDetail(
            "Its tail is then only the highest or lowest stretch of its history, and any feature that drifts seems to move it.")
        .withRemedy(
            "Use its returns or changes as the target, or the Tail Risk Forecaster, which takes prices.")
        .withRemedy(
            "For its level, use the time series learner with a lag, and the target's own past as a feature.");
  }
}
