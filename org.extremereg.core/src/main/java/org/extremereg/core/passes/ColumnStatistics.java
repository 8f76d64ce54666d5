package org.extremereg.core.passes;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import org.extremereg.core.check.ColumnEnds;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.Limits;

/** What one column holds. Only its missing cells and its ends are counted in unused rows too. */
public final class ColumnStatistics implements Serializable {
  private static final long serialVersionUID = 1L;

  private long firstMissing = Long.MAX_VALUE;
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;
  private long zeros;
  private long negatives;
  private ColumnEnds ends = ColumnEnds.NONE;
  private final HashMap<String, Long> categories = new HashMap<>();

  ColumnStatistics() {}

  /** The first row with a missing cell, if there is one. */
  public OptionalLong firstMissing() {
    return firstMissing == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(firstMissing);
  }

  public double low() {
    return low;
  }

  public double high() {
    return high;
  }

  public long zeros() {
    return zeros;
  }

  public long negatives() {
    return negatives;
  }

  public ColumnEnds ends() {
    return ends;
  }

  /** The rows of each category. Past the limit on categories, no more of them are noted. */
  public Map<String, Long> categories() {
    return Collections.unmodifiableMap(categories);
  }

  void add(Column column, int[] used, long firstRow) {
    int missing = column.nextMissing(0);
    if (missing < column.size()) {
      firstMissing = Math.min(firstMissing, firstRow + missing);
    }
    if (column instanceof NumberColumn numbers) {
      addNumbers(numbers.values(), used);
    } else if (column instanceof TextColumn text) {
      long[] counts = new long[text.categories().size()];
      for (int row : used) {
        counts[text.codes()[row]]++;
      }
      for (int code = 0; code < counts.length; code++) {
        count(text.categories().get(code), counts[code]);
      }
    }
  }

  void add(ColumnEnds more) {
    ends = ends.and(more);
  }

  void add(ColumnStatistics later) {
    firstMissing = Math.min(firstMissing, later.firstMissing);
    low = Math.min(low, later.low);
    high = Math.max(high, later.high);
    zeros += later.zeros;
    negatives += later.negatives;
    add(later.ends);
    later.categories.forEach(this::count);
  }

  private void addNumbers(double[] values, int[] used) {
    for (int row : used) {
      double value = values[row];
      low = value < low ? value : low;
      high = value > high ? value : high;
      zeros += value == 0 ? 1 : 0;
      negatives += value < 0 ? 1 : 0;
    }
  }

  private void count(String category, long rows) {
    if (rows > 0 && (categories.size() <= Limits.CATEGORIES || categories.containsKey(category))) {
      categories.merge(category, rows, Long::sum);
    }
  }
}
