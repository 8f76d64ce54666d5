package org.extremereg.core.fartail;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Tail;
import org.extremereg.core.design.Design;
import org.extremereg.core.fartail.years.ClaimLaw;
import org.extremereg.core.fartail.years.CountTrend;
import org.extremereg.core.fartail.years.Dispersion;
import org.extremereg.core.fartail.years.Estimated;
import org.extremereg.core.fartail.years.ObservedYears;
import org.extremereg.core.fartail.years.Timeline;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.censored.PolicyTerms;
import org.extremereg.core.learn.censored.SurvivalCurve;
import org.extremereg.core.learn.dependence.DependentRows;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Interval;
import org.extremereg.core.run.Execution;

/**
 * Claims whatever their features: their trends, and the tail of their sizes as they would be in the
 * middle of the record.
 *
 * @param counts of each year, with the rows that lack only a feature
 * @param large the share beyond the threshold, as a multiple of that over the whole record
 * @param countPValue of the trend in all the years; NaN if none was looked for, as is the next
 */
record ClaimTrends(
    PooledTail tail,
    SizeTrend size,
    double[] counts,
    CountTrend count,
    CountTrend large,
    double countPValue,
    double largePValue) {

  /** A year with a larger share of open claims does not show its total yet. */
  private static final double MOST_OPEN = 0.02;

  /** Empty if too few claims lie in the tail. */
  static Optional<ClaimTrends> of(
      Sample sample, Timeline line, Tail side, FarTailOptions options, Execution execution) {
    ObservedYears years = line.years();
    double[] times = line.timesOf(sample.table());
    long seen = Arrays.stream(years.sums(times, row -> 1)).filter(count -> count > 0).count();
    TrendChoice choice =
        seen < CountTrend.FEWEST_YEARS ? TrendChoice.NONE : TrendChoice.of(sample, line);
    double middle = Arrays.stream(times).filter(Double::isFinite).average().orElse(0);
    double[] filled =
        Arrays.stream(times).map(time -> Double.isNaN(time) ? middle : time).toArray();
    List<Column> terms =
        choice == TrendChoice.NONE ? List.of() : List.of(new NumberColumn("(time)", filled));
    TailSample outcomes =
        TailSample.of(
                sample, withOwnClusters(sample).designOf(terms, execution).value(), side, options)
            .value();
    SizeTrend tried =
        terms.isEmpty()
            ? SizeTrend.NONE
            : SizeTrend.of(outcomes, times, years, sample.spec().confidence(), execution);
    SizeTrend size = choice.keeps(tried.pValue()) ? tried : tried.flat();
    SurvivalCurve ranking =
        outcomes.residuals(Arrays.stream(filled).map(size.line()::at).toArray());
    return PooledTail.of(outcomes, ranking, options.threshold())
        .map(
            tail -> {
              double[] counts = counts(sample, line);
              CountTrend count =
                  CountTrend.of(
                      years.middles(), counts, years.exposures(), choice != TrendChoice.NONE);
              CountTrend large = large(tail, times, years, choice != TrendChoice.NONE);
              // Above a fixed floor, inflation shows only in the counts.
              boolean floored = PolicyTerms.deductibles(sample.table()).length > 0;
              // Once the record is known to move, a growth that is left out would only hide its
              // error.
              return new ClaimTrends(
                  tail,
                  size,
                  counts,
                  choice == TrendChoice.ALWAYS ? count : count.chosen(size.isSloped()),
                  large.chosen(floored && count.pValue() < Dispersion.CLEAR),
                  count.pValue(),
                  large.pValue());
            });
  }

  /** Next year has the same policies, so those that the table was found to repeat are no sample. */
  private static Sample withOwnClusters(Sample sample) {
    String cluster = sample.options().cluster();
    boolean own =
        cluster == null
            || cluster.equals(DependentRows.BLOCKS)
            || sample.arranged().schema().find(cluster).isPresent();
    return own ? sample : sample.withOptions(sample.options().withCluster(null));
  }

  /** A row that was skipped for a missing feature still happened, and so did one with no time. */
  private static double[] counts(Sample sample, Timeline line) {
    long all =
        Arrays.stream(sample.arranged().numbers(sample.spec().target()))
            .filter(Double::isFinite)
            .count();
    double[] times = line.dated().times();
    long strays = line.isDated() ? line.strays(sample) : 0;
    return line.isDated()
        ? line.years().sums(times, row -> (double) all / (times.length + strays))
        : new double[] {all};
  }

  /** An open claim below the threshold counts by its chance of ending beyond it. */
  private static CountTrend large(
      PooledTail tail, double[] times, ObservedYears years, boolean sloped) {
    SurvivalCurve ranking = tail.ranking();
    Design design = tail.outcomes().design();
    double[] chances = new double[times.length];
    for (int rank = 0; rank < ranking.size(); rank++) {
      int row = ranking.row(rank);
      boolean open = tail.outcomes().censored()[row];
      chances[row] =
          ranking.value(rank) > tail.threshold()
              ? 1
              : open ? tail.share() / ranking.beyond(rank) : 0;
    }
    double unit = tail.excesses().unitWeight();
    double[] large = years.sums(times, row -> chances[row] * design.weight(row) / unit);
    double[] all = years.sums(times, design::weight);
    double share = Arrays.stream(large).sum() / Arrays.stream(all).sum();
    return share > 0
        ? CountTrend.of(years.middles(), large, Matrices.scaled(all, share), sloped)
        : CountTrend.of(new double[1], new double[] {1}, new double[] {1}, false);
  }

  /**
   * As {@link CountTrend#variation}, or that of the years' own totals if it is larger: a
   * catastrophe brings claims that are both many and large. Each is capped at the claim of once a
   * year.
   */
  double variation(Timeline line, Sample sample) {
    SurvivalCurve ranking = tail.ranking();
    ObservedYears years = line.years();
    double cap = Math.max(tail.threshold(), ranking.quantile(years.total() / ranking.size()));
    double[] sizes = new double[ranking.size()];
    IntStream.range(0, sizes.length)
        .forEach(
            rank -> sizes[ranking.row(rank)] = Math.max(0, Math.min(cap, ranking.value(rank))));
    // In this unit, a sum of independent claims has its mean for its variance, as a count has.
    double unit = Matrices.dot(sizes, sizes) / Arrays.stream(sizes).sum();
    double[] middles = years.middles();
    double[] times = line.timesOf(sample.table());
    double[] open =
        years.sums(
            times, row -> tail.outcomes().censored()[row] && sizes[row] < tail.threshold() ? 1 : 0);
    double[] expected = new double[middles.length];
    Arrays.setAll(
        expected,
        y ->
            middles[y] < count.since() || open[y] > MOST_OPEN * counts[y]
                ? 0
                : years.exposures()[y] * Math.exp(count.line().at(middles[y])));
    if (Arrays.stream(expected).filter(rate -> rate > 0).count() < 2) {
      return count.variation();
    }
    CountTrend totals =
        CountTrend.of(
            middles, years.sums(times, row -> sizes[row] / unit), expected, large.isSloped());
    return totals.dispersion().isEvident()
        ? Math.max(count.variation(), totals.variation())
        : count.variation();
  }

  boolean changes() {
    return size.isSloped() || count.changes() || large.changes();
  }

  /** With a version for each end of each error. */
  Estimated<ClaimLaw> law(TailValues values, double confidence) {
    ClaimLaw best =
        new ClaimLaw(
            sizes(TailValues.withoutIntervals(tail), Interval::estimate),
            tail.share(),
            size.line(),
            count.line(),
            large.line());
    // The tail's own interval holds the error that independent claims give the share of large ones.
    double independent =
        Reference.normal().criticalValue(confidence) / Math.sqrt(tail.excesses().worth());
    double largeReach =
        large.dispersion().isEvident() || large.changes()
            ? Math.sqrt(
                Math.max(0, Math.pow(large.levelReach(confidence), 2) - independent * independent))
            : 0;
    List<List<ClaimLaw>> sources =
        List.of(
            List.of(
                best.withSizes(sizes(values, Interval::lower)),
                best.withSizes(sizes(values, Interval::upper))),
            count.line().levelEdge(count.levelReach(confidence)).stream()
                .map(best::withCount)
                .toList(),
            count.line().slopeEdge(count.slopeReach(confidence)).stream()
                .map(best::withCount)
                .toList(),
            large.line().levelEdge(largeReach).stream().map(best::withLarge).toList(),
            large.line().slopeEdge(large.slopeReach(confidence)).stream()
                .map(best::withLarge)
                .toList(),
            size.line().slopeEdge(size.reach()).stream().map(best::withSize).toList());
    return new Estimated<>(best, sources.stream().filter(edge -> !edge.contains(best)).toList());
  }

  private DoubleBinaryOperator sizes(TailValues values, ToDoubleFunction<Interval> part) {
    TailSample outcomes = tail.outcomes();
    return (share, move) -> {
      Interval linked = values.quantile(share);
      double value = part.applyAsDouble(linked);
      return outcomes.tail().sign()
          * outcomes.restore((Double.isNaN(value) ? linked.estimate() : value) + move);
    };
  }
}
