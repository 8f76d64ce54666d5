package org.extremereg.core.extremile;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.extremereg.core.smoothing.TailWindow;

/**
 * Chooses the values of k, the number of rows treated as the tail, over which estimates are
 * averaged. As in Supplement C, they are the first run over which the tail index varies less than
 * over its neighbours and less than on average. The variation is pooled over probe points across
 * the features, so that one run serves the whole curve and no stable region is picked by eye.
 */
final class AnchorChoice {

  /** Steps of 6% give a stability chart some dozens of points, at any number of rows. */
  private static final double RATIO = 1.06;

  /**
   * Successive candidates in a run, whose largest k is thus about 1.8 times its smallest. The paper
   * finds the run by eye. Set by judgement; {@code ./bench far-tail} checks it.
   */
  private static final int RUN = 11;

  private static final double RUN_RATIO = Math.pow(RATIO, RUN - 1);

  /**
   * A typical window's tail holds at least this many rows, and at least the root of its size. Set
   * by judgement; {@code ./bench far-tail} checks it.
   */
  private static final double ENOUGH_TAIL_ROWS = 15;

  /**
   * A typical window's tail rows at the smallest k in the stability table: one more than a fit
   * needs.
   */
  private static final double FEWEST_TAIL_ROWS = 3;

  /** The shifted tail takes this many times n^(2/3) rows. {@code ./bench tail-laws} checks it. */
  private static final double SHIFTED_ROWS = 2;

  private final List<TailWindow> probes;
  private final int rows;
  private final double typicalRows;

  /** Takes windows that reach down to {@link #largest}. */
  AnchorChoice(List<TailWindow> probes, int rows) {
    this.probes = probes;
    this.rows = rows;
    typicalRows = Math.max(1, typicalRows(probes));
  }

  /** The largest k considered, n / log(n^0.9), as in Supplement D. */
  static int largest(int rows) {
    return Math.min(rows - 1, (int) (rows / (0.9 * Math.log(rows))));
  }

  /**
   * The shifted tail's k. It has a parameter more, and holds further in, so it takes more rows than
   * the power law's {@code run}. Only the rows beyond zero count, so that a mass of zeros stays
   * out.
   */
  int forShiftedTail(int[] run, long positiveRows) {
    double wanted = SHIFTED_ROWS * Math.pow((double) positiveRows, 2.0 / 3);
    return Math.max(run[run.length - 1], (int) Math.min(wanted, largest(rows)));
  }

  /** The median of the windows' effective rows. */
  static double typicalRows(List<TailWindow> probes) {
    return probes.stream()
        .mapToDouble(TailWindow::effectiveRows)
        .sorted()
        .toArray()[probes.size() / 2];
  }

  /** The values of k in the stability table, ascending and about 6% apart. */
  int[] candidates() {
    int largest = largest(rows);
    double smallest = Math.max(1, Math.min(FEWEST_TAIL_ROWS * rows / typicalRows, largest / 2.0));
    int steps = (int) (Math.log(largest / smallest) / Math.log(RATIO));
    return IntStream.rangeClosed(0, steps)
        .map(step -> (int) Math.round(largest / Math.pow(RATIO, steps - step)))
        .distinct()
        .toArray();
  }

  /** The stable run, beyond the level with {@code share} in its tail as far as the data allow. */
  int[] stableRun(double share) {
    int[] pool = usable();
    double enough = Math.max(ENOUGH_TAIL_ROWS, Math.sqrt(typicalRows));
    double wanted = rows * Math.max(share, enough / typicalRows);
    double smallest = Math.min(wanted, pool[pool.length - 1] / RUN_RATIO - 0.5);
    int[] eligible = Arrays.stream(pool).filter(k -> k >= smallest).toArray();
    if (eligible.length <= RUN) {
      return eligible;
    }
    int start = firstCalm(variation(eligible));
    return Arrays.copyOfRange(eligible, start, start + RUN);
  }

  /** No level further in than this many rows can be read from a tail. */
  int deepestUsable() {
    return Arrays.stream(usable()).max().orElseThrow();
  }

  private int[] usable() {
    int[] usable = Arrays.stream(candidates()).filter(this::fitsMostProbes).toArray();
    return usable.length > 0 ? usable : candidates();
  }

  private boolean fitsMostProbes(int k) {
    return 2 * probes.stream().filter(probe -> fit(probe, k).exists()).count() >= probes.size();
  }

  /** For each run, the standard deviation of the tail index over it, averaged over the probes. */
  private double[] variation(int[] eligible) {
    List<double[]> paths =
        probes.stream()
            .map(probe -> Arrays.stream(eligible).mapToDouble(k -> fit(probe, k).index()).toArray())
            .toList();
    return IntStream.rangeClosed(0, eligible.length - RUN)
        .mapToDouble(
            start ->
                paths.stream()
                    .mapToDouble(path -> new StandardDeviation().evaluate(path, start, RUN))
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.POSITIVE_INFINITY))
        .toArray();
  }

  /** The first run that is below the average, and that no run overlapping it by half betters. */
  private static int firstCalm(double[] variation) {
    double average = Arrays.stream(variation).filter(Double::isFinite).average().orElse(0);
    int reach = RUN / 2;
    for (int start = 0; start < variation.length; start++) {
      int end = Math.min(variation.length, start + reach + 1);
      double lowest = Arrays.stream(variation, Math.max(0, start - reach), end).min().orElseThrow();
      if (variation[start] == lowest && lowest <= average) {
        return start;
      }
    }
    return variation.length - 1;
  }

  private PowerLawTail fit(TailWindow probe, int k) {
    return PowerLawTail.fit(probe, (double) k / rows);
  }
}
