package org.extremereg.core.model.interval;

import java.util.List;
import org.extremereg.core.data.Tail;
import org.extremereg.core.pareto.GeneralizedPareto;

/**
 * The distribution of the standardised residuals.
 *
 * @param tailShare the share of the rows in each Pareto tail
 * @param body their quantiles at evenly spaced levels, from that share to its complement
 */
public record ResidualLaw(double tailShare, List<Double> body, End lower, End upper) {
  /**
   * A tail. It is Pareto in the target's own units, where its mean is finite whatever the scale.
   *
   * @param reach how far a typical residual passes the body's end. The distance that this makes in
   *     a row's target is the unit of its {@code excess}
   */
  public record End(double reach, GeneralizedPareto excess) {}

  public ResidualLaw {
    body = List.copyOf(body);
    if (body.size() < 2 || !(tailShare > 0 && tailShare < 0.5)) {
      throw new IllegalArgumentException("A distribution of residuals has no body.");
    }
  }

  public End end(Tail side) {
    return side == Tail.UPPER ? upper : lower;
  }

  /** The residual that this share lies beyond, which must be within the body. */
  public double quantile(Tail side, double share) {
    int last = body.size() - 1;
    double position = Math.max(0, (share - tailShare) / (1 - 2 * tailShare) * last);
    int outer = Math.min(last - 1, (int) position);
    double from = knot(side, outer);
    return from + (position - outer) * (knot(side, outer + 1) - from);
  }

  /** The share that lies beyond a residual within the body. */
  double beyond(Tail side, double residual) {
    int outer = 0;
    int inner = body.size() - 1;
    while (inner - outer > 1) {
      int middle = (outer + inner) >>> 1;
      if (side.sign() * (knot(side, middle) - residual) > 0) {
        outer = middle;
      } else {
        inner = middle;
      }
    }
    double width = knot(side, outer) - knot(side, inner);
    double part = width == 0 ? 0 : (knot(side, outer) - residual) / width;
    return tailShare
        + (1 - 2 * tailShare) * (outer + Math.max(0, Math.min(1, part))) / (body.size() - 1);
  }

  private double knot(Tail side, int fromOutside) {
    return body.get(side == Tail.UPPER ? body.size() - 1 - fromOutside : fromOutside);
  }
}
