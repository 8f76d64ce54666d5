package org.extremereg.core.inference;

/**
 * The asymmetry of an interval whose estimate rests on a few large rows. A sample that lacks them
 * has both too small an estimate and too small a standard error, so a value at the distance δ on
 * that side is judged by the variance that it would bring, se² + δ × jump. This is Wilson's (1927)
 * score interval, in which the jump is the third cumulant over the variance.
 *
 * @param jump how far one more large row moves the estimate; its sign gives the long side
 * @param shortening the other side's reach is divided by one plus this
 */
public record Skew(double jump, double shortening) {
  public static final Skew NONE = new Skew(0, 0);

  /** How far the interval reaches below the estimate. */
  public double below(double error, double critical) {
    return reach(jump < 0, error, critical);
  }

  /** How far the interval reaches above the estimate. */
  public double above(double error, double critical) {
    return reach(jump > 0, error, critical);
  }

  /** The estimate's excess over a hypothetical value, in the standard errors of that value. */
  public double statistic(double excess, double error) {
    double ratio = excess / error;
    return excess * jump < 0
        ? ratio / Math.sqrt(1 - ratio * jump / error)
        : ratio * (1 + shortening);
  }

  private double reach(boolean longSide, double error, double critical) {
    if (!longSide) {
      return critical * error / (1 + shortening);
    }
    double shift = critical * critical * Math.abs(jump) / 2;
    return shift + Math.hypot(shift, critical * error);
  }
}
