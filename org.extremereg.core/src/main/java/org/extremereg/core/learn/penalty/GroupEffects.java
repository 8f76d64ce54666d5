package org.extremereg.core.learn.penalty;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.DesignRules;
import org.extremereg.core.design.SparseColumn;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.penalty.SparseLeastSquares;

/**
 * A feature whose categories are too many and too small for a coefficient each in a tail, such as
 * workers. Correlated random effects stand in for them (Mundlak 1978; Abrevaya and Dahl 2008).
 *
 * @param members each group's rows
 * @param shares the rows' weights
 */
record GroupEffects(String feature, int[][] members, double[] shares) {
  /** Totals by cluster cannot show the variance of a cluster that holds more of the rows. */
  private static final double LARGEST_CLUSTER = 0.05;

  /** In each row, the best linear prediction of its group's effect, with the row and without it. */
  record Predicted(double[] fromAllRows, double[] fromOtherRows) {
    /**
     * With the row itself, as in Canay (2011), the prediction takes up a part of what the focus
     * does to the spread. A central quantile does not depend on that, and gets tighter intervals.
     */
    double[] of(boolean central) {
      return central ? fromAllRows : fromOtherRows;
    }
  }

  static GroupEffects of(Sample sample, Sample.Grouping grouping, double[] shares) {
    int[][] members = sample.table().column(grouping.column()).asCategories().rowsByCategory();
    return new GroupEffects(
        grouping.feature(),
        Arrays.stream(members).filter(rows -> rows.length > 0).toArray(int[][]::new),
        shares);
  }

  int count() {
    return members.length;
  }

  List<SparseColumn> dummies() {
    return Arrays.stream(members)
        .map(rows -> new SparseColumn(rows, Arrays.stream(rows).mapToDouble(row -> 1).toArray()))
        .toList();
  }

  /** Whether enough groups show a change in the column for its effect to be found within them. */
  boolean seeChangeIn(double[] column) {
    return Arrays.stream(members)
            .filter(rows -> Arrays.stream(rows).anyMatch(row -> column[row] != column[rows[0]]))
            .count()
        >= DesignRules.FEW_ROWS;
  }

  /** The groups. Where their effects are removed, the rows of a very large one count singly. */
  Clusters clusters(boolean removed) {
    int[] ofRow = new int[shares.length];
    int count = 0;
    for (int[] rows : members) {
      boolean singly = removed && rows.length > LARGEST_CLUSTER * shares.length;
      for (int row : rows) {
        ofRow[row] = singly ? count++ : count;
      }
      count += singly ? 0 : 1;
    }
    return new Clusters(ofRow, count);
  }

  /** In each row, its group's mean. */
  double[] means(double[] column) {
    double[] means = new double[column.length];
    for (int[] rows : members) {
      double mean = total(rows, column) / weight(rows);
      Arrays.stream(rows).forEach(row -> means[row] = mean);
    }
    return means;
  }

  /**
   * Left in the noise, the effects would hide much of what the focus does to the spread.
   *
   * @param levels each row's effect and noise
   * @param known the intercept and the groups' means of the focus, whose part is left out
   */
  Predicted predicted(double[] levels, List<double[]> known) {
    double[] rest = unexplained(levels, known);
    double[] means = means(rest);
    double within = 0;
    double all = 0;
    for (int i = 0; i < rest.length; i++) {
      within += shares[i] * (rest[i] - means[i]) * (rest[i] - means[i]);
      all += shares[i] * rest[i] * rest[i];
    }
    double noise = within * rest.length / (rest.length - members.length);
    double effects = Math.max(0, all - noise);
    Predicted predicted = new Predicted(new double[rest.length], new double[rest.length]);
    for (int[] rows : members) {
      double total = total(rows, rest);
      double weight = weight(rows);
      for (int row : rows) {
        predicted.fromAllRows[row] = shrunk(total, weight, effects * rows.length, noise);
        predicted.fromOtherRows[row] =
            shrunk(
                total - shares[row] * rest[row],
                weight - shares[row],
                effects * (rows.length - 1),
                noise);
      }
    }
    return predicted;
  }

  private static double shrunk(double total, double weight, double signal, double noise) {
    return signal > 0 && weight > 0 ? total / weight * signal / (signal + noise) : 0;
  }

  private double[] unexplained(double[] values, List<double[]> known) {
    int[] rows = IntStream.range(0, values.length).toArray();
    List<SparseColumn> columns =
        known.stream().map(column -> new SparseColumn(rows, column)).toList();
    double[] fit =
        new SparseLeastSquares(columns, shares)
            .fit(values, IntStream.range(0, known.size()).toArray());
    double[] rest = values.clone();
    IntStream.range(0, fit.length).forEach(j -> columns.get(j).addTo(rest, -fit[j]));
    return rest;
  }

  private double total(int[] rows, double[] column) {
    return Arrays.stream(rows).mapToDouble(row -> shares[row] * column[row]).sum();
  }

  private double weight(int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> shares[row]).sum();
  }
}
