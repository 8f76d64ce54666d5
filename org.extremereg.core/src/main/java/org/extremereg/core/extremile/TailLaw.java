package org.extremereg.core.extremile;

/** The law by which a tail is extended beyond the data. */
public enum TailLaw {
  /** The power law, unless the tail's rows reject it. */
  AUTO,
  /** The paper's estimator, which takes the target's zero for the tail's own. */
  POWER,
  /** A power law about an origin of its own, or a lighter tail: the generalized Pareto law. */
  SHIFTED
}
