package org.extremereg.core.fartail.years;

import java.util.Arrays;
import java.util.function.IntPredicate;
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

  /** Claims that were so often a day apart would often share a day, and wet days never do. */
  private static final double CLOSE = 0.25;

  /** A list of the days above a threshold borders on its gaps with values below this quantile. */
  private static final double LOW_EDGES = 0.35;

  /**
   * Where a year usually has so many rows, an outer one with under a tenth of them holds strays.
   */
  private static final int BUSY_YEAR = 20;

  /** A maximum so many years from all others was noted for being large, or has a wrong date. */
  private static final int ISOLATED = 5;

  /** A river falls on most days, but rises on more than this share of them. */
  private static final double SORTED = 0.125;

  private static final int FEWEST_EXTREMES = 20;

  /** Where chance would put so many events into a year that has one, their absence is telling. */
  private static final double TELLING_REPEATS = 4;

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

  /** Whether nearly each has a year to itself, far more so than events that come by chance. */
  boolean isYearly() {
    ObservedYears years = ObservedYears.ofMaxima(times);
    double byChance =
        times.length + years.size() * Math.expm1(-(double) times.length / years.size());
    return times.length - years.total() <= byChance / TELLING_REPEATS
        && (byChance >= TELLING_REPEATS || step() < 1.5);
  }

  /** Without the rows at either end that lie outside the record, as a date of 1900 does. */
  TimedValues withoutStrays() {
    IntPredicate kept = isYearly() ? this::hasNeighbour : busy();
    int from = IntStream.range(0, times.length).filter(kept).min().orElse(0);
    int to = IntStream.range(0, times.length).filter(kept).max().orElse(times.length - 1);
    return new TimedValues(
        Arrays.copyOfRange(rows, from, to + 1),
        Arrays.copyOfRange(times, from, to + 1),
        Arrays.copyOfRange(values, from, to + 1));
  }

  private boolean hasNeighbour(int i) {
    return (i > 0 && times[i] - times[i - 1] <= ISOLATED)
        || (i + 1 < times.length && times[i + 1] - times[i] <= ISOLATED);
  }

  /**
   * The rows of the usual years, and of those that go on from them, as in a run-off or in January.
   */
  private IntPredicate busy() {
    double[] counts = ObservedYears.counts(times);
    double[] some = Arrays.stream(counts).filter(count -> count > 0).sorted().toArray();
    double usual = some[some.length / 2];
    double start = Math.floor(times[0]);
    boolean[] busy = new boolean[counts.length];
    for (int y = 0; y < counts.length; y++) {
      // A year that has only begun counts as a whole one would.
      double part = Math.min(1, times[times.length - 1] - start - y + 1 / ObservedYears.DAYS);
      busy[y] =
          usual < BUSY_YEAR
              || 10 * counts[y] >= usual
              || (y > 0 && busy[y - 1] && 10 * counts[y] >= Math.max(1, part * counts[y - 1]));
    }
    for (int y = counts.length - 2; y >= 0; y--) {
      double part = Math.min(1, start + y + 1 - times[0]);
      busy[y] |= busy[y + 1] && 10 * counts[y] >= Math.max(1, part * counts[y + 1]);
    }
    return i -> busy[(int) (Math.floor(times[i]) - start)];
  }

  /**
   * Whether they are readings: each has a time of its own, in a rhythm or with its extremes in
   * runs.
   */
  boolean isSeries() {
    double shortest = steps().filter(own -> own > 0).min().orElse(0);
    return steps().filter(own -> own == 0).count() <= EXTREME * times.length
        && (shareAt(step()) >= REGULAR || shareAt(shortest) >= CLOSE || hasRuns());
  }

  /** Whether an absent time was not observed, and not just too calm to be listed. */
  boolean isComplete() {
    return shareAt(step()) >= REGULAR && !isAboveThreshold();
  }

  /** Whether it lists only the days above a threshold, of which a calm year has none. */
  boolean isAboveThreshold() {
    double step = step();
    double[] edges =
        IntStream.range(1, times.length)
            .filter(i -> times[i] - times[i - 1] > (1 + SLACK) * step)
            .flatMap(i -> IntStream.of(i - 1, i))
            .mapToDouble(i -> values[i])
            .toArray();
    return edges.length >= FEWEST_EXTREMES
        && Largest.middle(edges, edges.length) < quantile(1 - LOW_EDGES);
  }

  private double shareAt(double step) {
    return step > 0
        ? steps().filter(own -> Math.abs(own - step) <= SLACK * step).count()
            / (double) times.length
        : 0;
  }

  /** A table that is merely sorted by its values has none. */
  boolean hasRuns() {
    int[] extremes = extremes();
    long following =
        IntStream.range(1, extremes.length).filter(k -> extremes[k] == extremes[k - 1] + 1).count();
    long rising = IntStream.range(1, values.length).filter(i -> values[i] > values[i - 1]).count();
    long falling = IntStream.range(1, values.length).filter(i -> values[i] < values[i - 1]).count();
    return extremes.length >= FEWEST_EXTREMES
        && following >= IN_RUNS * extremes.length
        && Math.min(rising, falling) > SORTED * (double) (rising + falling);
  }

  int[] extremes() {
    double threshold = quantile(EXTREME);
    return IntStream.range(0, values.length).filter(i -> values[i] > threshold).toArray();
  }

  private DoubleStream steps() {
    return IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]);
  }
}
