package org.extremereg.core.model.interval;

import java.util.function.ToDoubleFunction;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.Measure;

/**
 * One row's distribution: centre + spread × residual on the power scale, with Pareto tails, mixed
 * with the masses. Every measure comes from its one quantile function, so that none cross.
 */
public final class RowDistribution {
  /** A value that has a chance of its own, and the chance of an outcome beyond it. */
  record Mass(double value, double chance, double beyond) {}

  private final PowerScale scale;
  private final TargetValues support;
  private final ResidualLaw law;
  private final double centre;
  private final SidedSpread spread;
  private final double[] chances;

  /** The chance of being on no mass. */
  private final double rest;

  /** Where each Pareto tail starts, and the unit of its excess, by the tail's index. */
  private final double[] thresholds = new double[2];

  private final double[] units = new double[2];

  private final Mass[][] masses;

  /** {@code chances} are those of the support's masses. */
  public RowDistribution(
      PowerScale scale,
      TargetValues support,
      ResidualLaw law,
      double centre,
      SidedSpread spread,
      double[] chances) {
    this.scale = scale;
    this.support = support;
    this.law = law;
    this.centre = centre;
    this.spread = spread;
    this.chances = chances;

    double left = 1;
    for (double chance : chances) {
      left -= chance;
    }
    rest = Math.max(Double.MIN_NORMAL, left);
    masses = new Mass[2][chances.length];
    for (Tail side : Tail.values()) {
      double end = law.quantile(side, law.tailShare());
      thresholds[index(side)] = value(end);
      units[index(side)] =
          Math.abs(value(end + side.sign() * law.end(side).reach()) - thresholds[index(side)]);
    }
    for (Tail side : Tail.values()) {
      double outer = 0;
      for (int step = 0; step < chances.length; step++) {
        int k = side == Tail.UPPER ? chances.length - 1 - step : step;
        double value = support.masses().get(k);
        masses[index(side)][step] =
            new Mass(value, chances[k], outer + rest * restBeyond(side, value));
        outer += chances[k];
      }
    }
  }

  RowDistribution with(Guess guess) {
    return guess.equals(Guess.NONE)
        ? this
        : new RowDistribution(
            scale, support, law, centre + guess.shift(), spread.widened(guess.error()), chances);
  }

  /** A quantile, an expected shortfall or an extremile, for any row. */
  public static ToDoubleFunction<RowDistribution> measure(Measure measure, TailLevel level) {
    double share = level.share();
    return switch (measure) {
      case QUANTILE -> row -> row.quantile(level.tail(), share);
      case EXPECTED_SHORTFALL -> TailMean.shortfall(level);
      case EXTREMILE -> TailMean.extremile(level.level());
      default -> throw new IllegalArgumentException("A distribution has no " + measure.label());
    };
  }

  /** The value that this share of the outcomes lies beyond. */
  public double quantile(Tail side, double share) {
    double left = share;
    for (Mass mass : masses(side)) {
      if (share < mass.beyond()) {
        break;
      }
      if (share < mass.beyond() + mass.chance()) {
        return mass.value();
      }
      left -= mass.chance();
    }
    return support.hold(restQuantile(side, Math.max(1e-300, Math.min(left / rest, 1 - 1e-16))));
  }

  /** From the outermost on that side. */
  Mass[] masses(Tail side) {
    return masses[index(side)];
  }

  /** The chance of an outcome strictly beyond the value. */
  public double beyond(Tail side, double value) {
    double chance = rest * restBeyond(side, value);
    for (Mass mass : masses(side)) {
      chance += side.sign() * (mass.value() - value) > 0 ? mass.chance() : 0;
    }
    return Math.min(1, chance);
  }

  private double restQuantile(Tail side, double share) {
    if (share > 1 - law.tailShare()) {
      return restQuantile(opposite(side), 1 - share);
    }
    return share >= law.tailShare()
        ? value(law.quantile(side, share))
        : thresholds[index(side)]
            + side.sign()
                * units[index(side)]
                * law.end(side).excess().quantileBeyond(share / law.tailShare());
  }

  private double restBeyond(Tail side, double value) {
    Tail other = opposite(side);
    double edge = support.unrounded(side, value);
    if (side.sign() * (edge - support.innermost(side)) >= 0) {
      return 0;
    }
    double inside = side.sign() * (edge - support.innermost(other));
    if (inside < 0 || (inside == 0 && support.isMass(other))) {
      return 1;
    }
    if (excess(side, edge) >= 0) {
      return tailBeyond(side, edge);
    }
    return excess(other, edge) > 0
        ? 1 - tailBeyond(other, edge)
        : law.beyond(side, spread.standardise(scale.apply(edge) - centre));
  }

  private double tailBeyond(Tail side, double value) {
    double unit = units[index(side)];
    return unit > 0
        ? law.tailShare() * law.end(side).excess().survival(excess(side, value) / unit)
        : 0;
  }

  /** How far a value lies beyond the start of a tail, in that tail's unit for this row. */
  public double standardExcess(Tail side, double value) {
    return excess(side, value) / units[index(side)];
  }

  private double excess(Tail side, double value) {
    return side.sign() * (value - thresholds[index(side)]);
  }

  private double value(double residual) {
    return scale.restore(centre + spread.restore(residual));
  }

  private static int index(Tail side) {
    return side == Tail.UPPER ? 1 : 0;
  }

  private static Tail opposite(Tail side) {
    return side == Tail.UPPER ? Tail.LOWER : Tail.UPPER;
  }
}
