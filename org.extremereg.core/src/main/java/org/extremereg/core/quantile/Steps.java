package org.extremereg.core.quantile;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.sums.Batch;
import org.extremereg.core.design.sums.RowSums;
import org.extremereg.core.design.sums.RowValues;
import org.extremereg.core.design.sums.SummedDesign;
import org.extremereg.core.inference.RowSpreads;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.linear.Whitening;
import org.extremereg.core.passes.Vertex;

/**
 * What ties add to the middle of a sandwich. Where more rows lie on the plane than it takes to fix
 * it, the quantile moves in steps, while a sandwich describes that of the jittered target, which
 * glides (Machado and Santos Silva 2005). The two differ by up to a step wherever the jittered
 * quantile's own interval may leave the tied rows.
 */
final class Steps {
  /**
   * With few steps in an interval, the density at the fit is also unlike that of the window around
   * it. So the standard error grows by about this many times a step's size, and at most doubles.
   * The factor was chosen with {@code ./bench real-coverage --sandwich --seed 1}.
   */
  private static final double WIDENING = 1.5;

  private static final double STANDARD_ERRORS = 2;

  private final SummedDesign rows;
  private final Vertex vertex;
  private final RowValues leverages;
  private final Supplier<double[][]> ofTies;

  /** The scores' sum if the plane were halfway through its tied rows. */
  private final Supplier<double[]> imbalance;

  /** In passes, the next one brings the sums. */
  Steps(SummedDesign rows, Vertex vertex, RowSpreads spreads) {
    this.rows = rows;
    this.vertex = vertex;
    leverages = spreads.leverages();
    ofTies =
        rows.matrix(
            batch -> {
              Design ties = batch.design().select(tied(batch, vertex));
              return Columns.gram(ties.columns(), ties.weights(), batch.execution());
            });
    imbalance =
        rows.cross(
            batch -> {
              double[] residuals = batch.get(vertex);
              return batch.perRow(
                  i -> batch.weight(i) * ((Math.signum(residuals[i]) + 1) / 2 - vertex.share()));
            });
  }

  /** Asks for the sums that turn the middle of a sandwich into one that allows for the ties. */
  UnaryOperator<double[][]> allowance(long onPlane) {
    Cholesky ties = Cholesky.ifPositive(ofTies.get()).orElse(null);
    if (onPlane <= rows.width() || ties == null) {
      return UnaryOperator.identity();
    }
    double variance = vertex.level() * vertex.share();
    double step =
        (double) (onPlane - rows.width())
            / Math.sqrt(variance * rows.width() * (double) rows.rows());
    double inflation = 1 + 2 * WIDENING * Math.min(1, step);
    // Clusters raise the variance by an unknown factor, so no step is ruled out.
    double ofWeight =
        rows.design().clusters() == null
            ? variance * rows.weight() / rows.effectiveRows()
            : Double.POSITIVE_INFINITY;
    Supplier<double[][]> steps =
        rows.matrix(
            steps(
                vertex,
                leverages,
                Whitening.of(ties, rows.width()),
                ties.solve(imbalance.get()),
                ofWeight));
    return meat -> Matrices.sum(Matrices.scaled(meat, inflation), steps.get());
  }

  /**
   * The variance of an error that is uniform within a step either way.
   *
   * @param jittered gives the jittered quantile's distance from a step's middle, in steps
   * @param ofWeight the scores' variance for a unit of weight
   */
  private static RowSums.MatrixSum steps(
      Vertex vertex, RowValues leverages, Whitening amongTies, double[] jittered, double ofWeight) {
    return batch -> {
      int[] tied = tied(batch, vertex);
      Design ties = batch.design().select(tied);
      double[] leverage = batch.get(leverages);
      double[] offCentre = Columns.times(ties.columns(), jittered, batch.execution());
      // One over the weight of the tied rows that move together with a row.
      double[] lengths = amongTies.squaredLengths(ties.columns());
      double[] factors = new double[tied.length];
      for (int k = 0; k < tied.length; k++) {
        double error = lengths[k] * Math.sqrt(ofWeight * ties.weight(k) / leverage[tied[k]]);
        boolean mayStep = Math.abs(offCentre[k]) + STANDARD_ERRORS * error > 0.5;
        factors[k] = mayStep ? ties.weight(k) / lengths[k] / 3 : 0;
      }
      return Columns.gram(ties.columns(), factors, batch.execution());
    };
  }

  private static int[] tied(Batch batch, Vertex vertex) {
    double[] residuals = batch.get(vertex);
    return IntStream.range(0, residuals.length).filter(i -> residuals[i] == 0).toArray();
  }
}
