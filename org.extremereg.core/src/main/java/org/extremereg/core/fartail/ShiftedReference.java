package org.extremereg.core.fartail;

import org.extremereg.core.inference.Reference;
import org.extremereg.core.inference.Skew;

/**
 * Gives the intercept the interval that the equation predicts: as wide as a symmetric one, and
 * moved by {@code intervalShift} in the design's units. The slopes' intervals stay symmetric.
 */
record ShiftedReference(Reference symmetric, double intervalShift, double critical)
    implements Reference {
  @Override
  public double criticalValue(double confidence) {
    return symmetric.criticalValue(confidence);
  }

  @Override
  public double pValue(double wald, int restrictions) {
    return symmetric.pValue(wald, restrictions);
  }

  @Override
  public Skew skew(double[] contrast, double error) {
    double move = contrast[0] * intervalShift;
    double far = critical * error + Math.abs(move);
    double near = critical * error - Math.abs(move);
    if (move == 0 || !(near > 0)) {
      return Skew.NONE;
    }
    // Solves Skew's reach for the long side and for the short one.
    double jump = (far - Math.pow(critical * error, 2) / far) / (critical * critical);
    return new Skew(Math.copySign(jump, move), Math.abs(move) / near);
  }
}
