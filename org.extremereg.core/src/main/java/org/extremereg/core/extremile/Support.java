package org.extremereg.core.extremile;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.smoothing.SortedFeature;

/** Where along a feature a curve exists, and the knots from which it can be interpolated. */
final class Support {

  /**
   * A stretch without rows is a gap at any bandwidth if it exceeds both of these, which are
   * judgements of where a drawn curve would mislead.
   */
  private static final double WIDE_SHARE_OF_RANGE = 0.2;

  private static final double WIDE_STEPS = 20;

  /** A curve bends on the scale of its bandwidth, so lines between such knots follow it closely. */
  private static final double KNOTS_PER_BANDWIDTH = 16;

  /** As many as the default curve table has points. */
  private static final double FEWEST_KNOTS = 100;

  /**
   * Each knot costs a fit. Past this many they are spaced twice as widely; past the most, as
   * needed.
   */
  private static final int MANY_KNOTS = 400;

  private static final int MOST_KNOTS = 2_000;

  private final String name;
  private final SortedFeature axis;
  private final DoubleUnaryOperator bandwidthAt;
  private final double wide;

  Support(String name, SortedFeature axis, DoubleUnaryOperator bandwidthAt) {
    this.name = name;
    this.axis = axis;
    this.bandwidthAt = bandwidthAt;
    wide = Math.max(WIDE_SHARE_OF_RANGE * axis.range(), WIDE_STEPS * axis.leastBandwidth());
  }

  Flaw flawAt(double point) {
    if (point < axis.lowest() || point > axis.highest()) {
      return Flaw.OUTSIDE;
    }
    return isGap(axis.floor(point), axis.ceiling(point)) ? Flaw.GAP : Flaw.NONE;
  }

  /** The knots of a curve in this feature alone, among them the {@code shown} points. */
  Diagnosed<double[]> fineKnots(double[] shown) {
    double perBandwidth = KNOTS_PER_BANDWIDTH;
    double[] walk = walk(perBandwidth);
    while (walk.length > (perBandwidth == KNOTS_PER_BANDWIDTH ? MANY_KNOTS : MOST_KNOTS)) {
      perBandwidth /= 2;
      walk = walk(perBandwidth);
    }
    double[] values = axis.distinct().length <= FEWEST_KNOTS ? axis.distinct() : new double[0];
    double[] knots = union(walk, values, gapEnds(), shown);
    if (perBandwidth >= 2) {
      return Diagnosed.plain(knots);
    }
    Message coarse =
        Message.warning(
                "The bandwidth is tiny beside the range of %s, so predictions between the curve table's points are coarse.",
                Words.quote(name))
            .withRemedy("Use a wider bandwidth, or the logarithm of a skewed feature.");
    return new Diagnosed<>(knots, Diagnostics.NONE.with(coarse));
  }

  /** The knots along one of several features: the {@code shown} points and some quantiles. */
  double[] coarseKnots(double[] shown, int count) {
    double[] quantiles =
        axis.distinct().length <= count
            ? axis.distinct()
            : IntStream.range(0, count)
                .mapToDouble(i -> axis.quantile(i / (count - 1.0)))
                .toArray();
    double[] knots = union(quantiles, shown);
    // One missing knot between two others keeps predictions out of all the gaps between them.
    DoubleStream.Builder barriers = DoubleStream.builder();
    int next = 0;
    for (int left : gaps().toArray()) {
      double start = axis.distinct()[left];
      if (start >= knots[next]) {
        barriers.add(start).add(Math.nextUp(start)).add(axis.distinct()[left + 1]);
        while (knots[next] <= start) {
          next++;
        }
      }
    }
    return union(knots, barriers.build().toArray());
  }

  /** Neighbouring values have a gap between them if one lies outside the other's window. */
  private boolean isGap(double left, double right) {
    double distance = right - left;
    return distance > 0
        && (distance > wide
            || distance > bandwidthAt.applyAsDouble(left)
            || distance > bandwidthAt.applyAsDouble(right));
  }

  /** The position among the distinct values of each gap's lower end. */
  private IntStream gaps() {
    double[] values = axis.distinct();
    return IntStream.range(0, values.length - 1).filter(i -> isGap(values[i], values[i + 1]));
  }

  private double[] gapEnds() {
    int[] gaps = gaps().limit(MOST_KNOTS + 1L).toArray();
    if (gaps.length > MOST_KNOTS) {
      throw new InputException(
          Words.format(
              "The bandwidth leaves more than %,d gaps between the values of %s. Use a wider bandwidth, or the logarithm of a skewed feature.",
              MOST_KNOTS, Words.quote(name)));
    }
    double[] values = axis.distinct();
    DoubleStream.Builder ends = DoubleStream.builder();
    for (int i : gaps) {
      ends.add(values[i]).add(Math.nextUp(values[i]));
      ends.add(Math.nextDown(values[i + 1])).add(values[i + 1]);
    }
    return ends.build().toArray();
  }

  /** Steps along the feature, over the gaps, until the end or until there are too many knots. */
  private double[] walk(double perBandwidth) {
    DoubleStream.Builder knots = DoubleStream.builder();
    // Measured from the lowest value, so that a far origin does not accumulate rounding errors.
    double distance = 0;
    for (int count = 0; distance < axis.range() && count <= MOST_KNOTS; count++) {
      double point = axis.lowest() + distance;
      if (flawAt(point) == Flaw.GAP) {
        point = axis.ceiling(point);
        distance = point - axis.lowest();
      }
      knots.add(Math.min(point, axis.highest()));
      distance +=
          Math.min(bandwidthAt.applyAsDouble(point) / perBandwidth, axis.range() / FEWEST_KNOTS);
    }
    return knots.add(axis.highest()).build().toArray();
  }

  private static double[] union(double[]... parts) {
    return Arrays.stream(parts)
        .flatMapToDouble(Arrays::stream)
        .map(value -> value + 0.0)
        .sorted()
        .distinct()
        .toArray();
  }
}
