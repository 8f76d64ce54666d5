package org.extremereg.core.inference;

import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.sums.MemoryDesign;
import org.extremereg.core.design.sums.RowValues;
import org.extremereg.core.design.sums.SummedDesign;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.jspecify.annotations.Nullable;

/**
 * The default intervals of a mean beyond a quantile, for a covariance from the bootstrap or a
 * sandwich: Wilson's {@link Skew}, and a standard error of at least one jump.
 *
 * @param least jumps of one standard deviation, for values that have no skew
 * @param rows what all the rows are worth under their weights and in their clusters
 */
public record TailReference(Jumps jumps, Jumps least, double share, double rows, double degrees)
    implements Reference {

  /**
   * For an estimate that is, to first order, least squares of values that are zero in all but about
   * {@code share} of the rows. Their mean and standard deviation are taken to grow with the spread.
   */
  public static TailReference ofMean(
      SummedDesign rows, Loadings loadings, double share, RowValues values, double degrees) {
    RowValues scale = loadings.scale();
    Supplier<double[]> sums =
        rows.sum(batch -> powers(batch.get(values), batch.get(scale), batch.design().weights()));
    Supplier<RowValues> centred =
        () -> {
          double mean = sums.get()[0] / sums.get()[1];
          return batch -> {
            double[] own = batch.copy(values);
            double[] spread = batch.get(scale);
            return batch.fill(own, i -> own[i] - mean * spread[i]);
          };
        };
    Jumps jumps = Jumps.of(rows, loadings, () -> jump(sums.get()), centred);
    DoubleSupplier deviation = () -> Math.sqrt(Math.max(0, squares(sums.get())) / sums.get()[4]);
    Jumps least = new Jumps(loadings, deviation, jumps.designEffect());
    double effect = jumps.designEffect().applyAsDouble(Matrices.unit(rows.width(), 0));
    return new TailReference(jumps, least, share, rows.effectiveRows() / effect, degrees);
  }

  /** The same for values in memory. */
  public static TailReference ofMean(
      Design design, Loadings loadings, double share, double[] values, double degrees) {
    SummedDesign rows = new MemoryDesign(design, Execution.sequential());
    return ofMean(rows, loadings, share, MemoryDesign.values(values), degrees);
  }

  /** The rows less the coefficients, or the clusters less one. */
  public static double degreesOfFreedom(Design design) {
    return new MemoryDesign(design, Execution.sequential()).degreesOfFreedom();
  }

  /**
   * With the covariance widened for a thin tail, so that a statistic of 2 means what it seems to.
   */
  public Estimate estimate(double[] coefficients, double @Nullable [][] covariance) {
    double factor = Math.pow(widening(), 2);
    return new Estimate(
        coefficients, covariance == null ? null : Matrices.scaled(covariance, factor), this);
  }

  @Override
  public double criticalValue(double confidence) {
    return Reference.student(degrees).criticalValue(confidence);
  }

  @Override
  public double pValue(double wald, int restrictions) {
    return Reference.student(degrees).pValue(wald, restrictions);
  }

  @Override
  public Reference forContrasts(double[][] contrasts) {
    return contrasts.length == 1 ? this : new JointReference(degrees, share * rows);
  }

  @Override
  public double standardError(double[] contrast, double error) {
    return Math.max(error, widening() * Math.max(jumps.typical(contrast), least.typical(contrast)));
  }

  @Override
  public Skew skew(double[] contrast, double error) {
    return new Skew(Math.pow(widening(), 2) * jumps.net(contrast), 0);
  }

  private double widening() {
    return Jumps.widening(share, 1 / rows, degrees);
  }

  /** The values' third cumulant over their variance, for a row of unit spread. */
  private static double jump(double[] sum) {
    double mean = sum[0] / sum[1];
    double cubes = sum[5] - mean * (3 * sum[6] - mean * (3 * sum[7] - mean * sum[8]));
    return squares(sum) > 0 ? (cubes / squares(sum)) / (sum[8] / sum[4]) : 0;
  }

  private static double squares(double[] sum) {
    double mean = sum[0] / sum[1];
    return sum[2] - mean * (2 * sum[3] - mean * sum[4]);
  }

  /** Σ vᵃsᵇ for a + b from 1 to 3, of the weighted values v and spreads s. */
  private static double[] powers(double[] values, double[] scale, double @Nullable [] weights) {
    double[] sums = new double[9];
    for (int i = 0; i < values.length; i++) {
      double weight = weights == null ? 1 : weights[i];
      double v = Math.abs(weight) * values[i];
      double s = Math.abs(weight) * scale[i];
      sums[0] += weight * values[i];
      sums[1] += weight * scale[i];
      sums[2] += v * v;
      sums[3] += v * s;
      sums[4] += s * s;
      sums[5] += v * v * v;
      sums[6] += v * v * s;
      sums[7] += v * s * s;
      sums[8] += s * s * s;
    }
    return sums;
  }
}
