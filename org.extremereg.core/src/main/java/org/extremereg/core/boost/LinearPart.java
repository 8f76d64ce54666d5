package org.extremereg.core.boost;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.linear.Matrices;

/**
 * What the trees start from: a ridge or lasso regression on the numbers, and a credibility estimate
 * (Bühlmann and Straub 1970) for each category, by backfitting. It carries trends, which steps fit
 * badly, and columns with more categories than a tree could tell apart.
 */
final class LinearPart {
  private final List<BinnedColumn> columns;

  private final int[] rows;
  private final double[][] effects;
  private double intercept;

  /** It learns from the given rows. */
  LinearPart(List<BinnedColumn> columns, int[] rows, double intercept) {
    this.columns = columns;
    this.rows = rows;
    this.intercept = intercept;
    effects =
        columns.stream()
            .map(column -> new double[Math.max(1, column.binning().categories())])
            .toArray(double[][]::new);
  }

  /** An ensemble without trees. */
  Ensemble ensemble(List<List<Integer>> ranks, double unit) {
    return new Ensemble(
        intercept,
        Arrays.stream(effects).map(own -> Arrays.stream(own).boxed().toList()).toList(),
        ranks,
        unit,
        List.of());
  }

  /** One Newton step for each feature in turn; the gradients, one for each of its rows, follow. */
  void sweep(double[] gradients, double[] curvatures, Shrinkage shrinkage) {
    double total = Double.MIN_NORMAL + Arrays.stream(curvatures).sum();
    double shift = Arrays.stream(gradients).sum() / total;
    intercept += shift;
    Arrays.setAll(gradients, i -> gradients[i] - shift * curvatures[i]);
    double threshold =
        shrinkage.threshold() * Math.sqrt(Matrices.dot(gradients, gradients) / total);
    for (int j = 0; j < effects.length; j++) {
      if (!columns.get(j).binning().nominal()) {
        moveSlope(
            columns.get(j).line(),
            effects[j],
            gradients,
            curvatures,
            total,
            shrinkage.slopes(),
            threshold);
      } else if (Double.isFinite(shrinkage.categories())) {
        moveCategories(
            columns.get(j).codes(), effects[j], gradients, curvatures, shrinkage.categories());
      }
    }
  }

  /** The bin of each category in the order of its mean gradient, shrunk; nothing for a number. */
  List<Integer> ranks(int feature, double[] gradients, double[] curvatures) {
    int count = columns.get(feature).binning().categories();
    if (count == 0) {
      return List.of();
    }
    double[] means = new double[count];
    moveCategories(columns.get(feature).codes(), means, gradients.clone(), curvatures, 0);
    int bins = Math.min(count, Binning.MOST_BINS);
    int[] order = Rows.ascending(means);
    int[] ranks = new int[count];
    for (int rank = 0; rank < count; rank++) {
      ranks[order[rank]] = (int) ((long) rank * bins / count);
    }
    return Arrays.stream(ranks).boxed().toList();
  }

  private void moveSlope(
      float[] line,
      double[] slope,
      double[] gradients,
      double[] curvatures,
      double total,
      double ridge,
      double threshold) {
    double sum = 0;
    double square = 0;
    double pull = 0;
    double level = 0;
    for (int i = 0; i < rows.length; i++) {
      double x = line[rows[i]];
      sum += curvatures[i] * x;
      square += curvatures[i] * x * x;
      pull += gradients[i] * x;
      level += gradients[i];
    }
    double mean = sum / total;
    double spread = square - mean * sum;
    if (!(spread > 1e-9 * total)) {
      return;
    }
    double free = slope[0] + (pull - mean * level) / spread;
    double kept = Math.max(0, Math.abs(free) - threshold / Math.sqrt(spread));
    double step = Math.copySign(kept, free) / (1 + ridge / rows.length) - slope[0];
    slope[0] += step;
    intercept -= step * mean;
    for (int i = 0; i < rows.length; i++) {
      gradients[i] -= curvatures[i] * step * (line[rows[i]] - mean);
    }
  }

  private void moveCategories(
      int[] codes, double[] own, double[] gradients, double[] curvatures, double ridge) {
    double[] pulls = new double[own.length];
    double[] weights = new double[own.length];
    double[] noise = new double[own.length];
    for (int i = 0; i < rows.length; i++) {
      int code = codes[rows[i]];
      pulls[code] += gradients[i] + curvatures[i] * own[code];
      weights[code] += curvatures[i];
      noise[code] += gradients[i] * gradients[i];
    }
    double total = Double.MIN_NORMAL + Arrays.stream(weights).sum();
    double within = Arrays.stream(noise).sum() / total;
    double excess =
        IntStream.range(0, own.length)
            .filter(code -> weights[code] > 0)
            .mapToDouble(code -> pulls[code] * pulls[code] / weights[code] - within)
            .sum();
    // A floor, since the order of the categories is of use even where they barely differ.
    double prior = total * within / Math.max(excess, 0.1 * within) + Double.MIN_NORMAL;
    double[] steps = new double[own.length];
    for (int code = 0; code < own.length; code++) {
      steps[code] = pulls[code] / (weights[code] * (1 + ridge / rows.length) + prior) - own[code];
      own[code] += steps[code];
    }
    for (int i = 0; i < rows.length; i++) {
      gradients[i] -= curvatures[i] * steps[codes[rows[i]]];
    }
  }
}
