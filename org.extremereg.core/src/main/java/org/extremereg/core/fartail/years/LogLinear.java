package org.extremereg.core.fartail.years;

import java.util.List;
import org.extremereg.core.model.Interval;

/** The logarithm of a rate or a size as a line in time, whose two errors are independent. */
public record LogLinear(double level, double slope, double centre) {
  public static final LogLinear FLAT = new LogLinear(0, 0, 0);

  public double at(double time) {
    return level + slope * (time - centre);
  }

  public List<LogLinear> levelEdge(double reach) {
    return List.of(
        new LogLinear(level - reach, slope, centre), new LogLinear(level + reach, slope, centre));
  }

  public List<LogLinear> slopeEdge(double reach) {
    return List.of(
        new LogLinear(level, slope - reach, centre), new LogLinear(level, slope + reach, centre));
  }

  /** As a share, so 0.05 is 5% a year. */
  public Interval growth(double reach) {
    return new Interval(Math.expm1(slope), Math.expm1(slope - reach), Math.expm1(slope + reach));
  }
}
