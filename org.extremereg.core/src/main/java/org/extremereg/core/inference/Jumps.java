package org.extremereg.core.inference;

import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.sums.RowValues;
import org.extremereg.core.design.sums.SummedDesign;

/**
 * How far one more row of the tail would move a contrast. An interval fails just when the rows
 * behind its coefficient happen to hold no large value, and neither a bootstrap nor a sandwich can
 * show what they lack. So this is judged from all the rows together.
 *
 * @param size how large such a row's score is, where the spread is 1
 * @param designEffect the factor by which clusters raise a contrast's variance, and so its jumps
 */
public record Jumps(
    Loadings loadings, DoubleSupplier size, ToDoubleFunction<double[]> designEffect) {

  /** {@code scores} are asked for only if the rows have clusters. */
  public static Jumps of(
      SummedDesign rows, Loadings loadings, DoubleSupplier size, Supplier<RowValues> scores) {
    Clusters clusters = rows.design().clusters();
    if (clusters == null) {
      return new Jumps(loadings, size, contrast -> 1);
    }
    RowValues values = rows.kept(scores.get());
    return new Jumps(loadings, size, contrast -> loadings.designEffect(contrast, values, clusters));
  }

  /** Their root mean square, in which each row counts by its share of the variance. */
  public double typical(double[] contrast) {
    return loadings.of(contrast).typical() * Math.abs(scale(contrast));
  }

  /** The same if no row stood out by its spread. */
  public double even(double[] contrast) {
    return loadings.of(contrast).even() * Math.abs(scale(contrast));
  }

  /** Their mean in the same sense, in which jumps up and down cancel. */
  double net(double[] contrast) {
    return loadings.of(contrast).net() * scale(contrast);
  }

  /**
   * How much wider Student's 95% interval is when the tail's rows alone decide the variance. Being
   * skewed, each counts for about half a degree of freedom.
   *
   * @param perRow one over the number of independent rows, of which {@code share} are in the tail
   */
  public static double widening(double share, double perRow, double degrees) {
    Reference ofTail = StudentReference.combining(degrees, 2 * perRow * (1 - share) / share);
    return ofTail.criticalValue(0.95) / Reference.student(degrees).criticalValue(0.95);
  }

  private double scale(double[] contrast) {
    return size.getAsDouble() * designEffect.applyAsDouble(contrast);
  }
}
