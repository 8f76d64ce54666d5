package org.extremereg.core.fartail;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.pareto.GeneralizedPareto;
import org.extremereg.core.run.Execution;

/**
 * A {@link PooledTail}'s measures on the linked scale. An interval is the profile likelihood's for
 * the tail's law, widened by the error of the rows inside the threshold and of the share beyond it.
 *
 * @param rows the number of independent rows that the sample is worth
 */
record TailValues(PooledTail tail, List<GeneralizedPareto> edge, double critical, double rows) {

  static TailValues withoutIntervals(PooledTail tail) {
    return new TailValues(tail, List.of(), Double.NaN, Double.NaN);
  }

  /** With intervals that reach {@code critical} standard errors in a large sample. */
  static TailValues of(PooledTail tail, double critical, Execution execution) {
    Design design = tail.outcomes().design();
    double unit = tail.unitWeight();
    double total = IntStream.range(0, design.rows()).mapToDouble(design::weight).sum();
    return new TailValues(
        tail,
        LikelihoodRegion.edge(tail, unit, critical, execution),
        critical,
        tail.ranking().isTruncated() ? tail.rowsAt(tail.share()) : total / unit);
  }

  /** The estimate is +∞ where the tail has no mean, and −∞ where a size has no logarithm. */
  Interval at(Measure measure, TailLevel level) {
    if (measure == Measure.QUANTILE) {
      return quantile(level.share());
    }
    TailAverage average =
        measure == Measure.EXTREMILE
            ? TailAverage.extremile(tail, level)
            : TailAverage.shortfall(tail, level.share());
    TailScale scale = tail.outcomes().scale();
    double error = Math.sqrt(average.rowVariance() / rows) * scale.slope(average.size(tail.law()));
    return profile(law -> scale.linked(average.size(law)), critical * error);
  }

  /** In the target's own units. */
  Interval restoredQuantile(double share) {
    return tail.outcomes().restore(quantile(share));
  }

  Interval quantile(double share) {
    TailScale scale = tail.outcomes().scale();
    double counted = Math.max(share, tail.share());
    double worth =
        counted > tail.share() && tail.ranking().isTruncated() && !edge.isEmpty()
            ? tail.rowsAt(counted)
            : rows;
    double further = share * Math.exp(-critical * Math.sqrt((1 - counted) / (counted * worth)));
    double reach =
        edge.isEmpty()
            ? Double.NaN
            : scale.linked(tail.quantile(further, tail.law()))
                - scale.linked(tail.quantile(share, tail.law()));
    return profile(law -> scale.linked(tail.quantile(share, law)), reach);
  }

  Interval shape() {
    return profile(GeneralizedPareto::shape, 0);
  }

  private Interval profile(ToDoubleFunction<GeneralizedPareto> measure, double otherReach) {
    double estimate = measure.applyAsDouble(tail.law());
    if (edge.isEmpty()) {
      return Interval.around(estimate, Double.NaN);
    }
    DoubleSummaryStatistics range = edge.stream().mapToDouble(measure).summaryStatistics();
    return new Interval(
        estimate,
        estimate - Math.hypot(estimate - range.getMin(), otherReach),
        estimate + Math.hypot(range.getMax() - estimate, otherReach));
  }
}
