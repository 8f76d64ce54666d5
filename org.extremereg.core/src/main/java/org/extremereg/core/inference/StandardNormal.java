package org.extremereg.core.inference;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** The standard normal distribution. */
public final class StandardNormal {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private StandardNormal() {}

  public static double density(double z) {
    return NORMAL.density(z);
  }

  public static double cdf(double z) {
    return NORMAL.cumulativeProbability(z);
  }

  public static double quantile(double probability) {
    return NORMAL.inverseCumulativeProbability(probability);
  }
}
