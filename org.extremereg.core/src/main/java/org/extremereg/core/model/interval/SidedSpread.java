package org.extremereg.core.model.interval;

/** The root mean square of a row's residuals below its centre, and above it. */
public record SidedSpread(double lower, double upper) {
  public static final SidedSpread UNIT = new SidedSpread(1, 1);

  /** From the three scores of {@link SpreadTrees}. */
  public static SidedSpread of(double size, double lower, double upper) {
    return new SidedSpread(Math.exp(size + lower / 2), Math.exp(size + upper / 2));
  }

  public double standardise(double residual) {
    return residual / (residual < 0 ? lower : upper);
  }

  double restore(double standardised) {
    return standardised * (standardised < 0 ? lower : upper);
  }

  /** With a further error of this size in the centre. */
  SidedSpread widened(double error) {
    return new SidedSpread(Math.hypot(lower, error), Math.hypot(upper, error));
  }
}
