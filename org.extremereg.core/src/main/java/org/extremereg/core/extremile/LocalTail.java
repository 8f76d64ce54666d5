package org.extremereg.core.extremile;

import org.extremereg.core.model.Measure;

/** An upper tail fitted at one point of the features, and what it implies further out. */
interface LocalTail {
  CurveValue tailIndex(PointwiseIntervals intervals, double bandwidth);

  /** The measure at the level that has {@code beyond} of the distribution above it. */
  CurveValue extrapolate(
      Measure measure,
      double beyond,
      IntervalFormula formula,
      PointwiseIntervals intervals,
      double bandwidth);
}
