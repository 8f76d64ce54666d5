package org.extremereg.core.extremile;

/** Why a point of a curve is missing, or has a value that is not to be trusted. */
enum Flaw {
  NONE(false, "", ""),
  OUTSIDE(true, "outside the data", "Choose points within the features' ranges."),
  GAP(true, "in a gap in the data", "No curve is drawn across a gap."),
  TOO_FEW_ROWS(true, "too few rows nearby", "Use a wider bandwidth or more rows."),
  NO_SLOPE(
      true, "the nearby rows share one value of the feature", "A slope needs a wider bandwidth."),
  TOO_FEW_TAIL_ROWS(
      true, "almost no tail rows nearby", "Use a wider bandwidth, a larger k or more rows."),
  ANCHOR_NOT_POSITIVE(
      true,
      "the anchor quantile is not positive",
      "The tail must run away from zero: above it for the upper tail, below it for the lower. Use a smaller k, or the Extremile Regression Learner."),
  INFINITE_MEAN(
      true,
      "the tail index is 1 or more",
      "So heavy a tail has no mean, and thus no extremile or expected shortfall. Use the quantile."),
  TOO_LARGE(true, "the estimate is too large to compute with", "Use a less extreme level."),
  THIN(
      false,
      "few rows nearby for this level",
      "The estimate falls short of the tail and its interval may be too narrow. Use a level nearer 0.5, a wider bandwidth, or the Extreme Tail Learner."),
  STEEP(
      false,
      "the trend across the window is large beside the scatter",
      "That biases the estimate. Use the local-linear estimate of the distribution, or a narrower bandwidth."),
  OVERSHOOT(
      false,
      "the estimate lies beyond every nearby row",
      "It rests on a line extended past its rows. Use a wider bandwidth."),
  THIN_TAIL(
      false,
      "few tail rows nearby",
      "The interval may be too narrow. Use a wider bandwidth, a larger k or more rows."),
  NEAR_INFINITE_MEAN(
      false,
      "the tail index is near 1",
      "The mean of the tail may be infinite, so the data hardly bound it. Prefer the quantile."),
  TIED(false, "the target does not vary there", "No interval can be given.");

  private final boolean missing;
  private final String cause;
  private final String advice;

  Flaw(boolean missing, String cause, String advice) {
    this.missing = missing;
    this.cause = cause;
    this.advice = advice;
  }

  /** Such as "Missing: outside the data"; empty for {@link #NONE}. */
  String reason() {
    return this == NONE ? "" : (missing ? "Missing: " : "Doubtful: ") + cause;
  }

  String advice() {
    return advice;
  }
}
