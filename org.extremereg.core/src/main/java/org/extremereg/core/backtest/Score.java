package org.extremereg.core.backtest;

import org.extremereg.core.model.Interval;
import org.extremereg.core.run.Words;

/**
 * One forecast's place among those of the same rows. What does not apply is NaN.
 *
 * @param rank 1 for the best; equal losses share a rank
 * @param exceedanceRate with its confidence interval
 * @param tied the share of the rows that equal the forecast, or 0 if they are too few to matter
 * @param skill the share of the featureless quantile's pinball loss that it saves
 * @param loss the mean of the loss that ranks the forecasts
 * @param behind by how much that exceeds the best forecast's, with an interval
 * @param pValue the model confidence set's: small if it is worse than another by more than chance
 * @param pairPValue Diebold and Mariano's against the best, which ignores how many were compared
 */
public record Score(
    Forecast forecast,
    int rank,
    Interval exceedanceRate,
    double tied,
    double pinball,
    double fz0,
    double skill,
    double loss,
    Interval behind,
    double pValue,
    double pairPValue,
    String verdict) {
  /** Whether it is worse than another forecast by more than chance. */
  public boolean beaten(double confidence) {
    return pValue < 1 - confidence;
  }

  /** A skill in words, such as "is 12.0% below that of one fixed quantile for all rows". */
  public static String againstFixed(double skill, String kind) {
    String size = Words.format("%.1f%%", 100 * Math.abs(skill));
    return Words.format(
        "is %s that of one fixed %s for all rows",
        size.equals("0.0%") ? "the same as" : size + (skill < 0 ? " above" : " below"), kind);
  }
}
