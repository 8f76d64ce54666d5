package org.extremereg.core.fartail.years;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Largest;

/**
 * Values that face upwards, in the order of their times.
 *
 * @param rows where each stands in its table
 */
public record TimedValues(int[] rows, double[] times, double[] values) {
  /** Trading days have a longer step in five, and a few more for holidays. */
  private static final double REGULAR = 0.7;

  /** A step may differ from the usual one by this part, as months do. */
  private static final double SLACK = 0.15;

  /** The share of the values that count as extreme in telling what the rows are. */
  private static final double EXTREME = 0.05;

  /** Extremes come in runs if so many follow another, which is six times what chance gives. */
  private static final double IN_RUNS = 0.3;

  private static final int FEWEST_EXTREMES = 20;

  /** A list of events that has one a year by chance has 0.63 of them in years of their own. */
  private static final double OWN_YEARS = 0.95;

  /** The rows that have both. */
  static TimedValues of(double[] times, double[] values) {
    int[] rows =
        Arrays.stream(Rows.ascending(times))
            .filter(row -> Double.isFinite(times[row] + values[row]))
            .toArray();
    return new TimedValues(rows, Matrices.select(times, rows), Matrices.select(values, rows));
  }

  /** The middle one of the distances from each time to the next. */
  public double step() {
    double[] steps = steps().toArray();
    return steps.length == 0 ? 0 : Largest.middle(steps, steps.length);
  }

  /** The value that this share of them lies beyond. */
  public double quantile(double share) {
    return Largest.atRank(
        values.clone(), Math.max(0, values.length - 1 - (int) (share * values.length)));
  }

  /** Whether nearly each has a year to itself, and most years have one. */
  boolean isYearly() {
    ObservedYears years = ObservedYears.ofMaxima(times);
    return years.total() >= OWN_YEARS * times.length && 2 * years.total() > years.size();
  }

  /** Whether they are readings: at even steps, or else with their extremes in runs. */
  boolean isSeries() {
    double step = step();
    long even = steps().filter(own -> Math.abs(own - step) <= SLACK * step).count();
    long repeats = steps().filter(own -> own == 0).count();
    return step > 0
        && (even >= REGULAR * times.length || (repeats <= EXTREME * times.length && hasRuns()));
  }

  /** A table that is merely sorted by its values has none. */
  boolean hasRuns() {
    int[] extremes = extremes();
    int[] following =
        IntStream.range(1, extremes.length)
            .filter(k -> extremes[k] == extremes[k - 1] + 1)
            .map(k -> extremes[k])
            .toArray();
    long rising = Arrays.stream(following).filter(i -> values[i] >= values[i - 1]).count();
    long falling = Arrays.stream(following).filter(i -> values[i] <= values[i - 1]).count();
    return extremes.length >= FEWEST_EXTREMES
        && following.length >= IN_RUNS * extremes.length
        && Math.max(rising, falling) < following.length;
  }

  int[] extremes() {
    double threshold = quantile(EXTREME);
    return IntStream.range(0, values.length).filter(i -> values[i] > threshold).toArray();
  }

  private DoubleStream steps() {
    return IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]);
  }
}
