package org.extremereg.core.extremile;

import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.CurvePoint;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;

/** One measure at one level and point. What does not apply is NaN. */
record CurveValue(Interval value, double standardError, double bandwidth, Flaw flaw) {
  static CurveValue missing(double bandwidth, Flaw flaw) {
    return new CurveValue(Interval.MISSING, Double.NaN, bandwidth, flaw);
  }

  static CurveValue withoutInterval(double estimate, double bandwidth, Flaw flaw) {
    return new CurveValue(
        new Interval(estimate, Double.NaN, Double.NaN), Double.NaN, bandwidth, flaw);
  }

  /** As a row of the curve table. */
  CurvePoint at(Measure measure, TailLevel level, double[] point) {
    return new CurvePoint(
        measure, level, Mesh.boxed(point), value, standardError, bandwidth, flaw.reason());
  }

  /** The value of {@code shift + factor × y}. */
  CurveValue rescaled(double shift, double factor) {
    double one = shift + factor * value.lower();
    double other = shift + factor * value.upper();
    return new CurveValue(
        new Interval(shift + factor * value.estimate(), Math.min(one, other), Math.max(one, other)),
        Math.abs(factor) * standardError,
        bandwidth,
        flaw);
  }
}
