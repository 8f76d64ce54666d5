package org.extremereg.core.extremile;

import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Bounds;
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

  CurveValue within(Bounds bounds) {
    Interval held =
        new Interval(
            bounds.hold(value.estimate()), bounds.hold(value.lower()), bounds.hold(value.upper()));
    return new CurveValue(held, standardError, bandwidth, flaw);
  }

  /** The value of {@code shift + factor × y}. */
  CurveValue rescaled(double shift, double factor) {
    double one = shift + factor * value.lower();
    double other = shift + factor * value.upper();
    return new CurveValue(
        new Interval(
            shift + factor * value.estimate(), factor < 0 ? other : one, factor < 0 ? one : other),
        Math.abs(factor) * standardError,
        bandwidth,
        flaw);
  }
}
