package org.extremereg.core.fartail.years;

import org.extremereg.core.pareto.ExtremeValueLaw;

/**
 * An extreme value law with its trend.
 *
 * @param law at the time {@code centre}
 * @param slope the change in a year
 */
public record DriftingLaw(ExtremeValueLaw law, Drift drift, double slope, double centre)
    implements EventLaw {
  public ExtremeValueLaw at(double time) {
    return drift.apply(law, slope * (time - centre));
  }

  @Override
  public double level(double rate, double time) {
    return at(time).level(rate);
  }

  @Override
  public double rate(double value, double time) {
    return at(time).rate(value);
  }
}
