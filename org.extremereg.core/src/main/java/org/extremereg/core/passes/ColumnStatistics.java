package org.extremereg.core.passes;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import org.extremereg.core.check.ColumnEnds;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TextColumn;

/** What one column holds. Only its missing cells and its ends are counted in unused rows too. */
public final class ColumnStatistics implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Each partition may send so many names to the driver. */
  private static final int MOST_COUNTED = 10_000;

  private long firstMissing = Long.MAX_VALUE;
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;
  private long gaps;
  private long zeros;
  private long negatives;
  private ColumnEnds ends = ColumnEnds.NONE;
  private final HashMap<String, Long> categories = new HashMap<>();
  private boolean uncounted;

  ColumnStatistics() {}

  /** The first row with a missing cell, if there is one. */
  public OptionalLong firstMissing() {
    return firstMissing == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(firstMissing);
  }

  /** The missing cells of the used rows. */
  public long gaps() {
    return gaps;
  }

  /** Of a date, in milliseconds. */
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

  /** The rows of each category; empty if they are {@link #uncounted}. */
  public Map<String, Long> categories() {
    return Collections.unmodifiableMap(categories);
  }

  /** Whether the categories are too many to count. */
  public boolean uncounted() {
    return uncounted;
  }

  void add(Column column, int[] used, long firstRow) {
    int missing = column.nextMissing(0);
    if (missing < column.size()) {
      firstMissing = Math.min(firstMissing, firstRow + missing);
      gaps += Arrays.stream(used).filter(column::isMissing).count();
      used = Arrays.stream(used).filter(row -> !column.isMissing(row)).toArray();
    }
    if (column instanceof NumberColumn numbers) {
      addNumbers(numbers.values(), used);
    } else if (column instanceof DateColumn dates) {
      addNumbers(dates.millis(), used);
    } else if (column instanceof TextColumn text && !uncounted) {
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
    gaps += later.gaps;
    zeros += later.zeros;
    negatives += later.negatives;
    add(later.ends);
    if (later.uncounted) {
      stopCounting();
    }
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
    if (rows > 0 && !uncounted) {
      categories.merge(category, rows, Long::sum);
    }
    if (categories.size() > MOST_COUNTED) {
      stopCounting();
    }
  }

  /** Counts of the first categories alone would depend on the partitions. */
  private void stopCounting() {
    uncounted = true;
    categories.clear();
  }
}
