package org.extremereg.core.selfcheck;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Interval;
import org.extremereg.core.predict.Output;
import org.extremereg.core.score.Loss;
import org.jspecify.annotations.Nullable;

/**
 * Rows with forecasts from fits that did not see them.
 *
 * @param weights null when every row counts the same
 * @param clusterOf codes from zero for rows that may depend on one another; null if none do
 * @param forecasts NaN where there is none
 * @param featureless the forecasts that ignore the features, from the same training rows
 */
public record HeldOutRows(
    double[] actual,
    List<Column> features,
    double @Nullable [] weights,
    int @Nullable [] clusterOf,
    Map<Output, double[]> forecasts,
    Map<Output, double[]> featureless) {
  public int count() {
    return actual.length;
  }

  public double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  public double[] forecast(Output output) {
    return Objects.requireNonNull(forecasts.get(output));
  }

  public HeldOutRows withForecast(Output output, double[] values) {
    Map<Output, double[]> changed = new HashMap<>(forecasts);
    changed.put(output, values);
    return new HeldOutRows(actual, features, weights, clusterOf, changed, featureless);
  }

  /** The rows of positive weight that have all these forecasts. */
  public HeldOutRows having(List<Output> outputs) {
    List<double[]> needed = outputs.stream().map(this::forecast).toList();
    int[] rows =
        IntStream.range(0, count())
            .filter(
                i ->
                    weight(i) > 0 && needed.stream().allMatch(values -> Double.isFinite(values[i])))
            .toArray();
    if (rows.length == count()) {
      return this;
    }
    int[] clusters = clusterOf;
    return new HeldOutRows(
        Matrices.select(actual, rows),
        features.stream().map(feature -> feature.select(rows)).toList(),
        weights == null ? null : Matrices.select(weights, rows),
        clusters == null ? null : Arrays.stream(rows).map(row -> clusters[row]).toArray(),
        select(forecasts, outputs, rows),
        select(featureless, outputs, rows));
  }

  /** The standard error of the weighted mean of a value for each row, allowing for clusters. */
  public double errorOfMean(double[] values) {
    int[] all = all();
    double total = sum(all, i -> 1);
    double mean = sum(all, i -> values[i]) / total;
    return Math.sqrt(variance(all, i -> values[i] - mean)) / total;
  }

  /** The variance of Σ wᵢrᵢ over the rows, for residuals of mean zero, allowing for clusters. */
  double variance(int[] rows, IntToDoubleFunction residual) {
    double sum = 0;
    if (clusterOf == null) {
      for (int row : rows) {
        double part = weight(row) * residual.applyAsDouble(row);
        sum += part * part;
      }
      return sum;
    }
    Map<Integer, Double> totals = new TreeMap<>();
    for (int row : rows) {
      totals.merge(clusterOf[row], weight(row) * residual.applyAsDouble(row), Double::sum);
    }
    for (double total : totals.values()) {
      sum += total * total;
    }
    return sum * totals.size() / Math.max(1, totals.size() - 1);
  }

  /**
   * Student's t and F where variances come from few clusters (Korn and Graubard 1999), else normal.
   */
  Reference reference() {
    long clusters = clusterOf == null ? 0 : Arrays.stream(clusterOf).distinct().count();
    return clusters == 0
        ? Reference.normal()
        : Reference.student((double) Math.max(1, clusters - 1));
  }

  /** Σ wᵢvᵢ over the rows. */
  double sum(int[] rows, IntToDoubleFunction value) {
    double sum = 0;
    for (int row : rows) {
      sum += weight(row) * value.applyAsDouble(row);
    }
    return sum;
  }

  int[] all() {
    return IntStream.range(0, count()).toArray();
  }

  private static Map<Output, double[]> select(
      Map<Output, double[]> values, List<Output> outputs, int[] rows) {
    Map<Output, double[]> selected = new HashMap<>(values);
    selected.keySet().retainAll(outputs);
    selected.replaceAll((output, all) -> Matrices.select(all, rows));
    return selected;
  }

  /** That mean with its interval. */
  public Interval mean(double[] values, double confidence) {
    return Interval.around(
        Loss.mean(values, weights), reference().criticalValue(confidence) * errorOfMean(values));
  }
}
