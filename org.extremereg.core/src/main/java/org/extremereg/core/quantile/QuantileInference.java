package org.extremereg.core.quantile;

/** How a quantile regression's standard errors are found. Each kind has a cluster-robust form. */
public enum QuantileInference {
  /** The bootstrap, or on a large table a sandwich; both hold when the line is not the truth. */
  AUTO,
  /** One error density for all rows: right only if the spread does not depend on the features. */
  IID,
  /** A density for each row, from the fits at two nearby levels (Hendricks and Koenker 1992). */
  NID,
  /** A kernel estimate of each row's density (Powell 1991). */
  KERNEL,
  /** Refits on rows, or clusters, drawn with replacement. */
  BOOTSTRAP,
  NONE;

  /** Whether it is one of the textbook's kinds. */
  boolean isNamed() {
    return this != AUTO && this != NONE;
  }
}
