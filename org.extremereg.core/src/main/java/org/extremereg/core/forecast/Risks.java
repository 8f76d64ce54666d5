package org.extremereg.core.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Forecast losses, by level and then by the number of periods known when each was made; NaN before
 * the first. The levels run from the farthest out inwards.
 */
public record Risks(double[][] quantiles, double[][] shortfalls) {
  static Risks empty(int levels, int periods) {
    Risks risks = new Risks(new double[levels][periods + 1], new double[levels][periods + 1]);
    Stream.of(risks.quantiles, risks.shortfalls)
        .flatMap(Stream::of)
        .forEach(row -> Arrays.fill(row, Double.NaN));
    return risks;
  }

  /** The forecast that follows the last loss. */
  public SampleTail.Risk last(int level) {
    int last = quantiles[level].length - 1;
    return new SampleTail.Risk(quantiles[level][last], shortfalls[level][last]);
  }

  /** Sets one period to a scale times a tail, so that no level lies inside a nearer one. */
  void set(int period, double scale, List<SampleTail.Risk> tail) {
    double quantile = Double.NEGATIVE_INFINITY;
    double shortfall = Double.NEGATIVE_INFINITY;
    for (int level = tail.size() - 1; level >= 0; level--) {
      quantile = Math.max(quantile, tail.get(level).quantile());
      shortfall = Math.max(quantile, Math.max(shortfall, tail.get(level).shortfall()));
      quantiles[level][period] = scale * quantile;
      shortfalls[level][period] = scale * shortfall;
    }
  }
}
