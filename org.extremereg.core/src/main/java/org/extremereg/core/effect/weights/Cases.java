package org.extremereg.core.effect.weights;

import java.util.Arrays;
import java.util.List;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.linear.Columns;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one group, as numbers.
 *
 * @param arm each row's treatment, with 0 for the control
 * @param assigned the arm that the row was assigned to: its treatment, or else its instrument
 * @param weights the user's, or ones
 * @param clusters each row's, numbered from 0 without gaps; null if every row stands alone
 * @param features complete
 */
public record Cases(
    double[] target,
    TextColumn arm,
    TextColumn assigned,
    double[] weights,
    @Nullable TextColumn clusters,
    List<Column> features,
    double[] sourceRows) {
  public int rows() {
    return target.length;
  }

  public int arms() {
    return arm.categories().size();
  }

  public boolean hasInstrument() {
    return !arm.name().equals(assigned.name());
  }

  /** The number of independent units: the clusters, or else the rows. */
  public int units() {
    return clusters == null ? rows() : clusters.categories().size();
  }

  public int unit(int row) {
    return clusters == null ? row : clusters.codes()[row];
  }

  /** The values' sums in each unit; without clusters, the array itself. */
  public double[] byUnit(double[] values) {
    if (clusters == null) {
      return values;
    }
    int[] codes = clusters.codes();
    double[] sums = new double[units()];
    for (int i = 0; i < codes.length; i++) {
      sums[codes[i]] += values[i];
    }
    return sums;
  }

  /** An arm or a cluster that has none of these rows is gone. */
  public Cases select(int[] rows) {
    return new Cases(
        NumberColumn.pick(target, rows),
        arm.select(rows),
        assigned.select(rows),
        NumberColumn.pick(weights, rows),
        clusters == null ? null : clusters.select(rows),
        features.stream().map(feature -> feature.select(rows)).toList(),
        NumberColumn.pick(sourceRows, rows));
  }

  /** The same rows, as if each had been assigned to the arm that it is in. */
  public Cases asTreated() {
    return new Cases(target, arm, arm, weights, clusters, features, sourceRows);
  }

  /** The rows' weights, as shares of their sum within each assigned arm. */
  public double[] sharesInArm(double[] raw) {
    int[] codes = assigned.codes();
    double[] sums = new double[assigned.categories().size()];
    for (int i = 0; i < raw.length; i++) {
      sums[codes[i]] += raw[i];
    }
    double[] shares = new double[raw.length];
    Arrays.setAll(shares, i -> raw[i] / sums[codes[i]]);
    return shares;
  }

  /** Kish's number of equally weighted rows that would be as precise. */
  public static double effectiveRows(double[] weights) {
    double sum = Arrays.stream(weights).sum();
    return sum * sum / Columns.dot(weights, weights);
  }
}
