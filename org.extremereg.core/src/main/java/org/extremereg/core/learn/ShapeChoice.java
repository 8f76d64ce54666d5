package org.extremereg.core.learn;

/** Who decides the curves of a linear model. */
public enum ShapeChoice {
  /** The user: straight lines, but for the terms that are asked for. */
  LINEAR,
  /** Cross-validation chooses the target's scale, and a curve for each other numeric feature. */
  AUTO
}
