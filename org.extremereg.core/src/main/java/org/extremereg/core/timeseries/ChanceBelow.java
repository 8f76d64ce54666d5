package org.extremereg.core.timeseries;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.model.FanPoint;
import org.extremereg.core.model.Interval;

/**
 * The chance of falling below a value: the level at which the sorted quantiles of a fine grid reach
 * it (Chernozhukov, Fernández-Val and Galichon 2010). Its bounds are the levels at which their
 * bounds do.
 */
record ChanceBelow(double threshold) {
  private static final int LEVELS_A_SIDE = 20;

  /** Quantiles that differ from the threshold by so little of their range are tied with it. */
  private static final double ROUNDING = 1e-10;

  /** Even in normal scores, and so denser in the tails, from 1/n to 1 − 1/n. */
  static List<TailLevel> grid(int rows) {
    double step = -StandardNormal.quantile(1.0 / Math.max(3, rows)) / LEVELS_A_SIDE;
    return IntStream.rangeClosed(-LEVELS_A_SIDE, LEVELS_A_SIDE)
        .mapToObj(k -> TailChoice.AUTO.at(StandardNormal.cdf(k * step)))
        .toList();
  }

  /**
   * From the quantiles at the grid's levels, and never at odds with those that the fan shows.
   *
   * @param unseen the chance that could hide behind no case in all the rows
   */
  Interval of(List<FanPoint.Value> grid, List<FanPoint.Value> shown, double unseen) {
    double chance = reached(grid, shown, Interval::estimate);
    double lower = Math.min(reached(grid, shown, Interval::upper), 1 - unseen);
    double upper = Math.max(reached(grid, shown, Interval::lower), unseen);
    return new Interval(chance, Math.min(lower, chance), Math.max(upper, chance));
  }

  private double reached(
      List<FanPoint.Value> grid, List<FanPoint.Value> shown, ToDoubleFunction<Interval> part) {
    List<FanPoint.Value> known = known(grid, part);
    if (known.size() < LEVELS_A_SIDE) {
      return Double.NaN;
    }
    double[] values = sorted(known, part);
    double below = threshold - ROUNDING * (values[values.length - 1] - values[0]);
    int count = (int) Arrays.stream(values).filter(value -> value < below).count();
    double chance = count == 0 ? 0 : 1;
    if (count > 0 && count < values.length) {
      double from = StandardNormal.quantile(known.get(count - 1).level());
      double to = StandardNormal.quantile(known.get(count).level());
      double share = (below - values[count - 1]) / (values[count] - values[count - 1]);
      chance = StandardNormal.cdf(from + share * (to - from));
    }
    List<FanPoint.Value> fixed = known(shown, part);
    double[] limits = sorted(fixed, part);
    for (int k = 0; k < limits.length; k++) {
      double level = fixed.get(k).level();
      chance = limits[k] < below ? Math.max(chance, level) : Math.min(chance, level);
    }
    return chance;
  }

  private static List<FanPoint.Value> known(
      List<FanPoint.Value> values, ToDoubleFunction<Interval> part) {
    return values.stream().filter(v -> !Double.isNaN(part.applyAsDouble(v.forecast()))).toList();
  }

  private static double[] sorted(List<FanPoint.Value> values, ToDoubleFunction<Interval> part) {
    return values.stream().map(FanPoint.Value::forecast).mapToDouble(part).sorted().toArray();
  }
}
