package org.extremereg.core.numeric;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * An extremile as a weighted mean of expected shortfalls. Integrating ∫ q dK by parts, the expected
 * highest of r outcomes is the mean of the shortfall of the highest share s, where s has the beta
 * law (2, r − 1). A shortfall is smoother in s than a quantile, so Gauss's rule needs few shares.
 *
 * @param shares descending; none for r = 1, whose extremile is the mean
 */
public record ShortfallMixture(double[] shares, double[] weights) {
  /** The rule then errs by under 0.1% for a Pareto tail of index ½, and less for lighter ones. */
  private static final int NODES = 12;

  /** A share with less weight than this is not worth a quantile fit. */
  private static final double NEGLIGIBLE = 1e-5;

  /** Closer to r = 1, a share would round to 1. */
  private static final double NEARLY_THE_MEAN = 1 + 1e-7;

  /** Golub and Welsch's (1969) rule, from the recurrence of the Jacobi polynomials on [0, 1]. */
  public static ShortfallMixture of(double outcomes) {
    if (outcomes < NEARLY_THE_MEAN) {
      return new ShortfallMixture(new double[0], new double[0]);
    }
    double[] diagonal = new double[NODES];
    double[] beside = new double[NODES - 1];
    double r = outcomes;
    // The matrix is multiplied by r, which keeps its entries near 1 however large r is.
    for (int k = 0; k < NODES; k++) {
      double odd = (k + 2) * (k + r) / ((2 * k + r) * (2 * k + r + 1));
      double even = k * (k + r - 2) / ((2 * k + r - 1) * (2 * k + r));
      diagonal[k] = r * (odd + even);
      if (k < NODES - 1) {
        beside[k] =
            r * Math.sqrt(odd * (k + 1) * (k + r - 1) / ((2 * k + r + 1) * (2 * k + r + 2)));
      }
    }
    EigenDecomposition eigen = new EigenDecomposition(diagonal, beside);
    IntToDoubleFunction weight = k -> Math.pow(eigen.getEigenvector(k).getEntry(0), 2);
    int[] kept =
        IntStream.range(0, NODES).filter(k -> weight.applyAsDouble(k) > NEGLIGIBLE).toArray();
    double total = Arrays.stream(kept).mapToDouble(weight).sum();
    return new ShortfallMixture(
        Arrays.stream(kept).mapToDouble(k -> eigen.getRealEigenvalue(k) / r).toArray(),
        Arrays.stream(kept).mapToDouble(k -> weight.applyAsDouble(k) / total).toArray());
  }
}
