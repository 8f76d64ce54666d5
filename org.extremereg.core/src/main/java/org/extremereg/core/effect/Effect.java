package org.extremereg.core.effect;

import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;

/**
 * An arm against the control, in one measure at one level. What is not known is NaN: the interval
 * if a tail has too few rows, and everything if it has none.
 *
 * @param effect the arm's value less the control's; for observed arms, the part of the raw
 *     difference that the features leave unexplained
 * @param band the effect with the bounds that hold for all levels, measures and arms at once
 * @param percent the effect in percent of the size of the control's value, such as −20; missing if
 *     that value may be zero
 * @param rawDifference that of the arms' rows as they stand, with the user's weights alone
 * @param explained the raw difference less the effect; NaN with an instrument
 * @param rowsNeeded in each arm of a trial that finds the effect to detect
 */
public record Effect(
    Measure measure,
    TailLevel level,
    double controlValue,
    double armValue,
    Interval effect,
    double standardError,
    double pValue,
    Interval band,
    Interval percent,
    double rawDifference,
    double explained,
    double rowsNeeded) {
  /** Whether its own interval leaves out zero. */
  public boolean significant() {
    return effect.lower() > 0 || effect.upper() < 0;
  }

  /** Whether the band leaves out zero here. */
  public boolean significantInBand() {
    return band.lower() > 0 || band.upper() < 0;
  }
}
