package org.extremereg.core.inference;

import java.util.Arrays;
import java.util.function.Supplier;
import org.extremereg.core.design.Design;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.run.Execution;

/**
 * The bootstrap that a learner would draw, and whether it is cheap enough to be the default. Cost
 * is judged from the design's size, never from a clock, so every machine decides alike.
 *
 * @param budget the most that one replicate of one level may cost, in about nanoseconds
 */
public record BootstrapPlan(int replicates, long seed, double budget) {
  /** With 500 replicates, about a second of one core for each level. */
  private static final double USUAL_BUDGET = 2.5e6;

  /**
   * Up to this many levels have a whole budget each, so that they do not change one another's rows.
   */
  private static final double LEVELS_WITH_A_BUDGET = 5;

  private static final double TRACE = 1e-3;

  public BootstrapPlan(int replicates, long seed) {
    this(replicates, seed, USUAL_BUDGET);
  }

  /**
   * Whether a statistic that costs as much as {@code refits} quantile fits at each level is cheap.
   */
  public boolean affords(Design design, int levels, double refits) {
    return refitCost(design.rows(), design.width())
            * refits
            * Math.max(1, levels / LEVELS_WITH_A_BUDGET)
        <= budget;
  }

  /** Whether the default for a quantile fit of this size is the bootstrap. */
  public static boolean isUsual(int rows, int width) {
    return refitCost(rows, width) <= USUAL_BUDGET;
  }

  /** Draws the design's rows or clusters; see {@link Bootstrap#run}. */
  public Replicates run(
      Design design, int length, Supplier<Bootstrap.Statistic> statistics, Execution execution) {
    return new Bootstrap(replicates, seed, Resampling.of(design), design.rows())
        .run(length, statistics, execution);
  }

  /**
   * The same for the default intervals, where a rare category must not cost the others their
   * replicates: a sample that lacks one is tried again with a trace of weight on the rows that were
   * not drawn. The statistic must leave the weights as they are.
   */
  public Replicates runKeepingAll(
      Design design, int length, Supplier<Bootstrap.Statistic> statistics, Execution execution) {
    return run(design, length, () -> keepingAll(design, statistics.get()), execution);
  }

  private static Bootstrap.Statistic keepingAll(Design design, Bootstrap.Statistic statistic) {
    return (weights, random, execution) -> {
      try {
        return statistic.compute(weights, random, execution);
      } catch (SingularException e) {
        Arrays.setAll(weights, i -> Math.max(weights[i], TRACE * design.weight(i)));
        return statistic.compute(weights, random, execution);
      }
    };
  }

  /**
   * A warm quantile refit makes passes over the rows, and pivots among the √(rows × width) near the
   * plane. The factors fit timings of 500 to 100,000 rows and 5 to 60 columns within a factor of
   * two.
   */
  private static double refitCost(double rows, double width) {
    return rows * (6 + 2 * width) + 4 * Math.sqrt(rows) * Math.pow(width, 2.5);
  }
}
