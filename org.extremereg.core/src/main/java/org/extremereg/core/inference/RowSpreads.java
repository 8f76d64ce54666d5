package org.extremereg.core.inference;

import java.util.Arrays;
import java.util.function.Supplier;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.sums.MemoryDesign;
import org.extremereg.core.design.sums.RowValues;
import org.extremereg.core.design.sums.SummedDesign;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.jspecify.annotations.Nullable;

/**
 * How widely the target varies at each row's features. It rests on all the rows and is the same at
 * every level, so it is steady where a tail is thin. It only shapes windows and corrections: no
 * interval needs it to be right in a large sample.
 */
public final class RowSpreads {
  /** A spread counts as below the mean only as far as it is so by this many standard errors. */
  private static final double DOUBT = 2;

  private final SummedDesign rows;
  private final RowValues leverage;
  private final Supplier<double[]> withDeviations;
  private final Supplier<double[]> squares;
  private @Nullable Loadings loadings;

  /** The spread is the line through the absolute residuals of least squares (Glejser 1969). */
  public RowSpreads(SummedDesign rows) {
    this.rows = rows;
    double[] line = rows.leastSquares();
    RowValues weights = batch -> batch.perRow(batch::weight);
    leverage = rows.kept(rows.lengths().times(weights));
    RowValues deviations =
        rows.kept(
            batch -> {
              double[] fitted = batch.times(line);
              double[] target = batch.design().target();
              return batch.fill(fitted, i -> Math.abs(target[i] - fitted[i]));
            });
    RowValues weighted = batch -> batch.weighted(batch.get(deviations));
    withDeviations = rows.cross(weighted);
    squares =
        rows.sum(batch -> new double[] {Matrices.dot(batch.get(weighted), batch.get(deviations))});
  }

  /** Those of a design in memory, which threads may share. */
  public static RowSpreads of(Design design, Execution execution) {
    RowSpreads spreads = new RowSpreads(new MemoryDesign(design, execution));
    spreads.loadings();
    return spreads;
  }

  /** Each row's spread, as a multiple of the mean one. */
  public RowValues scale() {
    return loadings().scale();
  }

  /** Each row's share in its own fitted value. */
  public RowValues leverages() {
    return leverage;
  }

  /** The same as an array, for a design in memory. */
  public double[] leverage() {
    return ((MemoryDesign) rows).get(leverage);
  }

  /** Whether they were found on these columns and weights. */
  public boolean areOf(Design design) {
    return areOf(design.columns(), design.weights());
  }

  /** The loadings of least squares on the design. */
  public Loadings loadings() {
    if (loadings == null) {
      double[] line = Cholesky.of(rows.crossProducts()).solve(withDeviations.get());
      double mean = withDeviations.get()[0] / rows.weight();
      double noise = DOUBT * Math.sqrt(squares.get()[0] / rows.weight()) / mean;
      loadings = new Loadings(rows, rows.kept(scale(line, mean, noise, leverage)));
    }
    return loadings;
  }

  /** Those of least squares on other columns in memory, or under other weights. */
  public Loadings loadings(double[][] columns, double @Nullable [] weights, Execution execution) {
    return areOf(columns, weights)
        ? loadings()
        : new Loadings(MemoryDesign.of(rows.design(), columns, weights, execution), scale());
  }

  private boolean areOf(double[][] columns, double @Nullable [] weights) {
    return Arrays.equals(columns, rows.design().columns())
        && Arrays.equals(weights, rows.design().weights());
  }

  private static RowValues scale(double[] line, double mean, double noise, RowValues leverage) {
    return batch -> {
      double[] values = batch.times(line);
      double[] own = batch.get(leverage);
      return batch.fill(
          values,
          i -> {
            double fitted = Math.max(0, values[i] / mean);
            return mean > 0 ? Math.max(fitted, Math.min(1, fitted + noise * Math.sqrt(own[i]))) : 1;
          });
    };
  }
}
