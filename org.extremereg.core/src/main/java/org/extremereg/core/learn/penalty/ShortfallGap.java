package org.extremereg.core.learn.penalty;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Extremes;
import org.extremereg.core.run.Execution;

/**
 * The second step of a penalised shortfall (Zhang, He, Tan and Zhou 2025): a cross-validated lasso
 * of each row's excess over the quantile, divided by the tail's share. It shrinks the gap between
 * shortfall and quantile, so that a large penalty leaves a constant gap, or on a log link a ratio.
 *
 * @param excesses in the design's units, and zero for the rows that are not beyond the quantile
 */
record ShortfallGap(GapLasso lasso, double[] excesses, double share) {
  /** No row's gap falls below this share of the mean gap, or passes the largest excess. */
  private static final double SMALLEST_GAP = 0.1;

  /** What is added to the quantile's coefficients. */
  double[] coefficients(Execution execution) {
    SparseDesign design = lasso.terms().design();
    double[] gaps = Matrices.scaled(excesses, 1 / share);
    if (design.link() == Link.IDENTITY || lasso.mean(gaps) == 0) {
      return shrunk(gaps, execution);
    }
    // The mean of the target is not that of its logarithm, so the gaps are stretched to match it.
    double constant = missingGap(new double[gaps.length]).orElse(lasso.mean(gaps));
    double[] coefficients = shrunk(Matrices.scaled(gaps, constant / lasso.mean(gaps)), execution);
    coefficients[0] += missingGap(design.times(coefficients)).orElse(0);
    return coefficients;
  }

  /**
   * On a log link, the constant to add to the gaps so that Z/ES has a mean of 1, where Z is the
   * pseudo-response in the target's own units. In a lower tail there may be none.
   */
  private OptionalDouble missingGap(double[] gaps) {
    double scale = lasso.terms().design().targetUnits().scale();
    double[] ratios = new double[gaps.length];
    Arrays.setAll(
        ratios, i -> (1 + Math.expm1(scale * excesses[i]) / share) * Math.exp(-scale * gaps[i]));
    return DoubleStream.of(Math.log(lasso.mean(ratios)) / scale).filter(Double::isFinite).findAny();
  }

  private double[] shrunk(double[] gaps, Execution execution) {
    Extremes limits = new Extremes(SMALLEST_GAP * lasso.mean(gaps), Extremes.of(excesses).high());
    return lasso.fit(gaps, limits, execution);
  }
}
