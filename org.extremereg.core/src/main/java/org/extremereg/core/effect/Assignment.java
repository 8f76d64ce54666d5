package org.extremereg.core.effect;

/** How the arms came about, which decides what a difference between them means. */
public enum Assignment {
  /** By lot: the difference is the effect on the population. */
  RANDOMISED,
  /** By choice or circumstance: the difference is a gap, after the features that are named. */
  OBSERVED,
  /** By an offer that not all followed: the difference is the effect on those who did. */
  INSTRUMENT
}
