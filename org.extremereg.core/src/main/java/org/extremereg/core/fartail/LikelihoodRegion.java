package org.extremereg.core.fartail;

import java.util.List;
import org.extremereg.core.pareto.GeneralizedPareto;
import org.extremereg.core.run.Execution;

/**
 * The edge of the scales and shapes that the excesses do not reject. The least and the greatest
 * value that a measure takes on it are that measure's profile-likelihood interval.
 */
record LikelihoodRegion(
    Excesses excesses, GeneralizedPareto best, double highest, double unitWeight) {
  /**
   * Between two of so many points, an interval loses at most 1 − cos(π/32), or 0.5%, of its reach.
   */
  private static final int RAYS = 32;

  private static final int MOST_STEPS = 30;

  /** In the root of the deviance, which is about 2 on the edge. */
  private static final double ACCURACY = 1e-3;

  /** The shape's information has no finite value at −½, so the rays are aimed as for this one. */
  private static final double LOWEST_REGULAR_SHAPE = -0.3;

  /** The laws whose deviance from the best is the square of {@code critical}. */
  static List<GeneralizedPareto> edge(
      PooledTail tail, double unitWeight, double critical, Execution execution) {
    double highest = tail.excesses().logLikelihood(tail.law());
    LikelihoodRegion region =
        new LikelihoodRegion(tail.excesses(), tail.law(), highest, unitWeight);
    return execution.map(RAYS, (ray, unused) -> region.along(2 * Math.PI * ray / RAYS, critical));
  }

  /** The root of the deviance is nearly proportional to the distance, which guides a bisection. */
  private GeneralizedPareto along(double angle, double critical) {
    double inside = 0;
    double outside = Double.POSITIVE_INFINITY;
    double distance = critical;
    for (int step = 0; step < MOST_STEPS; step++) {
      GeneralizedPareto law = at(angle, distance);
      double root =
          Math.sqrt(Math.max(0, 2 * (highest - excesses.logLikelihood(law)) / unitWeight));
      if (Math.abs(root - critical) < ACCURACY) {
        return law;
      }
      if (root < critical) {
        inside = distance;
      } else {
        outside = distance;
      }
      double guess = distance * Math.min(2, critical / root);
      boolean trusted =
          guess > inside && guess < outside && (step % 3 < 2 || Double.isInfinite(outside));
      distance = trusted ? guess : (inside + outside) / 2;
    }
    return at(angle, inside);
  }

  /** In standard errors of the shape ξ and of log σ(1 + ξ), which are uncorrelated. */
  private GeneralizedPareto at(double angle, double distance) {
    double regular = Math.max(best.shape(), LOWEST_REGULAR_SHAPE);
    double step = distance / Math.sqrt(excesses.worth());
    double shape = Math.max(-1, best.shape() + step * Math.cos(angle) * (1 + regular));
    double logScale =
        step * Math.sin(angle) * Math.sqrt(1 + 2 * regular)
            - (shape - best.shape()) / (1 + regular);
    return new GeneralizedPareto(best.scale() * Math.exp(logScale), shape);
  }
}
