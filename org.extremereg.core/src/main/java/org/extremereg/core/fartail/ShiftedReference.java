package org.extremereg.core.fartail;

import org.extremereg.core.design.Design;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.inference.Skew;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Interval;
import org.extremereg.core.predict.Output;

/**
 * Gives the intercept the interval that the equation predicts: as wide as a symmetric one, and
 * moved by {@code intervalShift} in the design's units. The slopes' intervals stay symmetric.
 */
record ShiftedReference(Reference symmetric, double intervalShift, double critical)
    implements Reference {
  /**
   * The equation whose mean row has this linked {@code value}, given the covariance of the rest.
   */
  static LinearFit fit(
      Output output,
      Design design,
      double[] coefficients,
      double[][] ofSlopes,
      Interval value,
      Reference reference,
      double confidence) {
    double critical = reference.criticalValue(confidence);
    double error = (value.upper() - value.lower()) / (2 * critical);
    if (!Double.isFinite(error)) {
      return LinearFit.of(output.measure(), output.level(), design, coefficients);
    }
    double[][] covariance = Matrices.scaled(ofSlopes, 1);
    covariance[0][0] += error * error;
    double intervalShift = (value.upper() + value.lower()) / 2 - value.estimate();
    Estimate estimate =
        new Estimate(
            coefficients, covariance, new ShiftedReference(reference, intervalShift, critical));
    return LinearFit.of(output.measure(), output.level(), design, estimate, confidence)
        .withIntervalShift(intervalShift * design.targetUnits().scale());
  }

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
