package org.extremereg.core.boost;

/** A loss, as a function of a score on its link's scale. */
public enum Objective {
  /** The score is the mean. */
  SQUARED,
  /** The score is the logarithm of the mean of a positive response. */
  GAMMA,
  /** The score is the log-odds that the response is 1 rather than 0. */
  LOGISTIC;

  /** A response this many times its mean counts as no more, so that no single row decides. */
  private static final double LARGEST_RATIO = 8;

  /** The score of this mean. */
  double link(double mean) {
    return switch (this) {
      case SQUARED -> mean;
      case GAMMA -> Math.log(mean);
      case LOGISTIC -> Math.log(Math.max(mean, 1e-9) / Math.max(1 - mean, 1e-9));
    };
  }

  /** The mean of this score. */
  public double mean(double score) {
    return switch (this) {
      case SQUARED -> score;
      case GAMMA -> Math.exp(score);
      case LOGISTIC -> 1 / (1 + Math.exp(-score));
    };
  }

  /** Minus the loss's derivative. */
  double gradient(double response, double mean) {
    return this == GAMMA ? Math.min(response / mean, LARGEST_RATIO) - 1 : response - mean;
  }

  /** Its expected second derivative, as in Fisher scoring. */
  double curvature(double mean) {
    return this == LOGISTIC ? mean * (1 - mean) : 1;
  }

  double loss(double response, double score) {
    return switch (this) {
      case SQUARED -> (response - score) * (response - score) / 2;
      case GAMMA -> {
        double ratio = response * Math.exp(-score);
        yield score
            + (ratio > LARGEST_RATIO
                ? LARGEST_RATIO * (1 + Math.log(ratio / LARGEST_RATIO))
                : ratio);
      }
      case LOGISTIC ->
          Math.log1p(Math.exp(-Math.abs(score))) + Math.max(score, 0) - response * score;
    };
  }
}
