package org.extremereg.core.pareto;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The law of the excess X over a high threshold: P(X &gt; x) = (1 + ξx/σ)^(−1/ξ), with the scale σ
 * and the shape ξ. A positive shape is a power tail, 0 the exponential, and a negative one has an
 * end.
 */
public record GeneralizedPareto(double scale, double shape) {
  /** As the other {@code fit}, with equal weights and nothing censored. */
  public static Optional<GeneralizedPareto> fit(double[] excesses) {
    return fit(excesses, null, null);
  }

  /**
   * The maximum likelihood fit among shapes of at least −1, below which the likelihood has no
   * bound. Empty if there is no maximum, as when every excess is zero or censored.
   *
   * @param excesses none negative
   * @param weights null for equal ones; a row of weight 0 is ignored
   * @param censored where the true excess is only known to be at least the one given; null if none
   */
  public static Optional<GeneralizedPareto> fit(
      double[] excesses, double @Nullable [] weights, boolean @Nullable [] censored) {
    return fit(excesses, weights, censored, null);
  }

  /** The same, where each excess was seen only because it passed its entry, which may be 0. */
  public static Optional<GeneralizedPareto> fit(
      double[] excesses,
      double @Nullable [] weights,
      boolean @Nullable [] censored,
      double @Nullable [] entries) {
    return new ParetoLikelihood(excesses, weights, censored, entries).maximum();
  }

  /** P(X &gt; excess). */
  public double survival(double excess) {
    double z = Math.max(excess, 0) / scale;
    if (shape == 0) {
      return Math.exp(-z);
    }
    return shape * z <= -1 ? 0 : Math.exp(-Math.log1p(shape * z) / shape);
  }

  /**
   * The excess that the given share of all excesses lies beyond. For a quantile of the whole data,
   * that is its tail's share over the threshold's; add the threshold to the result.
   */
  public double quantileBeyond(double share) {
    double log = -Math.log(share);
    return scale * (shape == 0 ? log : Math.expm1(shape * log) / shape);
  }

  /** The mean of the excesses beyond {@link #quantileBeyond}; infinite from a shape of 1. */
  public double shortfallBeyond(double share) {
    return shape >= 1 ? Double.POSITIVE_INFINITY : (quantileBeyond(share) + scale) / (1 - shape);
  }

  /** The log-likelihood of excesses, given as to {@link #fit}; −∞ if one is impossible. */
  public double logLikelihood(
      double[] excesses, double @Nullable [] weights, boolean @Nullable [] censored) {
    double logScale = Math.log(scale);
    double sum = 0;
    for (int i = 0; i < excesses.length; i++) {
      double weight = weights == null ? 1 : weights[i];
      if (weight > 0) {
        double z = excesses[i] / scale;
        if (shape * z < -1) {
          return Double.NEGATIVE_INFINITY;
        }
        double hazard = shape == 0 ? z : Math.log1p(shape * z) / shape;
        boolean seen = censored == null || !censored[i];
        sum -= weight * (seen ? logScale + (shape == -1 ? 0 : (1 + shape) * hazard) : hazard);
      }
    }
    return sum;
  }
}
