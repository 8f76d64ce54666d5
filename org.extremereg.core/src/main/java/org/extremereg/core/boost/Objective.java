package org.extremereg.core.boost;

/** A loss, as a function of a score on its link's scale. */
public enum Objective {
  /** The score is the mean. */
  SQUARED,

  /** The score is the mean of a response whose far residuals count as nearer (Huber 1964). */
  HUBER,

  /** The score is the logarithm of the mean of a positive response. */
  GAMMA,

  /** The score is the log-odds that the response is 1 rather than 0. */
  LOGISTIC;

  /** A response this many times its mean counts as no more, so that no single row decides. */
  private static final double LARGEST_RATIO = 8;

  /** The score of this mean. */
  double link(double mean) {
    return switch (this) {
      case SQUARED, HUBER -> mean;
      case GAMMA -> Math.log(mean);
      case LOGISTIC -> Math.log(Math.max(mean, 1e-9) / Math.max(1 - mean, 1e-9));
    };
  }

  /** The mean of this score. */
  public double mean(double score) {
    return switch (this) {
      case SQUARED, HUBER -> score;
      case GAMMA -> Math.exp(score);
      case LOGISTIC -> 1 / (1 + Math.exp(-score));
    };
  }

  /** Minus the loss's derivative; {@code reach} is where Huber's turns straight. */
  double gradient(double response, double mean, double reach) {
    return switch (this) {
      case SQUARED, LOGISTIC -> response - mean;
      case HUBER -> {
        double residual = response - mean;
        yield residual > reach ? reach : residual < -reach ? -reach : residual;
      }
      case GAMMA -> response > LARGEST_RATIO * mean ? LARGEST_RATIO - 1 : response / mean - 1;
    };
  }

  /** Its expected second derivative, as in Fisher scoring. */
  double curvature(double mean) {
    return this == LOGISTIC ? mean * (1 - mean) : 1;
  }

  double loss(double response, double score, double reach) {
    return switch (this) {
      case SQUARED, HUBER -> {
        double slope = gradient(response, score, reach);
        yield slope * (response - score - slope / 2);
      }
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
