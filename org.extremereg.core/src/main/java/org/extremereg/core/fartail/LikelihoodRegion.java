package org.extremereg.core.fartail;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.extremereg.core.numeric.ProfileEdge;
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

  private GeneralizedPareto along(double angle, double critical) {
    DoubleUnaryOperator deviance =
        distance -> 2 * (highest - excesses.logLikelihood(at(angle, distance))) / unitWeight;
    return at(angle, ProfileEdge.distance(deviance, critical));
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
