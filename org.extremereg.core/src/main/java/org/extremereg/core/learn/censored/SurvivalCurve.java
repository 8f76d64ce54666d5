package org.extremereg.core.learn.censored;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.extremereg.core.data.Rows;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Bisection;

/**
 * Values in ascending order, with the share of the rows beyond each. Censored rows pass their
 * weight on to the larger ones (Kaplan and Meier 1958), and a truncated row counts only beyond its
 * entry (Lynden-Bell 1971).
 */
public final class SurvivalCurve {
  /** A share that should equal a level's may miss it by the rounding of a long product. */
  private static final double ROUNDING = 1 + 1e-9;

  private final int[] rows;
  private final double[] values;
  private final double[] beyond;

  /** By row, the value that it had to pass to be seen at all; empty if none had to. */
  private final double[] entries;

  private final double doubt;

  public SurvivalCurve(double[] unsorted, boolean[] censored, IntToDoubleFunction weights) {
    this(unsorted, censored, weights, new double[0]);
  }

  /** Each value must lie above its entry. */
  public SurvivalCurve(
      double[] unsorted, boolean[] censored, IntToDoubleFunction weights, double[] entries) {
    this.entries = entries;
    doubt = 0;
    rows = Rows.ascending(unsorted);
    values = Matrices.select(unsorted, rows);
    beyond = new double[rows.length];
    int[] byEntry = Rows.ascending(entries);
    int entered = byEntry.length;
    double atRisk = 0;
    for (int end = rows.length, start; end > 0; end = start) {
      for (; entered > 0 && entries[byEntry[entered - 1]] >= values[end - 1]; entered--) {
        atRisk = entered == end + 1 ? 0 : atRisk - weights.applyAsDouble(byEntry[entered - 1]);
      }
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

  private SurvivalCurve(SurvivalCurve other, double[] beyond, double doubt) {
    this.doubt = doubt;
    rows = other.rows;
    values = other.values;
    entries = other.entries;
    this.beyond = beyond;
  }

  /** The curve whose hazard at each value is so many times this one's. */
  public SurvivalCurve withHazardTimes(DoubleUnaryOperator factor) {
    double[] scaled = new double[beyond.length];
    for (int k = 0; k < scaled.length && beyond[k] > 0; k++) {
      scaled[k] =
          (k == 0 ? 1 : scaled[k - 1])
              * Math.pow(beyond[k] / beyond(k - 1), factor.applyAsDouble(values[k]));
    }
    return new SurvivalCurve(this, scaled, doubt);
  }

  public SurvivalCurve withDoubt(double doubt) {
    return new SurvivalCurve(this, beyond, doubt);
  }

  /** The error in the logarithm of a far share that comes from an assumption, not from the rows. */
  public double doubt() {
    return doubt;
  }

  public boolean isTruncated() {
    return entries.length > 0;
  }

  /** The value that a row had to pass to be seen. */
  public double entry(int row) {
    return isTruncated() ? entries[row] : Double.NEGATIVE_INFINITY;
  }

  /** The share of the rows that lie strictly beyond a value. */
  public double beyondValue(double value) {
    return beyond(countUpTo(value) - 1);
  }

  /**
   * Each row's part in the error of the logarithm of the share beyond a value. Their squares sum to
   * about Greenwood's variance.
   */
  public double[] influences(double value, boolean[] censored, IntToDoubleFunction weights) {
    int last = countUpTo(value);
    int[] firsts = new int[rows.length];
    double[] changes = new double[rows.length + 1];
    for (int row = 0; row < firsts.length; row++) {
      firsts[row] = countUpTo(entry(row));
      changes[firsts[row]] += weights.applyAsDouble(row);
    }
    double[] parts = new double[rows.length];
    double[] expected = new double[last + 1];
    double atRisk = 0;
    for (int k = 0; k < last; k++) {
      double weight = weights.applyAsDouble(rows[k]);
      atRisk += changes[k] - weight;
      parts[rows[k]] = censored[rows[k]] ? 0 : 1 / atRisk;
      expected[k + 1] = expected[k] + parts[rows[k]] * weight / (atRisk + weight);
    }
    for (int k = 0; k < rows.length; k++) {
      int row = rows[k];
      parts[row] =
          weights.applyAsDouble(row)
              * (parts[row]
                  - expected[Math.min(k + 1, last)]
                  + expected[Math.min(firsts[row], last)]);
    }
    return parts;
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
