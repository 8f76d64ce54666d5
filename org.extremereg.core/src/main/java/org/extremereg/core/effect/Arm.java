package org.extremereg.core.effect;

import java.util.List;

/**
 * One value of the treatment.
 *
 * @param rows those that the result rests on
 * @param effectiveRows the number of equally weighted rows that would be as precise
 * @param quantiles its distribution in the population, or among the compliers, by rising level
 */
public record Arm(String name, int rows, double effectiveRows, List<Quantile> quantiles) {
  /** A point of the distribution. */
  public record Quantile(double level, double value) {}

  public Arm {
    quantiles = List.copyOf(quantiles);
  }
}
