package org.extremereg.core.fartail;

import java.util.function.DoubleUnaryOperator;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.inference.Distortion;
import org.extremereg.core.learn.censored.SurvivalCurve;
import org.extremereg.core.pareto.GeneralizedPareto;

/**
 * A weighted mean of a {@link PooledTail}'s quantiles: the expected shortfall or the extremile. The
 * part inside the threshold is a sum over the rows, and the part beyond it an integral.
 */
final class TailAverage {
  /** Simpson's rule in the logarithm of the share errs by less than 1e-6 at about this step. */
  private static final double STEP = 0.1;

  /**
   * So far beyond the level, in that logarithm, the weight is even and the rest has a closed form.
   */
  private static final double REACH = 12;

  /** The relative change of the threshold's share from which a derivative is taken. */
  private static final double NUDGE = 1e-3;

  /**
   * The weight on the most extreme share p, and its derivative, which is zero from {@code end} on.
   */
  private record Weighting(DoubleUnaryOperator total, DoubleUnaryOperator density, double end) {}

  private final PooledTail tail;
  private final Weighting weighting;
  private final double levelShare;
  private final double body;
  private final double variance;

  private TailAverage(PooledTail tail, Weighting weighting, double levelShare) {
    this.tail = tail;
    this.weighting = weighting;
    this.levelShare = levelShare;
    SurvivalCurve ranking = tail.ranking();
    // Each row's influence, measured from that of a row at the threshold.
    double ofTailRow =
        (beyond(tail.law(), tail.share() * (1 - NUDGE)) - beyond(tail.law(), tail.share()))
            / (-NUDGE * tail.share());
    double mean = tail.share() * ofTailRow;
    double square = mean * ofTailRow;
    double influence = 0;
    int rank = ranking.size() - tail.excesses().rows().length - 1;
    double sum = size(rank);
    for (; rank > 0 && weighting.total().applyAsDouble(ranking.beyond(rank - 1)) < 1; rank--) {
      double mass = ranking.beyond(rank - 1) - ranking.beyond(rank);
      mean += mass * influence;
      square += mass * influence * influence;
      double gap = size(rank) - size(rank - 1);
      sum -= gap * (1 - weighting.total().applyAsDouble(ranking.beyond(rank - 1)));
      influence -= gap * weighting.density().applyAsDouble(ranking.beyond(rank - 1));
    }
    double rest = 1 - ranking.beyond(rank);
    body = sum;
    variance = square + rest * influence * influence - Math.pow(mean + rest * influence, 2);
  }

  static TailAverage shortfall(PooledTail tail, double share) {
    return new TailAverage(
        tail, new Weighting(p -> Math.min(1, p / share), p -> 1 / share, share), share);
  }

  static TailAverage extremile(PooledTail tail, TailLevel level) {
    Distortion distortion = Distortion.at(level.upperLevel());
    double r = distortion.outcomes();
    Weighting weighting =
        distortion.lower()
            ? new Weighting(p -> Math.pow(p, r), p -> r * Math.pow(p, r - 1), 1)
            : new Weighting(
                p -> -Math.expm1(r * Math.log1p(-p)), p -> r * Math.pow(1 - p, r - 1), 1);
    return new TailAverage(tail, weighting, level.share());
  }

  /** The mean size, were the tail's law the given one; infinite if that has no mean. */
  double size(GeneralizedPareto law) {
    return body + beyond(law, tail.share());
  }

  /** The variance of one row's influence through all but the tail's law. */
  double rowVariance() {
    return Math.max(0, variance);
  }

  private double size(int rank) {
    return tail.outcomes().scale().size(tail.ranking().value(rank));
  }

  /** The weighted sum of the amounts by which sizes pass the threshold's, if that share does. */
  private double beyond(GeneralizedPareto law, double share) {
    double top = Math.min(share, weighting.end());
    double span = REACH + Math.max(0, Math.log(top / levelShare));
    int steps = 2 * (int) Math.ceil(span / STEP / 2);
    double sum = 0;
    for (int k = 0; k <= steps; k++) {
      double p = top * Math.exp(-span * k / steps);
      int simpson = k == 0 || k == steps ? 1 : 2 + 2 * (k % 2);
      sum +=
          simpson * p * weighting.density().applyAsDouble(p) * gain(law.quantileBeyond(p / share));
    }
    double last = top * Math.exp(-span);
    double rest = gain(law.shortfallBeyond(last / share));
    return Double.isInfinite(rest)
        ? rest
        : sum * span / steps / 3 + weighting.total().applyAsDouble(last) * rest;
  }

  private double gain(double excess) {
    TailScale scale = tail.outcomes().scale();
    return scale.size(tail.threshold() + excess) - scale.size(tail.threshold());
  }
}
