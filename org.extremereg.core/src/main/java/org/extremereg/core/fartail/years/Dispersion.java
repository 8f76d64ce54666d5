package org.extremereg.core.fartail.years;

import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.extremereg.core.inference.Reference;

/**
 * How much more the years differ than independent events would make them (McCullagh and Nelder
 * 1989).
 *
 * @param squares the sum of their squared residuals, each over its variance
 */
public record Dispersion(double squares, int freedom) {
  /**
   * A trend needs stronger evidence than usual: it moves every figure, and several are looked for.
   */
  public static final double CLEAR = 0.01;

  private static final double USUAL = 0.05;

  /** By which variances are multiplied. */
  public double factor() {
    return freedom > 0 ? Math.max(1, squares / freedom) : 1;
  }

  /** Whether chance does not explain it. */
  public boolean isEvident() {
    return freedom > 0 && ChiSquaredDistribution.of(freedom).survivalProbability(squares) < USUAL;
  }

  /**
   * Whether the years differ clearly less than chance would make them, as the rows of a panel do.
   */
  public boolean isTooRegular() {
    return freedom > 0 && ChiSquaredDistribution.of(freedom).cumulativeProbability(squares) < CLEAR;
  }

  /** Years that differ are the sample; otherwise the events are. */
  public Reference reference() {
    return isEvident() ? Reference.student(freedom) : Reference.normal();
  }

  /** Of a squared statistic that took the events to be independent. */
  public double pValue(double statistic) {
    return reference().pValue(statistic / factor(), 1);
  }

  /** Half the width of an interval, given the variance under independence. */
  public double reach(double variance, double confidence) {
    return reference().criticalValue(confidence) * Math.sqrt(factor() * variance);
  }
}
