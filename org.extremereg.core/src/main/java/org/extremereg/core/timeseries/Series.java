package org.extremereg.core.timeseries;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.time.Cadence;
import org.extremereg.core.data.time.TimeOrder;

/**
 * One unit's rows in time order, and where they end. A place is a position in that order.
 *
 * @param unit empty for a single series
 * @param periods the period at each place
 * @param lastTarget the last place whose target is known; −1 if there is none
 * @param lastFeatures the last place that has every feature; −1 if there is none
 * @param features as the table gives them
 */
record Series(
    String unit,
    TimeOrder order,
    Cadence cadence,
    int[] periods,
    int lastTarget,
    int lastFeatures,
    List<Column> features) {

  static Series of(String unit, TimeOrder order, Column target, List<Column> features) {
    int[] rows = order.rows();
    int lastTarget = last(rows, row -> !target.isMissing(row));
    Cadence cadence = new Cadence(order);
    return new Series(
        unit,
        order,
        cadence,
        cadence.periods(),
        lastTarget,
        features.isEmpty() ? lastTarget : last(rows, row -> isComplete(features, row)),
        features);
  }

  static boolean isComplete(List<Column> features, int row) {
    return features.stream().noneMatch(feature -> feature.isMissing(row));
  }

  int row(int place) {
    return order.rows()[place];
  }

  /** The place from which horizons count. */
  int origin() {
    return Math.max(lastTarget, lastFeatures);
  }

  /** The periods by which the latest features precede the origin. */
  int delay() {
    return periods[origin()] - periods[lastFeatures];
  }

  /** The place so many periods after another; negative if the table lacks that period. */
  int after(int place, int ahead) {
    return Arrays.binarySearch(periods, periods[place] + ahead);
  }

  /** The features that the origin lacks. */
  List<String> lacking() {
    return features.stream().filter(f -> f.isMissing(row(origin()))).map(Column::name).toList();
  }

  boolean hasGaps() {
    return periods[periods.length - 1] >= periods.length;
  }

  /** What follows a name in the summary or a message, to tell a panel's units apart. */
  String suffix() {
    return unit.isEmpty() ? "" : " (" + unit + ")";
  }

  private static int last(int[] rows, IntPredicate known) {
    int last = rows.length - 1;
    while (last >= 0 && !known.test(rows[last])) {
      last--;
    }
    return last;
  }
}
