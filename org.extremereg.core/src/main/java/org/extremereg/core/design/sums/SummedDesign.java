package org.extremereg.core.design.sums;

import java.util.function.Supplier;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.Design;

/** A design that is known by sums over its rows, wherever those are. */
public interface SummedDesign extends RowSums {
  /** Its terms, units and effects. The rows in it may be only a sample. */
  Design design();

  long rows();

  /** X′WX. */
  double[][] crossProducts();

  /** The coefficients of weighted least squares. */
  double[] leastSquares();

  /** Each row's x′(X′WX)⁻¹x, which times its weight is its leverage. */
  RowValues lengths();

  /** The number of equal rows that the weighted ones are worth, (Σw)²/Σw² (Kish 1965). */
  double effectiveRows();

  /** The same values, found once and for all if the rows are in memory. */
  default RowValues kept(RowValues values) {
    return values;
  }

  /** Σ vᵢxᵢzᵢ′, where z are the columns of another design on the same rows. */
  Supplier<double[][]> gram(SummedDesign other, RowValues values);

  default int width() {
    return design().width();
  }

  /** Σ wᵢ. */
  default double weight() {
    return crossProducts()[0][0];
  }

  /** The rows less the coefficients, or the clusters less one. */
  default double degreesOfFreedom() {
    Clusters clusters = design().clusters();
    return clusters == null ? (double) (rows() - width()) : clusters.fewest() - 1;
  }
}
