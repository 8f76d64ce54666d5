package org.extremereg.core.inference;

import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/** The large-sample reference: normal for one coefficient, χ² for several. */
final class NormalReference implements Reference {
  @Override
  public double criticalValue(double confidence) {
    return -StandardNormal.quantile((1 - confidence) / 2);
  }

  @Override
  public double pValue(double wald, int restrictions) {
    return ChiSquaredDistribution.of(restrictions).survivalProbability(wald);
  }
}
