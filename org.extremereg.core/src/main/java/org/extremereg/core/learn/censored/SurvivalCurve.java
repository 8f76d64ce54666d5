package org.extremereg.core.learn.censored;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.extremereg.core.data.Rows;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Bisection;

/**
 * Values in ascending order, with the share of the rows beyond each. Censored rows pass their
 * weight on to the larger ones (Kaplan and Meier 1958).
 */
public final class SurvivalCurve {
  /** A share that should equal a level's may miss it by the rounding of a long product. */
  private static final double ROUNDING = 1 + 1e-9;

  private final int[] rows;
  private final double[] values;
  private final double[] beyond;

  public SurvivalCurve(double[] unsorted, boolean[] censored, IntToDoubleFunction weights) {
    rows = Rows.ascending(unsorted);
    values = Matrices.select(unsorted, rows);
    beyond = new double[rows.length];
    double atRisk = 0;
    for (int end = rows.length, start; end > 0; end = start) {
      double passing = atRisk;
      for (start = end; start > 0 && values[start - 1] == values[end - 1]; start--) {
        double weight = weights.applyAsDouble(rows[start - 1]);
        atRisk += weight;
        passing += censored[rows[start - 1]] ? weight : 0;
        beyond[start - 1] = 1;
      }
      beyond[start] = passing / atRisk;
    }
    Arrays.setAll(beyond, k -> k == 0 ? beyond[0] : beyond[k - 1] * beyond[k]);
  }

  public int size() {
    return rows.length;
  }

  public int row(int rank) {
    return rows[rank];
  }

  public double value(int rank) {
    return values[rank];
  }

  /** The share of the rows that lie strictly beyond the value of this rank; 1 at rank −1. */
  public double beyond(int rank) {
    return rank < 0 ? 1 : beyond[rank];
  }

  /** The lowest value that at most this share lies beyond, or else the highest of all. */
  public double quantile(double share) {
    return values[Bisection.first(values.length - 1, k -> beyond[k] <= share * ROUNDING)];
  }

  public int countUpTo(double value) {
    return Bisection.countUpTo(values, value);
  }
}
