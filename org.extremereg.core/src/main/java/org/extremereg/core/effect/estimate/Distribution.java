package org.extremereg.core.effect.estimate;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.extremereg.core.check.Weights;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.effect.weights.Cases;
import org.extremereg.core.effect.weights.Weighting;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Measure;
import org.extremereg.core.numeric.Bisection;

/**
 * The distribution that the target would have if the whole population were in one arm. With an
 * instrument it is that of the compliers: the arm's rows under one value of the instrument, less
 * its rows under the other, over the share that this moves (Frölich and Melly 2013).
 */
public final class Distribution {
  /** Sums of weights are rounded, and a level that one meets exactly must count as reached. */
  private static final double ROUNDING = 1e-10;

  private final Weighting weighting;
  private final int arm;

  /** What the weights of each assigned arm are multiplied by. */
  private final double[] factors;

  private final int[] rows;
  private final double[] sorted;
  private final double[] masses;
  private final double[] cumulative;

  public Distribution(Weighting weighting, int arm) {
    this.weighting = weighting;
    this.arm = arm;
    Cases cases = weighting.cases();
    int[] arms = cases.arm().codes();
    int[] assigned = cases.assigned().codes();
    double[] weights = weighting.weights();
    int[] own = IntStream.range(0, arms.length).filter(i -> arms[i] == arm).toArray();
    factors = Matrices.unit(cases.arms(), arm);
    if (cases.hasInstrument()) {
      double moved = Arrays.stream(own).mapToDouble(i -> (2 * assigned[i] - 1) * weights[i]).sum();
      factors[0] = -1 / moved;
      factors[1] = 1 / moved;
    }
    rows = cases.ascending(own);
    sorted = NumberColumn.pick(cases.target(), rows);
    masses = Arrays.stream(rows).mapToDouble(i -> factors[assigned[i]] * weights[i]).toArray();
    cumulative = masses.clone();
    for (int k = 1; k < rows.length; k++) {
      cumulative[k] += cumulative[k - 1];
    }
    if (cases.hasInstrument()) {
      // Negative masses make it fall in places (Chernozhukov, Fernández-Val and Galichon 2010).
      for (int k = rows.length - 2; k >= 0; k--) {
        cumulative[k] = sorted[k] == sorted[k + 1] ? cumulative[k + 1] : cumulative[k];
      }
      Arrays.sort(cumulative);
    }
  }

  public int rows() {
    return rows.length;
  }

  /** The number of equally weighted rows that would be as precise. */
  public double effectiveRows() {
    return 1 / Columns.dot(masses, masses);
  }

  /** The same for the rows from the quantile outwards, whose weights may be the heaviest. */
  double effectiveRows(TailLevel level) {
    int at = position(level.level());
    double[] tail =
        level.tail().sign() > 0
            ? Arrays.copyOfRange(masses, at, masses.length)
            : Arrays.copyOf(masses, at + 1);
    return Math.max(1, Weights.effectiveRows(tail));
  }

  /** The lowest value at which the distribution reaches the level. */
  public double quantile(double level) {
    return sorted[position(level)];
  }

  private int position(double level) {
    return Math.min(rows.length - 1, Bisection.countBelow(cumulative, level - ROUNDING));
  }

  public double value(Measure measure, TailLevel level) {
    double quantile = quantile(level.level());
    if (measure == Measure.QUANTILE) {
      return quantile;
    }
    int sign = level.tail().sign();
    double excess = 0;
    for (int k = 0; k < sorted.length; k++) {
      excess += masses[k] * Math.max(0, sign * (sorted[k] - quantile));
    }
    return quantile + sign * Math.max(0, excess) / level.share();
  }

  /** The row that adds most to the shortfall, and what it adds. */
  record Contribution(int row, double size) {}

  Contribution largest(TailLevel level) {
    double quantile = quantile(level.level());
    Contribution largest = new Contribution(rows[0], 0);
    for (int k = 0; k < sorted.length; k++) {
      double size = Math.abs(masses[k]) * level.tail().sign() * (sorted[k] - quantile);
      if (size / level.share() > largest.size()) {
        largest = new Contribution(rows[k], size / level.share());
      }
    }
    return largest;
  }

  /** The value, with each row's share of the error of its score. */
  Scored scored(Measure measure, TailLevel level) {
    double quantile = quantile(level.level());
    double[] influence;
    if (measure == Measure.QUANTILE) {
      // At a tied value the distribution jumps, and the nearer end of the jump is the one in doubt.
      int below = Bisection.countBelow(sorted, quantile);
      double before = below == 0 ? 0 : cumulative[below - 1];
      double after = cumulative[Bisection.countUpTo(sorted, quantile) - 1];
      boolean open = below > 0 && level.level() - before < after - level.level() - ROUNDING;
      double bound = open ? Math.nextDown(quantile) : quantile;
      influence = influence(y -> y > bound ? 1 : 0);
    } else {
      int sign = level.tail().sign();
      double scale = sign / level.share();
      influence = influence(y -> scale * Math.max(0, sign * (y - quantile)));
    }
    return Scored.of(this, measure, level, influence, weighting.cases().byUnit(influence));
  }

  private double[] influence(DoubleUnaryOperator score) {
    Cases cases = weighting.cases();
    double[] target = cases.target();
    double[] influence = new double[target.length];
    if (!cases.hasInstrument()) {
      weighting.mean(arm, i -> score.applyAsDouble(target[i]), 1, influence);
      return influence;
    }
    int[] arms = cases.arm().codes();
    double mean = Columns.dot(masses, Arrays.stream(sorted).map(score).toArray());
    for (int side = 0; side < factors.length; side++) {
      weighting.mean(
          side,
          i -> arms[i] == arm ? score.applyAsDouble(target[i]) - mean : 0,
          factors[side],
          influence);
    }
    return influence;
  }
}
