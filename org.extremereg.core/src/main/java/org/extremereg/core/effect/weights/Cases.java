package org.extremereg.core.effect.weights;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.boost.BinnedColumn;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.linear.Matrices;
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
  /** An arm with fewer has no tail. */
  public static final int FEWEST_ROWS = 10;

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
    return clusters == null ? values : sums(clusters.codes(), units(), i -> values[i]);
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

  /** In an order that their values decide, so that the table's order cannot change a model. */
  Cases sorted() {
    int[] order = ascending(IntStream.range(0, rows()).toArray());
    List<Column> keys = new ArrayList<>(List.of(new NumberColumn("", weights), arm, assigned));
    keys.addAll(features);
    if (clusters != null) {
      keys.add(clusters);
    }
    for (Column key : keys) {
      order = ascending(BinnedColumn.values(key), order);
    }
    return select(order);
  }

  /** These rows, from the lowest target to the highest. */
  public int[] ascending(int[] rows) {
    return ascending(target, rows);
  }

  private static int[] ascending(double[] values, int[] rows) {
    return Arrays.stream(Rows.ascending(NumberColumn.pick(values, rows)))
        .map(k -> rows[k])
        .toArray();
  }

  /** The same rows, as if each had been assigned to the arm that it is in. */
  public Cases asTreated() {
    return new Cases(target, arm, arm, weights, clusters, features, sourceRows);
  }

  /** The rows' weights, as shares of their sum within each assigned arm. */
  public double[] sharesInArm(double[] raw) {
    int[] codes = assigned.codes();
    double[] sums = sumsInArms(raw);
    double[] shares = new double[raw.length];
    Arrays.setAll(shares, i -> raw[i] / sums[codes[i]]);
    return shares;
  }

  /** Each assigned arm's share of the user's weights. */
  double[] armShares() {
    return Matrices.scaled(sumsInArms(weights), 1 / Arrays.stream(weights).sum());
  }

  private double[] sumsInArms(double[] values) {
    return sums(assigned.codes(), assigned.categories().size(), i -> values[i]);
  }

  /** The sum of the rows' values for each of so many codes. */
  static double[] sums(int[] codes, int count, IntToDoubleFunction value) {
    double[] sums = new double[count];
    for (int i = 0; i < codes.length; i++) {
      sums[codes[i]] += value.applyAsDouble(i);
    }
    return sums;
  }
}
