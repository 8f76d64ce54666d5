package org.extremereg.core.fartail.years;

/** How often events pass each value, at any time. Values face upwards, and times are in years. */
public interface EventLaw {
  /** The value that events pass at this yearly rate. */
  double level(double rate, double time);

  /** The yearly rate at which events pass this value. */
  double rate(double value, double time);
}
