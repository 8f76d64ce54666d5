package org.extremereg.core.fartail.years;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The years of a record, and how much of each was observed.
 *
 * @param start where each begins, from half a year before New Year to half a year after it
 * @param exposures in years, from the {@code first} on
 */
public record ObservedYears(int first, double start, double[] exposures) {
  static final int MONTHS = 12;
  private static final double DAYS = 365.25;

  /** Where so many rows are usual, a year without any is no chance (e⁻¹⁰). */
  private static final double SURELY_SOME = 10;

  /** A first or last year with less than this part of its neighbour's rows may be incomplete. */
  private static final double INCOMPLETE = 0.6;

  /** The standard errors by which it must fall short. */
  private static final double BEYOND_CHANCE = 3;

  /** A record that ends within so many usual gaps of New Year covers the whole year. */
  private static final double USUAL_GAPS = 5;

  /** With fewer, no year shows how many days a whole one has. */
  private static final int FEWEST_YEARS = 3;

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
   * A year counts by its days with a reading, against those of a full one. Trading days and a gauge
   * that runs only in summer thus give whole years.
   *
   * @param extremes the times of the most extreme readings, which a year's end should not part
   */
  static ObservedYears ofSeries(double[] sorted, double[] extremes) {
    if (sorted[sorted.length - 1] - sorted[0] < FEWEST_YEARS) {
      return ofClaims(sorted);
    }
    double[] days =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || day(sorted[i]) > day(sorted[i - 1]))
            .mapToDouble(i -> sorted[i])
            .toArray();
    ObservedYears counted = spanning(days, quietest(extremes));
    double[] some = Arrays.stream(counted.exposures).filter(count -> count > 0).sorted().toArray();
    double full = Math.min(Math.floor(DAYS), some[3 * some.length / 4]);
    return counted.with(y -> Math.min(1, counted.exposures[y] / full));
  }

  /** From the first claim to the last, without the years that surely are missing. */
  static ObservedYears ofClaims(double[] sorted) {
    ObservedYears counted = spanning(sorted, 0);
    double[] counts = counted.exposures;
    double[] some = Arrays.stream(counts).filter(count -> count > 0).sorted().toArray();
    ObservedYears years =
        counted.with(y -> counts[y] == 0 && some[some.length / 4] >= SURELY_SOME ? 0 : 1);
    int last = counts.length - 1;
    double[] moves =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .filter(step -> step > 0)
            .toArray();
    double step = Arrays.stream(moves).min().orElse(1);
    if (step > 1 - 1.0 / MONTHS) {
      // Only the year is known, so its count must tell whether it is whole.
      if (counts.length >= FEWEST_YEARS) {
        years.exposures[0] = completeness(counts[0], counts[1]);
        years.exposures[last] = completeness(counts[last], counts[last - 1]);
      }
      return years;
    }
    double gap = Arrays.stream(moves).average().orElseThrow();
    double slack = USUAL_GAPS * (gap - step) + 1 / DAYS;
    double before = sorted[0] - counted.first;
    double after = counted.first + counts.length - sorted[sorted.length - 1] - gap;
    years.exposures[0] -= before > slack ? before : 0;
    years.exposures[last] -= after > slack ? after : 0;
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

  private static double quietest(double[] extremes) {
    double[] near = new double[MONTHS];
    for (double time : extremes) {
      int month = (int) (MONTHS * (time - Math.floor(time)));
      for (int turn = month - 1; turn <= month + 2; turn++) {
        near[Math.floorMod(turn, MONTHS)]++;
      }
    }
    int quietest =
        IntStream.range(0, MONTHS)
            .boxed()
            .min(Comparator.comparingDouble(m -> near[m]))
            .orElseThrow();
    return near[quietest] < QUIETER * near[0] ? start(quietest) : 0;
  }

  private static double completeness(double count, double neighbour) {
    return count < INCOMPLETE * neighbour
            && neighbour - count > BEYOND_CHANCE * Math.sqrt(neighbour + count)
        ? count / neighbour
        : 1;
  }
}
