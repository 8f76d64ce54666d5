package org.extremereg.core.shortfall;

import static org.extremereg.core.shortfall.ShortfallInference.AUTO;
import static org.extremereg.core.shortfall.ShortfallInference.BOOTSTRAP;
import static org.extremereg.core.shortfall.ShortfallInference.IID;
import static org.extremereg.core.shortfall.ShortfallInference.NID;
import static org.extremereg.core.shortfall.ShortfallInference.NONE;
import static org.extremereg.core.shortfall.ShortfallInference.SANDWICH;

import java.util.List;

/** The estimators, with all that a dialog, a help text or a refusal says about each. */
public enum ShortfallEstimator {
  TWO_STEP("Two-step", "The usual choice: fast, and sound for any number of features."),
  WEIGHTED_TWO_STEP(
      "Weighted two-step",
      "More precise than two-step in large samples whose spread changes strongly with the features."),
  HUBER(
      "Huber",
      "For heavy tails: it caps the pull of the few most extreme rows, at the price of a somewhat milder shortfall."),
  EXCEEDANCE(
      "Exceedance",
      "The easiest to explain, as least squares on the rows beyond the quantile; it needs many such rows."),
  FZ_TWO_STEP(
      "FZ two-step",
      "Minimises the Fissler-Ziegel loss, by which shortfall forecasts are scored, given the usual quantile fit."),
  JOINT(
      "Joint",
      "Minimises the Fissler-Ziegel loss over both equations at once, for comparison with published joint fits."),
  QUANTILE_AVERAGE(
      "Quantile average",
      "Averages quantile fits across the tail; choose it only if every one of those quantiles is linear."),
  IROCK(
      "i-Rock",
      "For many rows and few or discrete features: it adapts to unequal spread, but stops where the shortfall is far from linear."),
  WEIGHTED_IROCK(
      "Weighted i-Rock",
      "i-Rock with estimated optimal weights, which pay off when every bin holds many tail rows."),
  LINEARIZED(
      "Linearized",
      "A straight line through the shortfalls of i-Rock's bins, as a simple check on i-Rock.");

  private final String label;
  private final String advice;

  ShortfallEstimator(String label, String advice) {
    this.label = label;
    this.advice = advice;
  }

  /** Its name in a dialog. */
  public String label() {
    return label;
  }

  /** One sentence on when to choose it. */
  public String advice() {
    return advice;
  }

  /** The kinds of inference that are valid for it. */
  public List<ShortfallInference> inferences() {
    return switch (this) {
      case TWO_STEP, WEIGHTED_TWO_STEP, FZ_TWO_STEP, JOINT -> List.of(ShortfallInference.values());
      case HUBER -> List.of(AUTO, IID, NID, SANDWICH, BOOTSTRAP, NONE);
      case IROCK, WEIGHTED_IROCK, LINEARIZED -> List.of(AUTO, SANDWICH, BOOTSTRAP, NONE);
      case EXCEEDANCE, QUANTILE_AVERAGE -> List.of(AUTO, BOOTSTRAP, NONE);
    };
  }

  /** Whether the given inference may draw bootstrap replicates with this estimator. */
  public boolean bootstraps(ShortfallInference inference) {
    return inference == BOOTSTRAP || inference == AUTO;
  }

  /** Whether it is i-Rock or a relative, which work on bins of the features. */
  public boolean isBinned() {
    return this == IROCK || this == WEIGHTED_IROCK || this == LINEARIZED;
  }

  /** Whether the setting has any effect on it. */
  public boolean uses(ShortfallSetting setting) {
    boolean irock = this == IROCK || this == WEIGHTED_IROCK;
    return switch (setting) {
      case QUANTILE_MODEL -> this != JOINT && this != QUANTILE_AVERAGE;
      case SEPARATE_FEATURES -> this != QUANTILE_AVERAGE;
      case SPECIFICATION -> this == FZ_TWO_STEP || this == JOINT;
      case DELTA -> irock;
      case BINS -> isBinned();
      case GRID -> irock || this == QUANTILE_AVERAGE;
    };
  }
}
