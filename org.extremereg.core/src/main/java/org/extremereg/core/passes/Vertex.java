package org.extremereg.core.passes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.extremereg.core.design.sums.Batch;
import org.extremereg.core.design.sums.RowValues;
import org.extremereg.core.solver.QuantileSolution;

/**
 * A quantile fit to all the rows. Its values are their residuals, exactly zero on the plane.
 *
 * @param level in the tail that it faces, and not the user's
 * @param offsets the residuals, in which those of the basis may be off by rounding
 * @param basis the positions of the rows that determine the plane
 * @param isKnownToBeUnique whether the search in passes has shown that no other fit is as good
 */
public record Vertex(
    double level, double[] coefficients, RowValues offsets, long[] basis, boolean isKnownToBeUnique)
    implements RowValues {

  /** The fit to a design in memory. */
  public static Vertex of(QuantileSolution solution) {
    return new Vertex(
        solution.level(),
        solution.coefficients(),
        batch -> solution.residuals(batch.execution()),
        Arrays.stream(solution.basis()).asLongStream().toArray(),
        false);
  }

  /** The share of the rows in its tail. */
  public double share() {
    return 1 - level;
  }

  @Override
  public double[] coefficients() {
    return coefficients.clone();
  }

  /** Those of a batch's rows that determine the plane. */
  public IntStream basisIn(Batch batch) {
    return batch.rowsAt(basis);
  }

  @Override
  public double[] of(Batch batch) {
    double[] residuals = batch.copy(offsets);
    basisIn(batch).forEach(row -> residuals[row] = 0);
    return residuals;
  }

  /** wᵢψᵢ, where ψ is 1 beyond the plane, less the tail's share; a basis row has the given ψ. */
  public RowValues scores(double ofBasis) {
    return batch -> {
      double[] values = batch.copy(this);
      batch.fill(values, i -> batch.weight(i) * ((values[i] > 0 ? 1 : 0) - share()));
      basisIn(batch).forEach(row -> values[row] = batch.weight(row) * ofBasis);
      return values;
    };
  }

  /** 1 for a row beyond the plane, and 0 for any other, less {@code centre}. */
  public RowValues beyond(double centre) {
    return batch -> {
      double[] values = batch.copy(this);
      return batch.fill(values, i -> (values[i] > 0 ? 1 : 0) - centre);
    };
  }
}
