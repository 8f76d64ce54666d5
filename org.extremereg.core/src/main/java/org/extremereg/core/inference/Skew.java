package org.extremereg.core.inference;

/**
 * The asymmetry of an interval whose estimate rests on a few large rows. A sample that lacks them
 * has both too small an estimate and too small a standard error, so a value at the distance δ on
 * that side is judged by the variance that it would bring, se² + δ × jump. This is Wilson's (1927)
 * score interval, in which the jump is the third cumulant over the variance.
 *
 * @param jump how far one more large row moves the estimate; its sign gives the long side
 * @param shortening the other side's reach is divided by one plus this
 * @param lowerStretch multiplies the reach below the estimate
 * @param upperStretch multiplies the reach above it
 */
public record Skew(double jump, double shortening, double lowerStretch, double upperStretch) {
  public static final Skew NONE = new Skew(0, 0);

  public Skew(double jump, double shortening) {
    this(jump, shortening, 1, 1);
  }

  public Skew stretched(double lower, double upper) {
    return new Skew(jump, shortening, lower * lowerStretch, upper * upperStretch);
  }

  /** How far the interval reaches below the estimate. */
  public double below(double error, double critical) {
    return lowerStretch * reach(jump < 0, error, critical);
  }

  /** How far the interval reaches above the estimate. */
  public double above(double error, double critical) {
    return upperStretch * reach(jump > 0, error, critical);
  }

  /**
   * The squared statistic for an estimate that exceeds its hypothetical value by {@code excess}.
   */
  public double squaredStatistic(double excess, double error) {
    double ratio = excess / error / (excess > 0 ? lowerStretch : upperStretch);
    return excess * jump < 0
        ? ratio * ratio / (1 - ratio * jump / error)
        : ratio * ratio * (1 + shortening) * (1 + shortening);
  }

  private double reach(boolean longSide, double error, double critical) {
    if (!longSide) {
      return critical * error / (1 + shortening);
    }
    double shift = critical * critical * Math.abs(jump) / 2;
    return shift + Math.hypot(shift, critical * error);
  }
}
