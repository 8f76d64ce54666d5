package org.extremereg.core.inference;

import org.apache.commons.statistics.distribution.FDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** Student's t for one coefficient, F for several. */
record StudentReference(double degreesOfFreedom) implements Reference {
  /** Student's t has no variance with this many degrees of freedom. */
  static final double FEWEST_DEGREES = 2;

  /** For a variance with a further source of noise, given as one over its degrees of freedom. */
  static Reference combining(double degrees, double noise) {
    return new StudentReference(
        Math.min(degrees, Math.max(FEWEST_DEGREES, degrees / (1 + degrees * noise))));
  }

  @Override
  public double criticalValue(double confidence) {
    return TDistribution.of(degreesOfFreedom).inverseSurvivalProbability((1 - confidence) / 2);
  }

  @Override
  public double pValue(double wald, int restrictions) {
    return FDistribution.of(restrictions, degreesOfFreedom)
        .survivalProbability(wald / restrictions);
  }
}
