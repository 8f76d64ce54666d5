package org.extremereg.core.fartail;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.extremereg.core.check.TopCoding;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Tail;
import org.extremereg.core.fartail.years.Timeline;
import org.extremereg.core.fartail.years.YearlyClaims;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.censored.OpenCases;
import org.extremereg.core.numeric.Bisection;

/**
 * How limits cut the claims, by the product-limit method with the limits for the events. Beyond the
 * threshold, a claim has the limits of all the claims that passed it.
 *
 * @param limits ascending
 * @param stopped the share of the claims that reach each limit which it stops
 */
record ClaimLimits(double[] limits, double[] stopped) {
  /** Empty if no claim has a limit. The {@code threshold} is in the target's units. */
  static Optional<ClaimLimits> of(
      Sample sample, Timeline line, FarTailOptions options, double threshold) {
    double[] own = OpenCases.limits(sample.table());
    double[] values = sample.target();
    if (own.length == 0) {
      return Optional.ofNullable(options.limit())
          .or(
              () ->
                  TopCoding.at(new NumberColumn(sample.spec().target(), values), Tail.UPPER)
                      .map(TopCoding::value))
          .map(limit -> new ClaimLimits(new double[] {limit}, new double[] {1}));
    }
    // A large claim is at risk up to its limit, and a small one up to its own value.
    IntPredicate current = current(line, line.timesOf(sample.table()), own);
    double[] reach = new double[own.length];
    Arrays.setAll(
        reach,
        row ->
            !current.test(row)
                ? Double.NEGATIVE_INFINITY
                : values[row] > threshold ? own[row] : values[row]);
    NavigableMap<Double, Integer> stops = new TreeMap<>();
    IntStream.range(0, own.length)
        .filter(row -> Double.isFinite(own[row]) && reach[row] >= own[row])
        .forEach(row -> stops.merge(own[row], 1, Integer::sum));
    Arrays.sort(reach);
    double[] limits = stops.keySet().stream().mapToDouble(limit -> limit).toArray();
    double[] stopped =
        stops.entrySet().stream()
            .mapToDouble(
                stop ->
                    (double) stop.getValue()
                        / (reach.length - Bisection.countBelow(reach, stop.getKey())))
            .toArray();
    return limits.length == 0 ? Optional.empty() : Optional.of(new ClaimLimits(limits, stopped));
  }

  /** The rows of the years whose usual limit is that of the latest. */
  private static IntPredicate current(Timeline line, double[] times, double[] limits) {
    double[] usual = line.years().quantiles(times, limits, 0.5);
    return row ->
        Double.isNaN(times[row])
            || usual[line.years().indexOf(times[row])] == usual[usual.length - 1];
  }

  YearlyClaims apply(YearlyClaims claims) {
    return claims.limited(limits, stopped);
  }
}
