package org.extremereg.report.content;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Interval;

/**
 * Values of y at values of x; NaN is missing. The bounds are empty if there are no intervals.
 *
 * @param rows the position of each point's row in the table that was drawn; empty if the points are
 *     no rows
 */
public record Points(
    double[] x,
    double[] y,
    double[] lower,
    double[] upper,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY) int[] rows) {
  public Points {
    boolean boundsFit =
        lower.length == upper.length && (lower.length == 0 || lower.length == x.length);
    if (y.length != x.length || !boundsFit || (rows.length != 0 && rows.length != x.length)) {
      throw new IllegalArgumentException("The coordinates differ in length.");
    }
  }

  public Points(double[] x, double[] y, double[] lower, double[] upper) {
    this(x, y, lower, upper, new int[0]);
  }

  public static Points of(double[] x, double[] y) {
    return new Points(x, y, new double[0], new double[0]);
  }

  public static Points of(double[] x, List<Interval> values) {
    return new Points(
        x,
        values.stream().mapToDouble(Interval::estimate).toArray(),
        values.stream().mapToDouble(Interval::lower).toArray(),
        values.stream().mapToDouble(Interval::upper).toArray());
  }

  public int size() {
    return x.length;
  }

  /** The point's value, whose bounds are NaN if there are none. */
  public Interval at(int i) {
    return lower.length == 0
        ? Interval.around(y[i], Double.NaN)
        : new Interval(y[i], lower[i], upper[i]);
  }

  /** Whether the point has an interval. */
  public boolean bounded(int i) {
    return lower.length > 0 && Double.isFinite(lower[i]) && Double.isFinite(upper[i]);
  }

  public boolean hasIntervals() {
    return IntStream.range(0, size()).anyMatch(this::bounded);
  }

  public Points withoutBounds() {
    return of(x, y).ofRows(rows);
  }

  /** These points as the given rows of a table, which a reader can then select. */
  public Points ofRows(int[] positions) {
    return new Points(x, y, lower, upper, positions);
  }

  /** These points moved along x. */
  public Points shifted(double by) {
    return new Points(Arrays.stream(x).map(value -> value + by).toArray(), y, lower, upper, rows);
  }

  /** In the order of their coordinates, x first, which says nothing of the rows' order. */
  public Points sorted() {
    Comparator<Integer> order = Comparator.comparingDouble(i -> x[i]);
    for (double[] values : List.of(y, lower, upper)) {
      order = values.length == 0 ? order : order.thenComparingDouble(i -> values[i]);
    }
    return select(IntStream.range(0, size()).boxed().sorted(order).mapToInt(i -> i).toArray());
  }

  public Points select(int[] positions) {
    return new Points(
        pick(x, positions),
        pick(y, positions),
        pick(lower, positions),
        pick(upper, positions),
        rows.length == 0 ? rows : Arrays.stream(positions).map(i -> rows[i]).toArray());
  }

  private static double[] pick(double[] values, int[] positions) {
    return values.length == 0 ? values : Matrices.select(values, positions);
  }
}
