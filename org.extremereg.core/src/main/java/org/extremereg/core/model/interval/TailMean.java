package org.extremereg.core.model.interval;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.inference.Distortion;

/**
 * A weighted mean of a row's quantiles: an expected shortfall, or an extremile. The masses enter
 * exactly, and the stretches between them by the tanh-sinh rule (Takahasi and Mori 1974), which
 * copes with a quantile function that is infinite at its end.
 */
final class TailMean implements ToDoubleFunction<RowDistribution> {
  /** From 1e-18 to 1 − 3e-6: a tail of shape 0.8 has all but 0.03% of its mean in there. */
  private static final double[] STEPS =
      IntStream.range(-16, 11).mapToDouble(k -> 0.205 * k).toArray();

  private static final double[] NODES =
      Arrays.stream(STEPS).map(t -> 1 / (1 + Math.exp(-Math.PI * Math.sinh(t)))).toArray();
  private static final double[] WEIGHTS = weights();

  private final Tail side;
  private final DoubleUnaryOperator weightBeyond;
  private final DoubleUnaryOperator shareBeyond;
  private final double[] usualShares;

  /** The weight on the outermost share of the outcomes, and the inverse of that. */
  private TailMean(Tail side, DoubleUnaryOperator weightBeyond, DoubleUnaryOperator shareBeyond) {
    this.side = side;
    this.weightBeyond = weightBeyond;
    this.shareBeyond = shareBeyond;
    usualShares = Arrays.stream(NODES).map(shareBeyond).toArray();
  }

  static TailMean shortfall(TailLevel level) {
    double share = level.share();
    return new TailMean(level.tail(), p -> Math.min(1, p / share), w -> w * share);
  }

  static TailMean extremile(double level) {
    double r = Distortion.at(level).outcomes();
    return new TailMean(
        level < 0.5 ? Tail.LOWER : Tail.UPPER,
        p -> -Math.expm1(r * Math.log1p(-Math.min(1, p))),
        w -> -Math.expm1(Math.log1p(-w) / r));
  }

  @Override
  public double applyAsDouble(RowDistribution row) {
    // Measured from one of the values, so that equal values give exactly their value.
    double origin = row.quantile(side, usualShares[usualShares.length - 1]);
    double sum = 0;
    double done = 0;
    for (RowDistribution.Mass mass : row.masses(side)) {
      double start = weightBeyond.applyAsDouble(mass.beyond());
      double end = weightBeyond.applyAsDouble(mass.beyond() + mass.chance());
      sum += integral(row, done, start, origin) + (end - start) * (mass.value() - origin);
      done = end;
    }
    return origin + sum + integral(row, done, 1, origin);
  }

  private double integral(RowDistribution row, double from, double to, double origin) {
    double sum = 0;
    for (int k = 0; k < NODES.length && to > from; k++) {
      double share =
          to - from == 1
              ? usualShares[k]
              : shareBeyond.applyAsDouble(from + (to - from) * NODES[k]);
      sum += WEIGHTS[k] * (row.quantile(side, share) - origin);
    }
    return (to - from) * sum;
  }

  private static double[] weights() {
    double[] weights = new double[NODES.length];
    Arrays.setAll(weights, k -> Math.cosh(STEPS[k]) * NODES[k] * (1 - NODES[k]));
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }
}
