package org.extremereg.core.model.interval;

import org.extremereg.core.design.Feature;

/**
 * How far a feature moves the centre from that at its stand-in: its median, pool or baseline.
 *
 * @param mean over the training rows
 * @param learnt whether so many of them had the stand-in that the trees know what it means
 */
public record FeatureEffect(double mean, double deviation, boolean learnt) {
  /** An even feature's range is so many of its standard deviations. */
  private static final double DEVIATIONS_PER_RANGE = Math.sqrt(12);

  private static final double MOST_RANGES = 3;

  /** For a missing cell or a new category. */
  public Guess unknown() {
    return learnt ? Guess.NONE : new Guess(mean, deviation);
  }

  /** Trees are level beyond the training range, where the effect may go on at its usual pace. */
  public Guess outside(Feature.Range range, double value) {
    double ranges =
        Math.max(range.low() - value, value - range.high()) / (range.high() - range.low());
    return new Guess(0, deviation * DEVIATIONS_PER_RANGE * Math.min(MOST_RANGES, ranges));
  }
}
