package org.extremereg.core.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.core.check.Resolution;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.model.interval.TargetValues;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Finds the values that hold a mass of rows, and the step that the target moves in. */
final class TargetSupport {
  /** A bound or zero with this share of the rows, and so many, is a mass. */
  private static final double MASS_SHARE = 0.03;

  private static final int MASS_ROWS = 10;

  /** Any other value needs this share, unless the target has only so many. */
  private static final double PILE_SHARE = 0.2;

  private static final int FEW_VALUES = 10;

  /** Beside the most frequent value, a distribution needs so many rows. */
  private static final int FEWEST_OTHERS = 15;

  /** With so few steps between the quantiles at 0.05 and 0.95, a target is a count or a scale. */
  private static final int FEW_STEPS = 20;

  /** With more, a step is too fine to change a chance. */
  private static final int MANY_STEPS = 2_000;

  private TargetSupport() {}

  static TargetValues of(String name, double[] target, Bounds bounds) {
    double[] sorted = Arrays.stream(target).sorted().toArray();
    double median = sorted[sorted.length / 2];
    requireOthers(name, median, sorted.length - ties(sorted, median));

    int outer = sorted.length / 20;
    double step = Resolution.divisor(target);
    double steps = (sorted[sorted.length - 1 - outer] - sorted[outer]) / step;
    List<Double> masses = new ArrayList<>();
    int rest = sorted.length;
    for (double value :
        DoubleStream.concat(DoubleStream.of(bounds.floor(), 0, bounds.cap()), piles(sorted))
            .map(v -> v + 0.0)
            .distinct()
            .sorted()
            .toArray()) {
      int count = ties(sorted, value);
      // Inside the bounds, a value is a mass only if it stands out from its neighbours.
      boolean standsOut =
          value == bounds.floor()
              || value == bounds.cap()
              || count
                  > 2
                      * Math.max(
                          neighbours(sorted, value - step, step),
                          neighbours(sorted, value + step, step))
              || step == 0;
      if (standsOut
          && count >= Math.max(MASS_ROWS, MASS_SHARE * sorted.length)
          && rest - count >= MASS_ROWS) {
        masses.add(value);
        rest -= count;
      }
    }
    // A mass that fills nearly all rows says nothing of how fine the others are.
    double[] others =
        Arrays.stream(sorted).filter(value -> !masses.contains(value + 0.0)).toArray();
    steps =
        Math.max(
            steps,
            (others[others.length - 1 - others.length / 20] - others[others.length / 20]) / step);
    boolean matters = steps <= MANY_STEPS;
    return new TargetValues(bounds, masses, matters ? step : 0, steps <= FEW_STEPS);
  }

  /** All values if they are few; otherwise the large piles, each of which holds a decile. */
  private static DoubleStream piles(double[] sorted) {
    double[] values = Arrays.stream(sorted).distinct().limit(FEW_VALUES + 1).toArray();
    return values.length <= FEW_VALUES
        ? Arrays.stream(values)
        : IntStream.range(1, 10)
            .mapToDouble(k -> sorted[(int) (k * (long) sorted.length / 10)])
            .filter(value -> ties(sorted, value) >= PILE_SHARE * sorted.length);
  }

  private static void requireOthers(String name, double usual, int others) {
    if (others < FEWEST_OTHERS) {
      throw new InputException(
          Message.stop(
                  "%s differs from %s in only %s, which is too few to tell how far it can go.",
                  Words.quote(name), Words.exact(usual), Words.count(others, "row"))
              .withRemedy("Use more rows, or fewer groups."));
    }
  }

  private static int neighbours(double[] sorted, double value, double step) {
    return Bisection.countUpTo(sorted, value + step / 2)
        - Bisection.countBelow(sorted, value - step / 2);
  }

  private static int ties(double[] sorted, double value) {
    return Bisection.countUpTo(sorted, value) - Bisection.countBelow(sorted, value);
  }
}
