package org.extremereg.core.penalty;

import java.util.stream.IntStream;

/**
 * A penalised quantile fit, in its design's standardised units.
 *
 * @param coefficients for every column, and exactly zero for those that the penalty leaves out
 * @param residuals exactly zero for the rows on the plane
 * @param loss the weighted mean of the pinball loss
 * @param penalisedLoss the same with the penalty, which is what was minimised
 * @param gap the duality gap: no coefficients have a penalised loss that is lower by more. It is
 *     about 1e-11 of that loss, unless columns with next to no penalty are all but collinear
 */
public record PenalisedSolution(
    double level,
    double lambda,
    double[] coefficients,
    double[] residuals,
    double loss,
    double penalisedLoss,
    double gap) {
  /** The columns beside the intercept whose coefficients are not zero. */
  public int[] selected() {
    return IntStream.range(1, coefficients.length).filter(j -> coefficients[j] != 0).toArray();
  }
}
