package org.extremereg.core.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.boost.BinnedColumn;
import org.extremereg.core.boost.Binning;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.model.interval.ConditionalDistribution;
import org.extremereg.core.model.interval.IntervalFindings;
import org.extremereg.core.run.Execution;
import org.extremereg.core.score.Loss;

/**
 * What each feature does for a range: the loss when it is shuffled among held-out rows (Breiman
 * 2001), and its partial dependence (Friedman 2001).
 */
record FeatureImportance(CrossFitted fit, Range range) {
  /** Rows times features, within the two bounds on the rows. */
  private static final int AFFORDABLE_WORK = 100_000;

  private static final int FEWEST_ROWS = 1_000;
  private static final int MOST_ROWS = 10_000;
  private static final int PROFILES = 6;
  private static final int PROFILE_ROWS = 200;
  private static final int PROFILE_POINTS = 31;

  /** The most important for the tails first. */
  List<IntervalFindings.Importance> ranking(Execution execution) {
    List<Column> features = fit.rows().features();
    int most = Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, AFFORDABLE_WORK / (1 + features.size())));
    List<double[][]> ofSplits =
        execution.map(
            fit.ofSplits().size(), (k, inner) -> totals(k, most / fit.ofSplits().size(), inner));
    double[] base = sum(ofSplits, features.size());
    return IntStream.range(0, features.size())
        .mapToObj(
            j -> {
              double[] shuffled = sum(ofSplits, j);
              IntToDoubleFunction growth = k -> base[k] > 0 ? shuffled[k] / base[k] - 1 : 0;
              return new IntervalFindings.Importance(
                  features.get(j).name(),
                  growth.applyAsDouble(0),
                  growth.applyAsDouble(1),
                  growth.applyAsDouble(2),
                  base[3] > 0 ? shuffled[3] / base[3] : 0);
            })
        .sorted(Comparator.comparingDouble(importance -> -importance.tails()))
        .toList();
  }

  /** Of the first features of the ranking, as far as they do anything. */
  List<IntervalFindings.Profile> profiles(
      List<IntervalFindings.Importance> ranking, Execution execution) {
    TrainingRows rows = fit.rows().first(PROFILE_ROWS);
    List<String> names = rows.features().stream().map(Column::name).toList();
    return execution.each(
        ranking.stream().limit(PROFILES).filter(importance -> importance.tails() > 0).toList(),
        importance -> profile(rows, names.indexOf(importance.feature())));
  }

  /**
   * For each shuffled feature, and last for none: the three losses, and the change in width (for
   * none, the width).
   */
  private double[][] totals(int split, int most, Execution execution) {
    int[] chosen = Arrays.stream(fit.folding().splits().get(split).heldOut()).limit(most).toArray();
    TrainingRows rows = fit.rows().select(chosen);
    int count = chosen.length;
    ConditionalDistribution distribution = fit.ofSplits().get(split);
    double[][] usual = range.quantiles(distribution.at(rows.columns(), count), count);

    List<Loss> losses = range.losses();
    double[][] totals = new double[rows.columns().size() + 1][4];
    for (int j = 0; j < totals.length; j++) {
      execution.checkCancelled();
      boolean shuffled = j < rows.columns().size();

      double[][] ends =
          shuffled ? range.quantiles(distribution.at(shuffled(rows, j), count), count) : usual;
      for (int i = 0; i < count; i++) {
        for (int k = 0; k < 3; k++) {
          totals[j][k] += rows.weights()[i] * losses.get(k).of(rows.target()[i], ends[k][i], 0);
        }
        double before = shuffled ? usual[2][i] - usual[0][i] : 0;
        totals[j][3] += rows.weights()[i] * Math.abs(ends[2][i] - ends[0][i] - before);
      }
    }
    return totals;
  }

  /** The rows are in a random order, so taking each one's value from the next is a shuffle. */
  private static List<BinnedColumn> shuffled(TrainingRows rows, int feature) {
    List<BinnedColumn> columns = new ArrayList<>(rows.columns());
    int[] next = IntStream.range(0, rows.count()).map(i -> (i + 1) % rows.count()).toArray();
    columns.set(feature, columns.get(feature).select(next));
    return columns;
  }

  private static double[] sum(List<double[][]> ofSplits, int feature) {
    return IntStream.range(0, 4)
        .mapToDouble(k -> ofSplits.stream().mapToDouble(totals -> totals[feature][k]).sum())
        .toArray();
  }

  private IntervalFindings.Profile profile(TrainingRows rows, int feature) {
    Column column = rows.features().get(feature);
    Binning binning = rows.columns().get(feature).binning();
    double[] grid = grid(column, binning);
    int count = rows.count();
    int[] repeated = IntStream.range(0, count * grid.length).map(i -> i % count).toArray();
    List<BinnedColumn> columns =
        rows.select(repeated)
            .withValues(
                feature,
                IntStream.range(0, repeated.length).mapToDouble(i -> grid[i / count]).toArray());
    double[][] ends =
        range.quantiles(fit.distribution().at(columns, repeated.length), repeated.length);
    List<IntervalFindings.Profile.Point> points = new ArrayList<>();
    for (int k = 0; k < grid.length; k++) {
      int from = k * count;
      IntToDoubleFunction mean =
          end -> Loss.mean(Arrays.copyOfRange(ends[end], from, from + count), rows.weights());
      points.add(
          new IntervalFindings.Profile.Point(
              column instanceof TextColumn text ? text.categories().get((int) grid[k]) : "",
              binning.nominal() ? Double.NaN : grid[k],
              mean.applyAsDouble(0),
              mean.applyAsDouble(1),
              mean.applyAsDouble(2)));
    }
    return new IntervalFindings.Profile(column.name(), points);
  }

  /** The most frequent categories; a number's values if they are few, and otherwise bins' edges. */
  private static double[] grid(Column column, Binning binning) {
    if (column instanceof TextColumn text) {
      int[] counts = text.counts();
      return IntStream.range(0, counts.length)
          .boxed()
          .sorted(Comparator.comparingInt(code -> -counts[code]))
          .limit(PROFILE_POINTS)
          .sorted()
          .mapToDouble(code -> code)
          .toArray();
    }
    double[] values =
        Arrays.stream(BinnedColumn.values(column))
            .distinct()
            .limit(PROFILE_POINTS + 1)
            .sorted()
            .toArray();
    if (values.length <= PROFILE_POINTS) {
      return values;
    }
    List<Double> inner =
        binning.edges().stream()
            .filter(edge -> edge >= binning.low() && edge <= binning.high())
            .toList();
    boolean whole = Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    return Rows.spanning(inner, PROFILE_POINTS).stream()
        .mapToDouble(edge -> whole ? Math.ceil(edge) : edge)
        .toArray();
  }
}
