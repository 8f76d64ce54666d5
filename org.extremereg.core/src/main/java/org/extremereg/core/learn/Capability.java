package org.extremereg.core.learn;

/**
 * Something that only some learners can do. A door offers a setting only where it can be obeyed.
 */
public enum Capability {
  /** Logarithms, squares, splines, interactions and baselines; a focus, and filled cells. */
  TERMS,
  /** Counts too. */
  WEIGHTS_AND_CLUSTERS,
  LOG_TARGET,
  /** It may pool rare categories, choose baselines, and take dates as features. */
  AUTOMATIC_SHAPE,
  /** The scale and the curves that best predict the quantiles of independent rows suit it. */
  SHAPE_SEARCH,
  /** Its measures can be fitted with an L1 penalty. */
  PENALTY,
  RECALIBRATION,
  /** A cap or a floor is fitted as one. */
  BOUNDS,
  /** Rows whose target is known only to lie beyond the recorded value. */
  OPEN_CASES,
  /** Its intervals can allow for dependence that the data show. */
  DEPENDENCE,
  /** It counts events by the year, so each row takes its time along. */
  YEARS,
  /** Its features may act as factors without the user's asking for a log target. */
  OWN_LOG_SCALE
}
