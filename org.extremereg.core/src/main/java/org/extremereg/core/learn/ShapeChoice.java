package org.extremereg.core.learn;

/** Who decides the terms of a linear model. */
public enum ShapeChoice {
  /** The user: the textbook fit of straight lines, but for the terms that are asked for. */
  LINEAR,
  /**
   * Rare categories are pooled and dates are used. Held-out loss chooses the target's scale, the
   * curves and the penalty of a learner that has them.
   */
  AUTO
}
