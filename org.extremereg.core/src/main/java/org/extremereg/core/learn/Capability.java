package org.extremereg.core.learn;

/**
 * Something that only some learners can do. A door offers a setting only where it can be obeyed.
 */
public enum Capability {
  /** Logarithms, squares, splines, interactions and baselines. */
  TERMS,
  /** Counts too. */
  WEIGHTS_AND_CLUSTERS,
  LOG_TARGET,
  /** The shape that best predicts the quantiles of independent rows suits it. */
  AUTOMATIC_SHAPE,
  RECALIBRATION,
  /** Its features may act as factors without the user's asking for a log target. */
  OWN_LOG_SCALE,
  /** It was told where the target is cut off, so that many rows there need no warning. */
  CENSORING
}
