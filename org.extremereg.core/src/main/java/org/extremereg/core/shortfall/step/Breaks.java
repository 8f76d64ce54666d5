package org.extremereg.core.shortfall.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Transform;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Limits;

/** Where the values of one column are cut: at every value if it is discrete, else at quantiles. */
public final class Breaks {
  /** A column with this many distinct values is continuous, as in the i-Rock authors' code. */
  private static final int FEWEST_CONTINUOUS = 13;

  private Breaks() {}

  /** The sorted values of a discrete column; empty for a continuous one. */
  public static double[] discreteValues(double[] column) {
    double[] seen = new double[FEWEST_CONTINUOUS];
    int count = 0;
    for (double value : column) {
      int place = 0;
      while (place < count && seen[place] != value) {
        place++;
      }
      if (place == count) {
        seen[count++] = value;
        if (count == FEWEST_CONTINUOUS) {
          return new double[0];
        }
      }
    }
    return Arrays.stream(seen, 0, count).sorted().toArray();
  }

  public static boolean isContinuous(double[] column) {
    return discreteValues(column).length == 0;
  }

  /** The distinct upper ends of {@code parts} equally full parts; the last is the maximum. */
  public static double[] upperEnds(double[] sorted, int parts) {
    return IntStream.rangeClosed(1, parts)
        .mapToDouble(k -> sorted[(int) (((long) k * sorted.length - 1) / parts)])
        .distinct()
        .toArray();
  }

  public static double[] sorted(double[] column) {
    double[] sorted = column.clone();
    Arrays.sort(sorted);
    return sorted;
  }

  /**
   * The standardised columns with a {@link Transform.Hinge} at each tercile of each continuous one,
   * less the hinges that ties make redundant. The same array if there are none.
   */
  public static double[][] spline(Design design, Execution execution) {
    double[][] columns = design.columns();
    List<double[]> basis = new ArrayList<>(List.of(columns));
    for (int j = 1; j < columns.length; j++) {
      double[] column = columns[j];
      if (isContinuous(column)) {
        Limits.requireMemory(24.0 * column.length, "The spline quantile model");
        double[] ends = upperEnds(sorted(column), 3);
        for (double knot : Arrays.copyOf(ends, ends.length - 1)) {
          Transform hinge = new Transform.Hinge(design.terms().get(j - 1).expression(), knot);
          basis.add(Arrays.stream(column).map(hinge.function()).toArray());
        }
      }
    }
    double[][] all = basis.toArray(double[][]::new);
    int[] kept = Cholesky.independentColumns(Columns.gram(all, null, execution));
    return kept.length == columns.length ? columns : Columns.only(all, kept);
  }
}
