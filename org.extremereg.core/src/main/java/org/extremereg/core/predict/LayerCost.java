package org.extremereg.core.predict;

import org.extremereg.core.data.Layer;
import org.extremereg.core.data.Tail;

/**
 * A row's expected cost of a layer: the integral of its chance of passing each value in the layer.
 * The steps grow geometrically from {@code unit}, so that a layer may be far wider than the losses.
 */
record LayerCost(RowLaw law, Layer layer, double unit) {
  /** Of each piece, as a share of the least that the layer can cost. */
  private static final double ACCURACY = 2e-5;

  /** A mass is a jump, which so many halvings place well enough. */
  private static final int MOST_HALVINGS = 30;

  /** NaN if the law gives no chance somewhere in the layer. */
  static double of(RowLaw law, Layer layer) {
    double first = law.beyond(Tail.UPPER, layer.from());
    if (!(first > 0)) {
      return first;
    }
    double unit = layer.to() - layer.from();
    while (law.beyond(Tail.UPPER, layer.from() + unit) < first / 2) {
      unit /= 4;
    }
    return new LayerCost(law, layer, unit).integral(ACCURACY * unit * first / 2);
  }

  private double integral(double tolerance) {
    double end = Math.log(layer.to() - layer.from() + unit) - Math.log(unit);
    int pieces = (int) Math.ceil(end);
    double step = end / pieces;
    double sum = 0;
    for (int k = 0; k < pieces; k++) {
      double[] heights = {height(k * step), height((k + 0.5) * step), height((k + 1) * step)};
      sum += simpson(k * step, step, heights, tolerance, MOST_HALVINGS);
    }
    return Math.min(sum, layer.to() - layer.from());
  }

  /** Adaptive Simpson's rule, from the heights at a piece's start, middle and end. */
  private double simpson(double from, double width, double[] at, double tolerance, int halvings) {
    double[] left = {at[0], height(from + width / 4), at[1]};
    double[] right = {at[1], height(from + 3 * width / 4), at[2]};
    double fine = (mean(left) + mean(right)) * width / 2;
    if (halvings == 0 || !(Math.abs(fine - mean(at) * width) > tolerance)) {
      return fine;
    }
    return simpson(from, width / 2, left, tolerance, halvings - 1)
        + simpson(from + width / 2, width / 2, right, tolerance, halvings - 1);
  }

  private static double mean(double[] heights) {
    return (heights[0] + 4 * heights[1] + heights[2]) / 6;
  }

  private double height(double place) {
    double into = Math.min(unit * Math.expm1(place), layer.to() - layer.from());
    return law.beyond(Tail.UPPER, layer.from() + into) * (into + unit);
  }
}
