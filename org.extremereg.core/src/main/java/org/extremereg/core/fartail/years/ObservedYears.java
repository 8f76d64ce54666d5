package org.extremereg.core.fartail.years;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Largest;

/**
 * The years of a record, and how much of each was observed.
 *
 * @param start where each begins, from half a year before New Year to half a year after it
 * @param exposures in years, from the {@code first} on
 */
public record ObservedYears(int first, double start, double[] exposures) {
  static final int MONTHS = 12;
  static final double DAYS = 365.25;

  /** Where so many rows are usual, a year without any is no chance (e⁻¹⁰). */
  private static final double SURELY_SOME = 10;

  /** Until a record shows otherwise, the logarithm of its count moves by this much a year. */
  private static final double USUAL_STEP = 0.17;

  /** The usual steps by which an incomplete year must fall short of its neighbour. */
  private static final double BEYOND_CHANCE = 3;

  /** An end that would hold fewer claims may have been observed and empty. */
  private static final double FEW_CLAIMS = 5;

  /** With fewer, no year shows how many days a whole one has. */
  private static final int FEWEST_YEARS = 3;

  /** The few readings of a year with less cannot show its storms. */
  private static final double LEAST_OF_A_SERIES = 0.25;

  /** Leap days and holidays leave a whole year at least this part. */
  private static final double WHOLE = 0.98;

  /** Years begin in January, unless another season has less than this part of its extremes. */
  private static final double QUIETER = 1.0 / 3;

  /**
   * Each year that has a row, begun in the month that best keeps the {@code sorted} times apart.
   */
  static ObservedYears ofMaxima(double[] sorted) {
    return IntStream.range(0, MONTHS)
        .mapToObj(month -> spanning(sorted, start(month)))
        .map(years -> years.with(y -> Math.min(1, years.exposures[y])))
        .max(Comparator.comparingDouble(ObservedYears::total))
        .orElseThrow();
  }

  /**
   * A year counts by its days with a reading, each weighed by how often its month has extremes,
   * against those of a full year. Trading days and a gauge that runs only in summer thus give whole
   * years.
   */
  static ObservedYears ofSeries(TimedValues series) {
    double[] sorted = series.times();
    if (!series.isComplete() || sorted[sorted.length - 1] - sorted[0] < FEWEST_YEARS) {
      return series.isAboveThreshold() ? covered(sorted) : ofClaims(sorted);
    }
    double[] days =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || day(sorted[i]) > day(sorted[i - 1]))
            .mapToDouble(i -> sorted[i])
            .toArray();
    double[] extremes = byMonth(Matrices.select(sorted, series.extremes()));
    double[] readings = byMonth(sorted);
    ObservedYears years = spanning(days, quietest(extremes));
    double[] weights =
        years.sums(days, k -> (extremes[month(days[k])] + 1) / readings[month(days[k])]);
    double[] some = Arrays.stream(weights).filter(weight -> weight > 0).sorted().toArray();
    double full = some[9 * some.length / 10];
    return years.with(
        y ->
            weights[y] > WHOLE * full
                ? 1
                : weights[y] < LEAST_OF_A_SERIES * full ? 0 : weights[y] / full);
  }

  /** From the first claim to the last, without the years that surely are missing. */
  static ObservedYears ofClaims(double[] sorted) {
    double[] counts = spanning(sorted, 0).exposures;
    double[] some = Arrays.stream(counts).filter(count -> count > 0).sorted().toArray();
    ObservedYears covered = covered(sorted);
    return covered.with(
        y -> counts[y] == 0 && some[some.length / 4] >= SURELY_SOME ? 0 : covered.exposures[y]);
  }

  /**
   * All the years from the first row to the last, with the part of those two that the rows cover.
   */
  private static ObservedYears covered(double[] sorted) {
    ObservedYears counted = spanning(sorted, 0);
    ObservedYears years = counted.with(y -> 1);
    double[] counts = counted.exposures;
    int last = counts.length - 1;
    double first = phase(sorted[0]);
    double end = phase(sorted[sorted.length - 1]);
    if (Arrays.stream(sorted).allMatch(time -> Math.abs(phase(time) - first) < 1 / DAYS)) {
      // Only the year is known, so its count must tell whether it is whole.
      if (counts.length >= FEWEST_YEARS) {
        years.exposures[0] = completeness(counts, 0, 1);
        years.exposures[last] = completeness(counts, last, last - 1);
      }
      return years;
    }
    double step =
        (sorted[sorted.length - 1] - sorted[0]) / (Arrays.stream(sorted).distinct().count() - 1);
    double before = first;
    double after = Math.max(0, 1 - end - step);
    double yearly = sorted.length / (counts.length - before - after);
    if (sorted[sorted.length - 1] - sorted[0] > 1) {
      // An end lacks only as much as the other years have in that season: hail falls in summer.
      DoubleUnaryOperator once =
          phase -> 1.0 / (counts.length - (phase < first ? 1 : 0) - (phase > end ? 1 : 0));
      double[] phases = Arrays.stream(sorted).map(ObservedYears::phase).toArray();
      yearly = Arrays.stream(phases).map(once).sum();
      before = Arrays.stream(phases).filter(phase -> phase < first).map(once).sum() / yearly;
      after = Arrays.stream(phases).filter(phase -> phase > end).map(once).sum() / yearly;
    }
    years.exposures[0] -= before * yearly > FEW_CLAIMS ? before : 0;
    years.exposures[last] -= after * yearly > FEW_CLAIMS && after > 1 / DAYS ? after : 0;
    return years;
  }

  public int size() {
    return exposures.length;
  }

  public double total() {
    return Arrays.stream(exposures).sum();
  }

  /** From the first year to the last, with those between that were not observed. */
  double span() {
    return total() + IntStream.range(1, size() - 1).mapToDouble(y -> 1 - exposures[y]).sum();
  }

  /** The place of a time's year; −1 for NaN. */
  public int indexOf(double time) {
    return Double.isNaN(time) ? -1 : Math.min(size() - 1, yearOf(time, start) - first);
  }

  /** How many of the times fall in each calendar year, from the first one's on. */
  static double[] counts(double[] sorted) {
    return spanning(sorted, 0).exposures;
  }

  /** Each year's value that this share of its rows lies below; NaN for a year without rows. */
  public double[] quantiles(double[] times, double[] values, double share) {
    int[][] rows = Rows.byCode(Arrays.stream(times).mapToInt(this::indexOf).toArray());
    return IntStream.range(0, size())
        .mapToDouble(
            y ->
                y < rows.length && rows[y].length > 0
                    ? Largest.atRank(
                        Matrices.select(values, rows[y]), (int) (share * rows[y].length))
                    : Double.NaN)
        .toArray();
  }

  public double[] middles() {
    return IntStream.range(0, size()).mapToDouble(y -> first + y + start + 0.5).toArray();
  }

  /** Each year's sum of a value of the rows that have these times. */
  public double[] sums(double[] times, IntToDoubleFunction ofRow) {
    double[] sums = new double[size()];
    for (int row = 0; row < times.length; row++) {
      if (!Double.isNaN(times[row])) {
        sums[indexOf(times[row])] += ofRow.applyAsDouble(row);
      }
    }
    return sums;
  }

  ObservedYears with(IntToDoubleFunction exposure) {
    return new ObservedYears(
        first, start, IntStream.range(0, size()).mapToDouble(exposure).toArray());
  }

  /** With each year's number of times for its exposure. */
  private static ObservedYears spanning(double[] sorted, double start) {
    int first = yearOf(sorted[0], start);
    ObservedYears years =
        new ObservedYears(
            first, start, new double[yearOf(sorted[sorted.length - 1], start) - first + 1]);
    return new ObservedYears(first, start, years.sums(sorted, row -> 1));
  }

  private static int yearOf(double time, double start) {
    return (int) Math.floor(time - start);
  }

  private static double day(double time) {
    return Math.floor(time * (DAYS + 1));
  }

  private static double start(int month) {
    return (month > MONTHS / 2 ? month - MONTHS : month) / (double) MONTHS;
  }

  private static double phase(double time) {
    return time - Math.floor(time);
  }

  /** A little late, since the first of a month may come before its twelfth of the year. */
  private static int month(double time) {
    return (int) (MONTHS * phase(time) + 0.1) % MONTHS;
  }

  private static double[] byMonth(double[] times) {
    double[] counts = new double[MONTHS];
    Arrays.stream(times).forEach(time -> counts[month(time)]++);
    return counts;
  }

  /** The start of the month that has the fewest extremes in the two months on either side. */
  private static double quietest(double[] extremes) {
    double[] near = new double[MONTHS];
    Arrays.setAll(
        near,
        m ->
            IntStream.range(m - 2, m + 2)
                .mapToDouble(k -> extremes[Math.floorMod(k, MONTHS)])
                .sum());
    int quietest =
        IntStream.range(0, MONTHS)
            .boxed()
            .min(Comparator.comparingDouble(m -> near[m]))
            .orElseThrow();
    return near[quietest] < QUIETER * near[0] ? start(quietest) : 0;
  }

  /** The steps between the inner years show how much whole ones differ. */
  private static double completeness(double[] counts, int end, int neighbour) {
    double[] steps =
        IntStream.range(2, counts.length - 1)
            .filter(y -> counts[y] * counts[y - 1] > 0)
            .mapToDouble(y -> Math.log(counts[y] / counts[y - 1]))
            .toArray();
    double usual = (Matrices.dot(steps, steps) + USUAL_STEP * USUAL_STEP) / (steps.length + 1);
    double error = Math.sqrt(Math.max(usual, 1 / counts[end] + 1 / counts[neighbour]));
    double part = counts[end] / counts[neighbour];
    return -Math.log(part) > BEYOND_CHANCE * error ? part : 1;
  }
}
