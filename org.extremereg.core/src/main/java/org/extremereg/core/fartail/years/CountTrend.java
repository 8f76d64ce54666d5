package org.extremereg.core.fartail.years;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.FDistribution;
import org.extremereg.core.linear.Matrices;

/**
 * A quasi-Poisson regression of yearly counts on time: the rate is exp(level + slope × (time −
 * centre)).
 */
public final class CountTrend {
  /** A line through fewer years leaves nothing to test it by. */
  public static final int FEWEST_YEARS = 4;

  /** Fewer years cannot show that their earlier ones are different. */
  private static final int FEWEST_TO_HALVE = 6;

  /** No count grows by more than e to this power over a record. */
  private static final double STEEPEST = 20;

  private static final int BISECTIONS = 60;

  private final double[] times;
  private final double[] counts;
  private final double[] exposures;
  private final double total;
  private final double centre;
  private final double slope;
  private final double level;
  private final boolean sloped;
  private final boolean shortened;

  private CountTrend(
      double[] times, double[] counts, double[] exposures, boolean sloped, boolean shortened) {
    this.shortened = shortened;
    this.times = times;
    this.counts = counts;
    this.exposures = exposures;
    this.sloped = sloped;
    total = Arrays.stream(counts).sum();
    centre = Matrices.dot(times, counts) / total;
    slope = sloped ? solveSlope() : 0;
    level = Math.log(total / sum(y -> exposures[y] * Math.exp(slope * (times[y] - centre))));
  }

  /** Over the years with an exposure. It has a slope only if {@code sloped} and they are enough. */
  public static CountTrend of(double[] times, double[] counts, double[] exposures, boolean sloped) {
    int[] seen = IntStream.range(0, times.length).filter(y -> exposures[y] > 0).toArray();
    return new CountTrend(
        Matrices.select(times, seen),
        Matrices.select(counts, seen),
        Matrices.select(exposures, seen),
        sloped && seen.length >= FEWEST_YEARS,
        false);
  }

  /**
   * Keeps the later half of the years for as long as the line is clearly bent or the earlier ones
   * leave it, since growth that has ended says nothing of today. Then keeps the slope if it is
   * clear, or {@code anyway}.
   */
  public CountTrend chosen(boolean anyway) {
    if (sloped && times.length >= FEWEST_TO_HALVE) {
      int[] later =
          IntStream.range(Math.min(times.length / 2, times.length - FEWEST_YEARS), times.length)
              .toArray();
      if (Arrays.stream(later).filter(y -> counts[y] > 0).count() >= FEWEST_YEARS) {
        CountTrend recent =
            new CountTrend(
                Matrices.select(times, later),
                Matrices.select(counts, later),
                Matrices.select(exposures, later),
                true,
                true);
        if (Math.min(curvaturePValue(), breakPValue(recent)) < Dispersion.CLEAR) {
          return recent.chosen(anyway);
        }
      }
    }
    return anyway || pValue() < Dispersion.CLEAR
        ? this
        : new CountTrend(times, counts, exposures, false, shortened);
  }

  /** The likelihood ratio test of the slope; NaN without one. */
  public double pValue() {
    double flat = Math.log(total / Arrays.stream(exposures).sum());
    return sloped ? dispersion().pValue(Math.max(0, 2 * total * (level - flat))) : Double.NaN;
  }

  public boolean isSloped() {
    return sloped;
  }

  /** Whether it rests on the later years alone. */
  public boolean isShortened() {
    return shortened;
  }

  /** Whether today's rate is another than that of the whole record. */
  public boolean changes() {
    return sloped || shortened;
  }

  /** The time of the first year that it rests on. */
  public double since() {
    return times[0];
  }

  public LogLinear line() {
    return new LogLinear(level, slope, centre);
  }

  public double levelReach(double confidence) {
    return dispersion().reach(1 / total, confidence);
  }

  /** 0 without a slope. */
  public double slopeReach(double confidence) {
    return sloped ? dispersion().reach(1 / moment(2), confidence) : 0;
  }

  public Dispersion dispersion() {
    return new Dispersion(
        sum(y -> Math.pow(counts[y] - expected(y), 2) / expected(y)),
        times.length - (sloped ? 2 : 1));
  }

  /**
   * A year's count has the variance m + m² times this, where m is its mean. It is 0 unless the
   * years show otherwise.
   */
  public double variation() {
    Dispersion dispersion = dispersion();
    return dispersion.isEvident() || dispersion.isTooRegular()
        ? (dispersion.squares() / dispersion.freedom() - 1) * times.length / total
        : 0;
  }

  /**
   * Chow's test of whether the earlier years scatter about the line as the {@code recent} ones do.
   */
  private double breakPValue(CountTrend recent) {
    Dispersion own = recent.dispersion();
    int earlier = times.length - recent.times.length;
    return FDistribution.of(earlier, own.freedom())
        .survivalProbability(
            Math.max(0, dispersion().squares() - own.squares()) / earlier / own.factor());
  }

  /** The score test of a square in time. */
  private double curvaturePValue() {
    double score = sum(y -> (counts[y] - expected(y)) * Math.pow(times[y] - centre, 2));
    double variance = moment(4) - moment(2) * moment(2) / total - moment(3) * moment(3) / moment(2);
    double statistic = score * score / variance;
    return new Dispersion(Math.max(0, dispersion().squares() - statistic), times.length - 3)
        .pValue(statistic);
  }

  /** The slope under which the events are expected at their own mean time. */
  private double solveSlope() {
    double slope = 0;
    double step = STEEPEST / (times[times.length - 1] - times[0]);
    for (int k = 0; k < BISECTIONS; k++) {
      double trial = slope;
      double late =
          sum(y -> exposures[y] * (times[y] - centre) * Math.exp(trial * (times[y] - centre)));
      step /= 2;
      slope -= Math.signum(late) * step;
    }
    return slope;
  }

  private double moment(int power) {
    return sum(y -> expected(y) * Math.pow(times[y] - centre, power));
  }

  private double expected(int year) {
    return exposures[year] * Math.exp(line().at(times[year]));
  }

  private double sum(IntToDoubleFunction ofYear) {
    return IntStream.range(0, times.length).mapToDouble(ofYear).sum();
  }
}
