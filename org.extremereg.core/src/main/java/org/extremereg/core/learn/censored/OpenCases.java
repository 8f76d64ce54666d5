package org.extremereg.core.learn.censored;

import java.util.Arrays;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.text.CensoredCells;
import org.extremereg.core.learn.Sample;

/** The open cases of a sample, as {@link Marking} has put them into its table. */
public final class OpenCases {

  /** A far tail's limits travel in a complete column, so that a blank costs no row. */
  private static final String LIMITS = "(limit)";

  private OpenCases() {}

  /** Each row's own limit in a far tail's table, +∞ where it has none; empty without a column. */
  public static double[] limits(Table table) {
    return table.schema().names().contains(LIMITS)
        ? Arrays.stream(table.numbers(LIMITS))
            .map(limit -> limit == Double.MAX_VALUE ? Double.POSITIVE_INFINITY : limit)
            .toArray()
        : new double[0];
  }

  static Table withLimits(Table table, double[] limits) {
    return table.with(
        new NumberColumn(
            LIMITS,
            Arrays.stream(limits)
                .map(limit -> Double.isFinite(limit) ? limit : Double.MAX_VALUE)
                .toArray()));
  }

  public static boolean in(Table table) {
    return Arrays.stream(marks(table)).anyMatch(mark -> mark != 0);
  }

  /** The rows whose true value lies further out on this side. */
  public static boolean[] on(Sample sample, Tail side) {
    boolean[] open = new boolean[sample.table().rows()];
    double[] marks = marks(sample.table());
    for (int i = 0; i < marks.length; i++) {
      open[i] = marks[i] == side.sign();
    }
    return open;
  }

  public static int count(Sample sample, Tail side) {
    return (int) Arrays.stream(marks(sample.table())).filter(mark -> mark == side.sign()).count();
  }

  /** The side on which most of them are open. */
  static Tail side(Sample sample) {
    return count(sample, Tail.LOWER) > count(sample, Tail.UPPER) ? Tail.LOWER : Tail.UPPER;
  }

  /** Empty if the table has none. */
  static double[] marks(Table table) {
    return table.schema().names().contains(CensoredCells.MARKS)
        ? table.numbers(CensoredCells.MARKS)
        : new double[0];
  }
}
