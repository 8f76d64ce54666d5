package org.extremereg.core.fartail.years;

import java.util.function.DoubleBinaryOperator;

/**
 * Claims that are independent events. Their sizes move together, and those beyond the threshold may
 * become more or less usual among them.
 *
 * @param sizes the size that a share of the claims lies beyond, after a move on the linked scale
 * @param beyond the share that lies beyond the threshold over the whole record
 * @param count of all claims in a year
 * @param large by which that share is multiplied
 */
public record ClaimLaw(
    DoubleBinaryOperator sizes, double beyond, LogLinear size, LogLinear count, LogLinear large)
    implements EventLaw {
  /** A trend leaves some claims below the threshold. */
  private static final double MOST_LARGE = 0.99;

  /** Rarer than this, an event counts as impossible. */
  private static final double RAREST = 1e-30;

  private static final int BISECTIONS = 60;

  public double all(double time) {
    return Math.exp(count.at(time));
  }

  /** The yearly rate of the claims that, over the whole record, are this share of all. */
  public double rateOf(double share, double time) {
    double now = large(time);
    return all(time)
        * (share <= beyond
            ? share * now / beyond
            : now + (share - beyond) * (1 - now) / (1 - beyond));
  }

  @Override
  public double level(double rate, double time) {
    double now = large(time);
    double share = Math.min(1, rate / all(time));
    return sizes.applyAsDouble(
        share <= now ? share * beyond / now : beyond + (share - now) * (1 - beyond) / (1 - now),
        size.at(time));
  }

  @Override
  public double rate(double value, double time) {
    double low = Math.log(RAREST);
    double high = count.at(time);
    if (!(level(RAREST, time) > value)) {
      return 0;
    }
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = (low + high) / 2;
      if (level(Math.exp(middle), time) > value) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.exp(low);
  }

  public YearlyClaims in(double time) {
    return YearlyClaims.of(rate -> level(rate, time), all(time));
  }

  public ClaimLaw withSizes(DoubleBinaryOperator sizes) {
    return new ClaimLaw(sizes, beyond, size, count, large);
  }

  public ClaimLaw withSize(LogLinear size) {
    return new ClaimLaw(sizes, beyond, size, count, large);
  }

  public ClaimLaw withCount(LogLinear count) {
    return new ClaimLaw(sizes, beyond, size, count, large);
  }

  public ClaimLaw withLarge(LogLinear large) {
    return new ClaimLaw(sizes, beyond, size, count, large);
  }

  private double large(double time) {
    return Math.min(MOST_LARGE, beyond * Math.exp(large.at(time)));
  }
}
