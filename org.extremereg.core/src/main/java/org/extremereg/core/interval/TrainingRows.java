package org.extremereg.core.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.core.boost.BinnedColumn;
import org.extremereg.core.boost.Binning;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Rows;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.selfcheck.HeldOutRows;
import org.jspecify.annotations.Nullable;

/**
 * A sample's rows, binned, in an order that looks random but follows from their values and the seed
 * alone. The order of the user's table therefore changes nothing.
 *
 * @param positions each row's place in the sample
 * @param units rows that must stay in one fold share one; numbered from zero as they first occur
 */
record TrainingRows(
    List<Column> features,
    List<BinnedColumn> columns,
    double[] target,
    double[] weights,
    int[] units,
    int[] positions) {
  /**
   * Rows are copies, rather than alike by chance, if equal features nearly always mean equal rows.
   */
  private static final double DECIDED_BY_FEATURES = 0.9;

  private static final int MOST_COPIES = 10;

  static TrainingRows of(Sample sample, Execution execution) {
    List<Column> features =
        sample.spec().featureNames().stream().map(sample.table()::column).toList();
    List<BinnedColumn> columns = execution.each(features, BinnedColumn::of);
    double[] target = sample.target();
    double[] ofFeatures = hashes(columns, target.length, sample.seed());
    double[] ofRows = withTarget(ofFeatures, target);
    int[] order = Rows.ascending(ofRows);
    double[] weights = sample.weights();
    String cluster = sample.options().cluster();
    double[] unitOf =
        cluster != null
            ? BinnedColumn.values(sample.table().column(cluster).asCategories())
            : areCopied(ofFeatures, ofRows)
                ? ofRows
                : IntStream.range(0, target.length).asDoubleStream().toArray();
    return new TrainingRows(
        features,
        execution.each(columns, column -> column.select(order)),
        Matrices.select(target, order),
        weights == null
            ? DoubleStream.generate(() -> 1).limit(order.length).toArray()
            : Matrices.select(weights, order),
        numbered(Matrices.select(unitOf, order)),
        order);
  }

  int count() {
    return target.length;
  }

  /** The units, in the sample's order; null if every row is its own. */
  int @Nullable [] sharedUnits() {
    int[] inSample = new int[count()];
    IntStream.range(0, count()).forEach(row -> inSample[positions[row]] = units[row]);
    return units[count() - 1] == count() - 1 ? null : inSample;
  }

  /** The first so many, which are a random choice. */
  TrainingRows first(int most) {
    return most >= count() ? this : select(IntStream.range(0, most).toArray());
  }

  TrainingRows select(int[] rows) {
    return new TrainingRows(
        features,
        columns.stream().map(column -> column.select(rows)).toList(),
        Matrices.select(target, rows),
        Matrices.select(weights, rows),
        numbered(Arrays.stream(rows).mapToDouble(row -> units[row]).toArray()),
        Arrays.stream(rows).map(row -> positions[row]).toArray());
  }

  /** With one feature read in another way. */
  TrainingRows with(int feature, Binning binning) {
    List<BinnedColumn> changed = new ArrayList<>(columns);
    changed.set(
        feature, BinnedColumn.of(binning, inOrder(BinnedColumn.values(features.get(feature)))));
    return new TrainingRows(features, changed, target, weights, units, positions);
  }

  /** The columns, with other values in one. */
  List<BinnedColumn> withValues(int feature, double[] values) {
    List<BinnedColumn> changed = new ArrayList<>(columns);
    changed.set(feature, BinnedColumn.of(columns.get(feature).binning(), values));
    return changed;
  }

  /** −1 if the target's longer tail is the lower, and otherwise 1. */
  int orientation() {
    return orientation(Arrays.stream(target).sorted().toArray());
  }

  private static int orientation(double[] sorted) {
    double middle = sorted[(sorted.length - 1) / 2] / 2 + sorted[sorted.length / 2] / 2;
    return sorted[sorted.length - 1] - middle >= middle - sorted[0] ? 1 : -1;
  }

  /** Given a value for each of the sample's rows. */
  double[] inOrder(double[] values) {
    return Matrices.select(values, positions);
  }

  /** Of what the trees see, which a change of units leaves as it is. */
  private static double[] hashes(List<BinnedColumn> columns, int rows, long seed) {
    double[] hashes = new double[rows];
    Arrays.fill(hashes, Seeds.uniform(seed, 0));
    for (BinnedColumn column : columns) {
      boolean nominal = column.binning().nominal();
      for (int row = 0; row < rows; row++) {
        hashes[row] =
            mixed(
                hashes[row],
                nominal ? column.codes()[row] : column.line()[row] + 4.0 * column.bins()[row]);
      }
    }
    return hashes;
  }

  /** With each outcome's rank from the side of its shorter tail, which a mirror image keeps. */
  private static double[] withTarget(double[] hashes, double[] target) {
    double[] sorted = Arrays.stream(target).sorted().toArray();
    boolean rightSkewed = orientation(sorted) > 0;
    double[] all = new double[hashes.length];
    Arrays.setAll(
        all,
        row ->
            mixed(
                hashes[row],
                rightSkewed
                    ? Bisection.countBelow(sorted, target[row])
                    : sorted.length - Bisection.countUpTo(sorted, target[row])));
    return all;
  }

  private static double mixed(double hash, double value) {
    return Seeds.uniform(
        Double.doubleToLongBits(hash), Double.doubleToLongBits(value + 0.0) >>> 20);
  }

  /** A held-out row whose copy was learnt from would make the range too narrow. */
  private static boolean areCopied(double[] ofFeatures, double[] ofRows) {
    int distinct = distinct(ofRows);
    return distinct * (long) MOST_COPIES >= ofRows.length
        && distinct(ofFeatures) >= DECIDED_BY_FEATURES * distinct;
  }

  private static int distinct(double[] values) {
    return Arrays.stream(numbered(values)).max().orElse(0) + 1;
  }

  private static int[] numbered(double[] keys) {
    int[] order = Rows.ascending(keys);
    int[] first = new int[keys.length];
    for (int k = 0; k < order.length; k++) {
      first[order[k]] =
          k > 0 && keys[order[k]] == keys[order[k - 1]] ? first[order[k - 1]] : order[k];
    }
    int[] numbers = new int[keys.length];
    for (int row = 0, next = 0; row < keys.length; row++) {
      numbers[row] = first[row] == row ? next++ : numbers[first[row]];
    }
    return numbers;
  }

  /**
   * Some rows, to judge forecasts on; they depend within the {@code blocks}, or else their units.
   */
  HeldOutRows judged(int[] rows, int @Nullable [] blocks) {
    int[] clusters = blocks != null ? blocks : Arrays.stream(rows).map(row -> units[row]).toArray();
    return new HeldOutRows(
        Matrices.select(target, rows),
        List.of(),
        Matrices.select(weights, rows),
        clusters,
        Map.of(),
        Map.of());
  }
}
