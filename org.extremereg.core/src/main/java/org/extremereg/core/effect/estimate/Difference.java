package org.extremereg.core.effect.estimate;

import java.util.function.DoublePredicate;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.numeric.Bisection;

/**
 * An arm's estimate less the control's. Each bound takes its variance from the two arms' own
 * intervals on that side (Zou and Donner 2008), so skew and ties carry over.
 */
record Difference(ArmEstimate arm, ArmEstimate control, double correlation) {
  /** A statistic beyond this has a p-value of zero. */
  private static final double LARGEST_STATISTIC = 40;

  private static final int STEPS = 1 << 30;

  double value() {
    return arm.value() - control.value();
  }

  Interval interval(double critical) {
    return new Interval(value(), value() - reach(-critical, 1), value() + reach(critical, 1));
  }

  double standardError(double critical) {
    if (arm.measure() == Measure.QUANTILE) {
      return (reach(-critical, 1) + reach(critical, 1)) / (2 * critical);
    }
    double apart = arm.error() - control.error();
    return Math.sqrt(apart * apart + 2 * (1 - correlation) * arm.error() * control.error());
  }

  /** Welch's degrees of freedom: a shortfall's variance is known only from the rows in its tail. */
  double degrees() {
    if (arm.measure() == Measure.QUANTILE) {
      return Double.POSITIVE_INFINITY;
    }
    double one = 1 / arm.distribution().effectiveRows(arm.level());
    double other = 1 / control.distribution().effectiveRows(arm.level());
    return Math.pow(one + other, 2) / (Math.pow(one, 3) + Math.pow(other, 3));
  }

  /** The critical value at which the interval just holds zero. */
  double statistic() {
    double side = -Math.signum(value());
    return first(LARGEST_STATISTIC, z -> reach(side * z, 1) >= Math.abs(value()));
  }

  /** The ratios r for which the interval of arm − r · control holds zero, as Fieller's does. */
  Interval percent(double critical) {
    double base = control.value();
    double doubt = control.reach(-Math.signum(base) * critical);
    if (!(Math.abs(base) > doubt)) {
      return Interval.MISSING;
    }
    double share = value() / Math.abs(base);
    double[] bounds = new double[2];
    for (int k = 0; k < 2; k++) {
      int side = 2 * k - 1;
      DoublePredicate rejected =
          step -> {
            double ratio = 1 + Math.signum(base) * (share + side * step);
            return step * Math.abs(base) >= reach(side * critical, ratio);
          };
      double most = Math.abs(share) + 1;
      while (!rejected.test(most) && most < STEPS) {
        most *= 2;
      }
      bounds[k] = most < STEPS ? share + side * first(most, rejected) : Double.NaN;
    }
    return new Interval(100 * share, 100 * bounds[0], 100 * bounds[1]);
  }

  /**
   * How far the interval of arm − ratio · control reaches. The error that the arms share moves both
   * the same way, so it counts only as far as their intervals differ in length.
   */
  private double reach(double z, double ratio) {
    double shared = Math.max(0, correlation);
    double own = z * Math.sqrt(1 - correlation);
    double apart =
        (arm.reach(z) + arm.reach(-z) - ratio * (control.reach(z) + control.reach(-z))) / 2;
    double ofArm = arm.reach(own);
    double ofControl = ratio * control.reach(ratio < 0 ? own : -own);
    return Math.sqrt(ofArm * ofArm + ofControl * ofControl + shared * apart * apart);
  }

  private static double first(double most, DoublePredicate holds) {
    return most * Bisection.first(STEPS, k -> holds.test(most * k / STEPS)) / STEPS;
  }
}
