package org.extremereg.core.selfcheck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Interval;
import org.extremereg.core.run.Words;

/**
 * The rows in one range or category of a feature.
 *
 * @param at the feature's mean in these rows; NaN for a category
 */
record Stratum(String label, double at, int[] rows) {
  /** Tenths show a curve's misfit, and stay readable in a chart. */
  private static final int MOST_RANGES = 10;

  private static final int MOST_CATEGORIES = 20;

  /** Strata of at least about {@code fewest} rows; rare categories are pooled. */
  static List<Stratum> along(Column feature, int fewest) {
    return feature instanceof NumberColumn numbers
        ? ranges(numbers.values(), fewest)
        : categories(feature.asCategories(), fewest);
  }

  Fact.Calibration.Bin bin(Interval observed) {
    return new Fact.Calibration.Bin(label, at, rows.length, observed);
  }

  private static List<Stratum> ranges(double[] values, int fewest) {
    int[] order = Rows.ascending(values);
    int size = order.length / Math.max(1, Math.min(MOST_RANGES, order.length / fewest));
    List<Stratum> strata = new ArrayList<>();
    for (int from = 0; from < order.length; ) {
      int to = Math.min(order.length, from + size);
      while (to < order.length && values[order[to]] == values[order[to - 1]]) {
        to++;
      }
      to =
          order.length - to < Math.max(fewest, Math.min(size, order.length - from - size) / 2)
              ? order.length
              : to;
      int[] rows = Arrays.copyOfRange(order, from, to);
      String low = Words.rounded(values[order[from]]);
      String high = Words.rounded(values[order[to - 1]]);
      double mean = Arrays.stream(rows).mapToDouble(row -> values[row]).sum() / rows.length;
      strata.add(new Stratum(low.equals(high) ? low : low + " to " + high, mean, rows));
      from = to;
    }
    return strata;
  }

  private static List<Stratum> categories(TextColumn feature, int fewest) {
    int[][] rows = feature.rowsByCategory();
    Set<Integer> own =
        IntStream.range(0, rows.length)
            .filter(code -> rows[code].length >= fewest)
            .boxed()
            .sorted(Comparator.comparingInt(code -> -rows[code].length))
            .limit(MOST_CATEGORIES)
            .collect(Collectors.toCollection(TreeSet::new));
    List<Stratum> strata = new ArrayList<>();
    own.forEach(
        code -> strata.add(new Stratum(feature.categories().get(code), Double.NaN, rows[code])));
    int[] others =
        IntStream.range(0, rows.length)
            .filter(code -> !own.contains(code))
            .flatMap(code -> Arrays.stream(rows[code]))
            .toArray();
    if (others.length >= fewest) {
      strata.add(new Stratum("(the others)", Double.NaN, others));
    }
    return strata;
  }
}
