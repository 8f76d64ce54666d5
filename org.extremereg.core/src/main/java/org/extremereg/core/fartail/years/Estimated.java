package org.extremereg.core.fartail.years;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.extremereg.core.model.Interval;

/**
 * Something fitted, with the versions of it that the data do not reject. A figure's interval is its
 * range over each source of error; the sources add in squares, as factors where the sign allows.
 *
 * @param sources each holds the versions at the edge of one independent error
 */
public record Estimated<T>(T best, List<List<T>> sources) {
  public <U> Estimated<U> map(Function<T, U> change) {
    return new Estimated<>(
        change.apply(best),
        sources.stream().map(edge -> edge.stream().map(change).toList()).toList());
  }

  /** A bound that is infinite is not known. */
  public Interval of(ToDoubleFunction<T> figure) {
    double estimate = figure.applyAsDouble(best);
    if (!Double.isFinite(estimate)) {
      return Interval.MISSING;
    }
    double[] lows = new double[sources.size()];
    double[] highs = new double[lows.length];
    for (int k = 0; k < lows.length; k++) {
      DoubleSummaryStatistics range =
          sources.get(k).stream().mapToDouble(figure).summaryStatistics();
      lows[k] = Math.min(estimate, range.getMin());
      highs[k] = Math.max(estimate, range.getMax());
    }
    return new Interval(estimate, bound(estimate, lows, -1), bound(estimate, highs, 1));
  }

  private static double bound(double estimate, double[] ends, int side) {
    boolean factors = Arrays.stream(ends).allMatch(end -> end / estimate >= 0) && estimate != 0;
    double reach =
        Arrays.stream(ends)
            .map(end -> factors ? Math.log(end / estimate) : end - estimate)
            .reduce(0, Math::hypot);
    double bound =
        factors
            ? estimate * Math.exp(side * Math.signum(estimate) * reach)
            : estimate + side * reach;
    return ends.length > 0 && Double.isFinite(bound) ? bound : Double.NaN;
  }
}
