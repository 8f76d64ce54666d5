package org.extremereg.core.timeseries;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.extremereg.core.data.Column;

/**
 * The rows of one horizon's regression, in time order: each complete row of features, with the
 * target that followed it. Periods are counted by the calendar, so a gap shifts no target.
 *
 * @param rows those of the features, in the table
 * @param ahead the periods after which a row's target is known
 */
record Leads(int[] rows, double[] target, int ahead, Periods periods) {
  private record Pair(double time, int row, double target) {}

  /** The target is the mean over the periods {@code from} to {@code to} ahead, if all are known. */
  static Leads of(List<Series> all, double[] target, List<Column> features, int from, int to) {
    List<Pair> pairs = new ArrayList<>();
    for (Series series : all) {
      for (int place = 0; place <= series.lastFeatures(); place++) {
        int first = series.after(place, from);
        int last = series.after(place, to);
        int row = series.row(place);
        if (first >= 0 && last - first == to - from && Series.isComplete(features, row)) {
          double sum = 0;
          for (int later = first; later <= last; later++) {
            sum += target[series.row(later)];
          }
          if (Double.isFinite(sum)) {
            pairs.add(new Pair(series.order().timeOf(row), row, sum / (to - from + 1)));
          }
        }
      }
    }
    pairs.sort(Comparator.comparingDouble(Pair::time));
    return new Leads(
        pairs.stream().mapToInt(Pair::row).toArray(),
        pairs.stream().mapToDouble(Pair::target).toArray(),
        to,
        all.size() == 1
            ? Periods.ofRows(pairs.size())
            : Periods.ofTimes(pairs.stream().mapToDouble(Pair::time).toArray()));
  }
}
