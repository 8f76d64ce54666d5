package org.extremereg.core.extremile;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.smoothing.TailWindow;

/**
 * A generalized Pareto tail above a window's anchor q, with the window's own scale σ and the shape
 * ξ that all windows share. A measure is q + σ(c(ξ)(α/p)^ξ − 1)/ξ, with the power law's factor c,
 * and so the power law is the case σ = ξq.
 */
record ShiftedTail(Excesses excesses, double scale, SharedShape shape) implements LocalTail {
  /** A scale needs two excesses, whose effective number the kernel makes a little smaller. */
  static final double FEWEST_TAIL_ROWS = 1.5;

  /** Below this shape the usual variances (Smith 1987) do not hold, and those here stand in. */
  private static final double LOWEST_REGULAR = -0.4;

  /** A step in standard errors, for a derivative. */
  private static final double STEP = 1e-3;

  static LocalTail fit(TailWindow window, SharedShape shape) {
    if (window.effectiveRows() > 0 && !Double.isNaN(shape.value())) {
      Excesses excesses = Excesses.of(window, shape.share());
      if (excesses.rows() >= FEWEST_TAIL_ROWS) {
        return new ShiftedTail(excesses, excesses.withShape(shape.value()).scale(), shape);
      }
    }
    return PowerLawTail.missing(Flaw.TOO_FEW_TAIL_ROWS);
  }

  @Override
  public CurveValue tailIndex(PointwiseIntervals intervals, double bandwidth) {
    return value(shape.value(), List.of(this::movedShape), intervals, bandwidth, Flaw.NONE);
  }

  /**
   * The errors of α, of σ(1 + ξ) and of ξ are independent, so each is moved to its own bound, and
   * the changes are added in squares on each side (Zou and Donner 2008).
   */
  @Override
  public CurveValue extrapolate(
      Measure measure,
      double beyond,
      IntervalFormula formula,
      PointwiseIntervals intervals,
      double bandwidth) {
    double index = shape.value();
    boolean mean = measure != Measure.QUANTILE;
    if (mean && index >= 1) {
      return CurveValue.missing(bandwidth, Flaw.INFINITE_MEAN);
    }
    double distance = Math.log(excesses.share() / beyond);
    double ofAnchor = 1 / Math.sqrt(excesses.rows());
    double ofScale = ofAnchor * Math.sqrt(1 + 2 * Math.max(index, LOWEST_REGULAR));
    double rise = rise(measure, index, distance);
    Flaw flaw =
        mean && movedShape(intervals.normal()) >= 1
            ? Flaw.NEAR_INFINITE_MEAN
            : excesses.rows() < PowerLawTail.FEW_TAIL_ROWS ? Flaw.THIN_TAIL : Flaw.NONE;
    List<DoubleUnaryOperator> moved =
        List.of(
            z -> rise(measure, index, distance + z * ofAnchor),
            z -> rise * Math.exp(z * ofScale),
            z -> rise(measure, movedShape(z), distance) * (1 + index) / (1 + movedShape(z)));
    CurveValue value = value(rise, moved, intervals, bandwidth, flaw);
    return Double.isFinite(scale * rise)
        ? value.rescaled(excesses.anchor(), scale)
        : CurveValue.missing(bandwidth, Flaw.TOO_LARGE);
  }

  /** The shape z standard errors away; log(1 + ξ) has the variance 1/k. */
  private double movedShape(double z) {
    return (1 + shape.value()) * Math.exp(z / Math.sqrt(shape.rows())) - 1;
  }

  /** From the anchor to the measure, in scales. */
  private static double rise(Measure measure, double index, double distance) {
    return measure != Measure.QUANTILE && index >= 1
        ? Double.POSITIVE_INFINITY
        : Math.expm1(index * distance + PowerLawTail.logFactor(measure, index)) / index;
  }

  /**
   * Each of {@code moved} is the estimate with one source of error at z standard errors. A mean
   * that may be infinite has no upper bound.
   */
  private static CurveValue value(
      double estimate,
      List<DoubleUnaryOperator> moved,
      PointwiseIntervals intervals,
      double bandwidth,
      Flaw flaw) {
    double error = 0;
    double below = 0;
    double above = 0;
    for (DoubleUnaryOperator source : moved) {
      double one = source.applyAsDouble(-intervals.normal()) - estimate;
      double other = source.applyAsDouble(intervals.normal()) - estimate;
      below = Math.hypot(below, Math.min(0, Math.min(one, other)));
      above = Math.hypot(above, Math.max(0, Math.max(one, other)));
      error = Math.hypot(error, (estimate - source.applyAsDouble(-STEP)) / STEP);
    }
    double upper = Double.isFinite(above) ? estimate + above : Double.NaN;
    return new CurveValue(new Interval(estimate, estimate - below, upper), error, bandwidth, flaw);
  }
}
