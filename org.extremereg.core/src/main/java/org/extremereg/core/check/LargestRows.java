package org.extremereg.core.check;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.run.Words;

/** Finds totals wherever they stand, as after sorting, among the largest values of a column. */
record LargestRows(Profile column, IntToDoubleFunction markChance) {
  private static final int FEWEST_ROWS = 6;

  /** A total that misses a few rows, or holds some that were filtered out, is within this share. */
  private static final double NEARLY = 0.1;

  /** The largest of 400 standard lognormal cases is this many times the next in 2% of tables. */
  static final int DWARFS = 3;

  /** A total of a long table dwarfs its cases, and a column of small counts has no such gap. */
  private static final double TOTAL_GAP = 10;

  /** Totals are rounded, and so is their comparison; no case comes this near by chance. */
  private static final double TOTAL_TOLERANCE = 1e-6;

  /** A row with this share of a long table's sum is a total, or else it decides the tail alone. */
  private static final double DOMINANT_SHARE = 0.2;

  /** The one row that is the sum of the others. It costs no pass unless there is such a row. */
  Optional<Suspects> total() {
    double value = column.extreme(column.sideOfSums());
    double others = column.sum() - value;
    if (column.present() < FEWEST_ROWS || !(Math.abs(value - others) < NEARLY * Math.abs(value))) {
      return Optional.empty();
    }
    ExtremeValues end = ExtremeValues.of(column, column.sideOfSums());
    if (end.size() < 3 || end.counts()[0] > 1) {
      return Optional.empty();
    }
    int[] rows = rowsBeyond(value);
    double step = column.step();
    boolean atEdge = rows[0] == 0 || rows[0] == column.values().length - 1;
    // Sorting puts the largest row at an edge too.
    double place = atEdge && !isSorted() ? 2.0 / column.present() : 1;
    double chance =
        Resolution.coincidence(value, others, step, value)
            * place
            * markChance.applyAsDouble(rows[0]);
    boolean exact = Math.abs(value - others) <= Resolution.slack(value, 0, 0);
    boolean dwarfs = Math.abs(value) >= DWARFS * Math.abs(end.values()[1]);
    if (exact
        || (dwarfs
            && Math.abs(value - others) <= Resolution.slack(value, column.present(), step))) {
      return Optional.of(new Suspects(rows, chance, "is the sum of the other rows"));
    }
    return dwarfs
        ? Optional.of(new Suspects(rows, chance, "is nearly the sum of the other rows").doubted())
        : Optional.empty();
  }

  /** Subtotals that stand clear of the data and add up to it, with or without a grand total. */
  Optional<Suspects> subtotals() {
    double largest = Math.abs(column.extreme(column.sideOfSums()));
    // Unless they are repeated, the values of an end add up to no more than this.
    if (column.present() < FEWEST_ROWS
        || 3.0 * ExtremeValues.DEPTH * largest < Math.abs(column.sum())) {
      return Optional.empty();
    }
    ExtremeValues end = ExtremeValues.of(column, column.sideOfSums());
    if (end.size() < 3) {
      return Optional.empty();
    }
    double step = column.step();
    double top = end.values()[0];
    double third = column.sum() / 3;
    boolean grand = end.counts()[0] == 1 && isNear(top, third, step);
    double data = grand ? third : column.sum() / 2;
    double added = 0;
    for (int k = grand ? 1 : 0; k < end.size() - 1; k++) {
      double value = end.values()[k];
      added += value * end.counts()[k];
      int rows = end.rows(0, k + 1);
      boolean clear = grand || Math.abs(value) >= 2 * Math.abs(end.values()[k + 1]);
      if (rows > 1 && 3L * rows <= column.present() && clear && isNear(added, data, step)) {
        double chance = Resolution.coincidence(added, data, step, value);
        chance *= grand ? Resolution.coincidence(top, third, step, top) : 1;
        return Optional.of(new Suspects(rowsBeyond(value), chance, "are sums of the other rows"));
      }
    }
    if (!grand) {
      return Optional.empty();
    }
    double chance = 3 * Resolution.coincidence(top, third, step, top);
    String half = "is half the sum of the other rows, as a grand total is when they hold subtotals";
    return Optional.of(new Suspects(rowsBeyond(top), chance, half).doubted());
  }

  /** The same in a long table, of which only the column's ends and its sum are known. */
  static Optional<ColumnEnds.Totals> totalsAtEnds(String column, ColumnEnds ends) {
    double sum = ends.sum();
    ExtremeValues end = ends.end(sum < 0 ? Tail.LOWER : Tail.UPPER);
    double opposite =
        end.size() == 0 ? 0 : Math.abs(ends.extreme(sum < 0 ? Tail.UPPER : Tail.LOWER));
    double top = 0;
    for (int k = 0; k + 1 < end.size(); k++) {
      top += end.values()[k] * end.counts()[k];
      double size = Math.abs(end.values()[k]);
      double times = top / (sum - top);
      if (size > TOTAL_GAP * Math.max(Math.abs(end.values()[k + 1]), opposite)
          && Math.min(Math.abs(times - 1), Math.abs(times - 2)) < TOTAL_TOLERANCE) {
        String finding =
            Words.format(
                "In %s, the values from %s outwards add up the other rows.",
                Words.quote(column), Words.exact(end.values()[k]));
        return Optional.of(
            new ColumnEnds.Totals(size, SummaryRows.leftOut(end.rows(0, k + 1), finding)));
      }
    }
    return Optional.empty();
  }

  /** A long table's row that is as large as a total, but does not add up. */
  static Optional<SummaryRows.Doubt> dominantRow(String column, ColumnEnds ends) {
    for (ExtremeValues end : List.of(ends.lower(), ends.upper())) {
      double size = end.size() > 1 && end.counts()[0] == 1 ? Math.abs(end.values()[0]) : -1;
      if (size >= DOMINANT_SHARE * ends.absoluteSum()
          && size > TOTAL_GAP * Math.abs(end.values()[1])) {
        String finding =
            Words.format(
                "In %s, the one row of %s holds %s of the sum of %s.",
                Words.quote(column),
                Words.exact(end.values()[0]),
                Words.percent(Math.round(100 * size / ends.absoluteSum()) / 100.0),
                Words.count(ends.present(), "row"));
        double[] value = {end.values()[0]};
        return Optional.of(new SummaryRows.Doubt(SummaryRows.doubt(finding, 1), column, value));
      }
    }
    return Optional.empty();
  }

  private boolean isNear(double total, double sum, double step) {
    return total != 0 && Math.abs(total - sum) <= Resolution.slack(total, column.present(), step);
  }

  private boolean isSorted() {
    double[] values = column.values();
    long rises = IntStream.range(1, values.length).filter(i -> values[i] > values[i - 1]).count();
    long falls = IntStream.range(1, values.length).filter(i -> values[i] < values[i - 1]).count();
    return Math.min(rises, falls) == 0;
  }

  private int[] rowsBeyond(double bound) {
    double[] values = column.values();
    int sign = column.sideOfSums().sign();
    return IntStream.range(0, values.length)
        .filter(row -> Double.isFinite(values[row]) && sign * values[row] >= sign * bound)
        .toArray();
  }
}
