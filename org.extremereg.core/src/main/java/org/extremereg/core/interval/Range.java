package org.extremereg.core.interval;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.interval.IntervalFindings;
import org.extremereg.core.model.interval.RowDistribution;
import org.extremereg.core.score.Benchmark;
import org.extremereg.core.score.Loss;
import org.extremereg.core.selfcheck.HeldOutRows;

/** The range between two levels, as held-out rows judge it. */
record Range(TailLevel lower, TailLevel upper) {
  private static final double USUAL_SHARE = 0.05;

  /** The outermost levels; the mirror image of one that has none on the other side of ½. */
  static Range of(List<TailLevel> levels) {
    DoubleSummaryStatistics all = levels.stream().mapToDouble(TailLevel::level).summaryStatistics();
    double below = all.getMin() < 0.5 ? all.getMin() : Double.NaN;
    double above = all.getMax() > 0.5 ? TailChoice.UPPER.at(all.getMax()).share() : Double.NaN;
    double either =
        DoubleStream.of(below, above, USUAL_SHARE)
            .filter(Double::isFinite)
            .findFirst()
            .orElseThrow();
    return new Range(
        TailChoice.LOWER.at(either),
        TailChoice.UPPER.at(
            Double.isNaN(above) ? TailChoice.UPPER.at(either).share() : all.getMax()));
  }

  /** The lower ends, the medians and the upper ends. */
  double[][] quantiles(IntFunction<RowDistribution> distribution, int rows) {
    double below = lower.share();
    double above = upper.share();
    double[][] quantiles = new double[3][rows];
    for (int i = 0; i < rows; i++) {
      RowDistribution row = distribution.apply(i);
      quantiles[0][i] = row.quantile(Tail.LOWER, below);
      quantiles[1][i] = row.quantile(Tail.UPPER, 0.5);
      quantiles[2][i] = row.quantile(Tail.UPPER, above);
    }
    return quantiles;
  }

  /** The pinball loss at the lower end, the median and the upper end. */
  List<Loss> losses() {
    return Stream.of(lower, TailChoice.UPPER.at(0.5), upper).map(Loss::pinball).toList();
  }

  /** Each row's pinball loss at the two ends together. */
  double[] loss(double[] actual, double[] low, double[] high) {
    List<Loss> losses = losses();
    double[] sums = new double[actual.length];
    Arrays.setAll(
        sums,
        i -> losses.get(0).of(actual[i], low[i], 0) + losses.get(2).of(actual[i], high[i], 0));
    return sums;
  }

  IntervalFindings.Coverage coverage(
      HeldOutRows rows, double[] low, double[] high, double confidence) {
    double[] actual = rows.actual();
    double[] weights = rows.weights();
    Function<IntToDoubleFunction, double[]> each =
        value -> IntStream.range(0, actual.length).mapToDouble(value).toArray();
    double[] inside = each.apply(i -> actual[i] >= low[i] && actual[i] <= high[i] ? 1 : 0);
    double[] widths = each.apply(i -> high[i] - low[i]);
    Interval held = rows.mean(inside, confidence);
    return new IntervalFindings.Coverage(
        actual.length,
        new Interval(held.estimate(), Math.max(0, held.lower()), Math.min(1, held.upper())),
        Loss.mean(each.apply(i -> actual[i] < low[i] ? 1 : 0), weights),
        Loss.mean(each.apply(i -> actual[i] > high[i] ? 1 : 0), weights),
        Loss.mean(widths, weights),
        Benchmark.of(TailChoice.UPPER.at(0.5), widths, weights).quantile(),
        Benchmark.of(upper, actual, weights).quantile()
            - Benchmark.of(lower, actual, weights).quantile(),
        Loss.mean(loss(actual, low, high), weights));
  }
}
