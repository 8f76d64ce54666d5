package org.extremereg.core.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.extremereg.core.check.Resolution;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.model.interval.TargetValues;
import org.extremereg.core.numeric.Bisection;

/** Finds the values that hold a mass of rows, and the step that the target moves in. */
final class TargetSupport {
  /** A bound or zero with this share of the rows, and so many, is a mass. */
  private static final double MASS_SHARE = 0.03;

  private static final int MASS_ROWS = 10;

  /** With so few steps between the quantiles at 0.05 and 0.95, a target is a count or a scale. */
  private static final int FEW_STEPS = 20;

  /** With more, a step is too fine to change a chance. */
  private static final int MANY_STEPS = 2_000;

  private TargetSupport() {}

  static TargetValues of(double[] target, Bounds bounds) {
    double[] sorted = Arrays.stream(target).sorted().toArray();
    int outer = sorted.length / 20;
    double step = Resolution.divisor(target);
    double steps = (sorted[sorted.length - 1 - outer] - sorted[outer]) / step;
    List<Double> masses = new ArrayList<>();
    int rest = sorted.length;
    for (double value :
        DoubleStream.of(bounds.floor(), 0, bounds.cap())
            .map(v -> v + 0.0)
            .distinct()
            .sorted()
            .toArray()) {
      int count = ties(sorted, value);
      // Inside the bounds, zero is a mass only if it stands out from its neighbours.
      boolean standsOut =
          value == bounds.floor()
              || value == bounds.cap()
              || count > 2 * Math.max(ties(sorted, -step), ties(sorted, step))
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

  private static int ties(double[] sorted, double value) {
    return Bisection.countUpTo(sorted, value) - Bisection.countBelow(sorted, value);
  }
}
