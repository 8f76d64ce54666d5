package org.extremereg.core.fartail;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Design;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.numeric.Extremes;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;

/** The rows in one category of a feature, or in one third of its values. */
record Segment(String feature, String label, int[] rows) {
  private static final int RANGES = 3;

  static List<Segment> of(Column column) {
    if (!(column instanceof NumberColumn numbers)) {
      TextColumn text = column.asCategories();
      int[][] rows = text.rowsByCategory();
      return IntStream.range(0, rows.length)
          .mapToObj(code -> new Segment(column.name(), text.categories().get(code), rows[code]))
          .toList();
    }
    double[] values = numbers.values();
    double[] sorted = Matrices.select(values, Rows.evenly(values.length, Execution.BLOCK_ROWS));
    Arrays.sort(sorted);
    // Cutting below the highest value keeps the two values of a dummy apart.
    int below = Math.max(0, Bisection.countBelow(sorted, sorted[sorted.length - 1]) - 1);
    double[] cuts =
        IntStream.range(1, RANGES)
            .mapToDouble(k -> sorted[Math.min(below, k * sorted.length / RANGES)])
            .toArray();
    int[] codes = Arrays.stream(values).mapToInt(v -> Bisection.countBelow(cuts, v)).toArray();
    return Arrays.stream(Rows.byCode(codes))
        .filter(rows -> rows.length > 0)
        .map(rows -> new Segment(column.name(), range(Matrices.select(values, rows)), rows))
        .toList();
  }

  /** The weighted mean of the design's columns over these rows. */
  double[] meanRow(Design design) {
    double[] sums = new double[design.width()];
    for (int j = 0; j < sums.length; j++) {
      double[] column = design.columns()[j];
      for (int row : rows) {
        sums[j] += design.weight(row) * column[row];
      }
    }
    return Arrays.stream(sums).map(sum -> sum / sums[0]).toArray();
  }

  private static String range(double[] values) {
    Extremes range = Extremes.of(values);
    String low = Words.rounded(range.low());
    return range.low() == range.high() ? low : low + " to " + Words.rounded(range.high());
  }
}
