package org.extremereg.core.check;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Whether doubtful values move an answer by more than its standard error. It goes by the scores of
 * the target's own quantiles and tail averages, so that every analysis can ask before it fits.
 */
record Influence(Profile target, DataCheck.Answers answers) {
  /** For rows that hold these values of the target, which no other rows do. */
  boolean ofTargets(double[] doubtful) {
    double[] sorted = Arrays.stream(doubtful).sorted().toArray();
    double[] rest = targets(value -> Arrays.binarySearch(sorted, value) < 0);
    double rows = target.present() - doubtful.length;
    return rest.length < 2
        || scores(rest).stream()
            .anyMatch(
                score -> {
                  double[] usual = Arrays.stream(rest).map(score).toArray();
                  double mean = mean(usual);
                  double shift = Arrays.stream(doubtful).map(score).sum() - mean * doubtful.length;
                  return Math.abs(shift) > Math.sqrt(rows * variance(usual));
                });
  }

  /** For values of a feature, by the slope of the scores on it. */
  boolean ofFeature(Profile feature, DoublePredicate doubtful) {
    double[] x = feature.values();
    double[] y = target.values();
    int[] all = IntStream.range(0, x.length).filter(i -> Double.isFinite(x[i] + y[i])).toArray();
    int[] rest = Arrays.stream(all).filter(i -> !doubtful.test(x[i])).toArray();
    if (rest.length < 2) {
      return true;
    }
    double rows = (double) rest.length * target.present() / targets(value -> true).length;
    double spread = variance(Arrays.stream(rest).mapToDouble(i -> x[i]).toArray());
    return scores(targets(value -> true)).stream()
        .anyMatch(
            score -> {
              double[] s = Arrays.stream(y).map(score).toArray();
              double noise = variance(Arrays.stream(rest).mapToDouble(i -> s[i]).toArray());
              double error = Math.sqrt(noise / (rows * spread));
              return Math.abs(slope(x, s, all) - slope(x, s, rest)) > error;
            });
  }

  /** For weights: the rows' weight, set against the noise in a sum of the others. */
  static boolean ofWeights(Profile weights, SuspectCodes doubtful) {
    double[] rest =
        Arrays.stream(weights.values())
            .filter(weight -> Double.isFinite(weight) && !doubtful.holds(weight))
            .map(weight -> weight * weight)
            .toArray();
    return Arrays.stream(doubtful.values()).map(weight -> weight * weight).sum()
        > mean(rest) * (weights.present() - doubtful.rows());
  }

  private double[] targets(DoublePredicate wanted) {
    return Arrays.stream(target.values())
        .filter(Double::isFinite)
        .filter(wanted)
        .sorted()
        .toArray();
  }

  private List<DoubleUnaryOperator> scores(double[] sorted) {
    return answers.levels().stream()
        .<DoubleUnaryOperator>mapMulti(
            (level, scores) -> {
              double quantile = sorted[(int) (level.level() * (sorted.length - 1))];
              int sign = level.tail().sign();
              scores.accept(value -> sign * (value - quantile) > 0 ? 1 : 0);
              if (answers.averages()) {
                scores.accept(value -> Math.max(0, sign * (value - quantile)));
              }
            })
        .toList();
  }

  private static double slope(double[] x, double[] y, int[] rows) {
    double[] own = Arrays.stream(rows).mapToDouble(i -> x[i]).toArray();
    double centre = mean(own);
    return Arrays.stream(rows).mapToDouble(i -> (x[i] - centre) * y[i]).sum()
        / (rows.length * variance(own));
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(0);
  }

  private static double variance(double[] values) {
    double mean = mean(values);
    return Arrays.stream(values).map(value -> (value - mean) * (value - mean)).average().orElse(0);
  }
}
