package org.extremereg.core.learn.shape;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.NaturalSpline;
import org.extremereg.core.design.Transform;

/**
 * A numeric feature in bins of equal counts, on which a curve is fitted in one pass over the rows.
 */
final class BinnedNumbers {
  private static final int BINS = 64;

  private final double[] values;
  private final double[] sorted;
  private final int[] binOf;
  private final int bins;

  BinnedNumbers(double[] values) {
    this.values = values;
    sorted = Arrays.stream(values).map(x -> x + 0.0).sorted().toArray();
    double[] distinct =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
            .mapToDouble(i -> sorted[i])
            .toArray();
    double[] tops =
        distinct.length <= BINS
            ? distinct
            : IntStream.rangeClosed(1, BINS)
                .mapToDouble(k -> sorted[(int) ((long) k * sorted.length / BINS) - 1])
                .distinct()
                .toArray();
    bins = tops.length;
    binOf =
        Arrays.stream(values)
            .mapToInt(x -> Arrays.binarySearch(tops, x + 0.0))
            .map(at -> at < 0 ? -at - 1 : at)
            .toArray();
  }

  int bins() {
    return bins;
  }

  /** To the right, as amounts and sizes are. */
  boolean isSkewed() {
    double median = sorted[sorted.length / 2];
    int outer = sorted.length / 100;
    return bins > 2 && sorted[sorted.length - 1 - outer] - median > 2 * (median - sorted[outer]);
  }

  /** Each column is taken at the mean of a bin's values, on the curve's scale. */
  List<Factor> factors(Curve line, List<Integer> flexibilities) {
    double[] means = new double[bins];
    int[] counts = new int[bins];
    for (int row = 0; row < values.length; row++) {
      means[binOf[row]] += (line.base(values[row]) - means[binOf[row]]) / ++counts[binOf[row]];
    }
    return flexibilities.stream()
        .map(
            columns ->
                factor(
                    means,
                    NaturalSpline.knots(
                        rank -> line.base(sorted[(int) rank]), sorted.length, columns)))
        .toList();
  }

  private Factor factor(double[] means, List<Double> knots) {
    double[][] basis = new double[bins][knots.size() - 1];
    for (int k = 1; k < knots.size(); k++) {
      DoubleUnaryOperator column =
          new Transform.Spline(new Expression.Value(""), knots, k).function();
      for (int bin = 0; bin < bins; bin++) {
        basis[bin][k - 1] = column.applyAsDouble(means[bin]);
      }
    }
    return new Factor(binOf, bins, basis);
  }
}
