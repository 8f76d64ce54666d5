package org.extremereg.core.model.interval;

import java.util.List;
import org.extremereg.core.data.Tail;
import org.extremereg.core.design.Bounds;

/**
 * The values that a target can take.
 *
 * @param masses ascending; each holds so many rows that it has a chance of its own, as zero does
 *     among claims
 * @param step of which every value is a multiple; 0 if there is none that matters
 * @param discrete whether the values are so few that a quantile must be one of them
 */
public record TargetValues(Bounds bounds, List<Double> masses, double step, boolean discrete) {
  /** A value this near a multiple of the step, in steps, is that multiple. */
  private static final double ROUNDING = 1e-9;

  public TargetValues {
    masses = List.copyOf(masses);
  }

  /** The nearest value that any row can have. */
  public double nearest(double value) {
    return discrete ? multiple(Math.rint(bounds.hold(value) / step)) : bounds.hold(value);
  }

  /** The nearest value that a row which is on none of the masses can have. */
  double hold(double value) {
    double held = Math.max(innermost(Tail.LOWER), Math.min(value, innermost(Tail.UPPER)));
    return discrete ? multiple(Math.rint(held / step)) : held;
  }

  /** The bound, or one step inside it if its rows are a mass. */
  double innermost(Tail side) {
    return bounds.at(side) - (isMass(side) ? side.sign() * step : 0);
  }

  boolean isMass(Tail side) {
    return !masses.isEmpty()
        && masses.get(side == Tail.UPPER ? masses.size() - 1 : 0) == bounds.at(side);
  }

  /** What an outcome must pass before it is rounded, to be beyond the value afterwards. */
  double unrounded(Tail side, double value) {
    return step == 0
        ? value
        : side.sign() * step * (Math.floor(side.sign() * value / step + ROUNDING) + 0.5);
  }

  /** Dividing gives 0.3 where multiplying gives 0.30000000000000004. */
  private double multiple(double count) {
    return 0.0 + (step < 1 ? count / (float) (1 / step) : count * step);
  }
}
