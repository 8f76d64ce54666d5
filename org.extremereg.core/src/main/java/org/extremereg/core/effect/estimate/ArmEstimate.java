package org.extremereg.core.effect.estimate;

import org.extremereg.core.data.TailLevel;
import org.extremereg.core.inference.Skew;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.model.Measure;

/**
 * One arm's quantile or shortfall, which knows its own interval at every confidence.
 *
 * @param error the standard error of the shortfall, or of the share of rows below the quantile
 * @param skewness of the shortfall's estimate
 */
record ArmEstimate(
    Distribution distribution,
    Measure measure,
    TailLevel level,
    double value,
    double error,
    double skewness) {
  /**
   * How far the interval reaches at {@code z} standard errors: upwards if that is positive.
   *
   * <p>A quantile's interval inverts that of the distribution function (Woodruff 1952), which needs
   * no density and holds with ties. A shortfall's long side follows the Cornish-Fisher expansion of
   * a studentised mean, z + γz²/3. The other is not shortened, since one far row makes γ large.
   */
  double reach(double z) {
    if (error == 0) {
      return 0;
    }
    if (measure == Measure.QUANTILE) {
      double room = z > 0 ? 1 - level.level() : level.level();
      double step = Math.min(room, Math.abs(z) * error);
      // Beyond the last row, the interval goes on at the same pace.
      double pace = Math.max(1, Math.abs(z) * error / room);
      return pace * Math.abs(distribution.quantile(level.level() + Math.copySign(step, z)) - value);
    }
    return error * skewed(skewness, z);
  }

  /**
   * The change of the value for a unit of its score. For a quantile it is measured in Bofinger's
   * (1975) window, and against normal scores, along which a tail is nearly straight.
   */
  double slope() {
    if (measure != Measure.QUANTILE) {
      return 1;
    }
    double z = StandardNormal.quantile(level.level());
    double density = StandardNormal.density(z);
    double half =
        Math.pow(4.5 / (distribution.effectiveRows() * density * Math.pow(2 * z * z + 1, 2)), 0.2);
    return (distribution.quantile(StandardNormal.cdf(z + half))
            - distribution.quantile(StandardNormal.cdf(z - half)))
        / (2 * half * density);
  }

  /**
   * With the skewness of both arms' tails together, for its own number of rows. Confounding puts
   * the far rows into one arm, and the other cannot show them.
   */
  ArmEstimate pooledWith(ArmEstimate other) {
    if (measure == Measure.QUANTILE) {
      return this;
    }
    double own = distribution.effectiveRows(level);
    double others = other.distribution.effectiveRows(level);
    double pooled =
        (own * skewness + others * other.skewness * Math.sqrt(others / own)) / (own + others);
    return new ArmEstimate(distribution, measure, level, value, error, pooled);
  }

  /** The reach over that of a normal interval, if the arm had so many rows. */
  double lengthening(double z, double rows) {
    return skewed(skewness * Math.sqrt(distribution.effectiveRows() / rows), z) / Math.abs(z);
  }

  /** In standard errors. */
  private static double skewed(double skewness, double z) {
    Skew skew = new Skew(2 * skewness / 3, 0);
    return z > 0 ? skew.above(1, z) : skew.below(1, -z);
  }

  double tailRows() {
    return ArmContrasts.tailRows(distribution.effectiveRows(), level.level());
  }
}
