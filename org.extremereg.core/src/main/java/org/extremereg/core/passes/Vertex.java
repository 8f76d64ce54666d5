package org.extremereg.core.passes;

import java.util.stream.IntStream;

/** A quantile fit to all the rows. Its values are their residuals, exactly zero on the plane. */
public final class Vertex implements RowValues {
  private static final long serialVersionUID = 1L;

  private final double level;
  private final SignedPlane plane;
  private final long[] basis;
  private final boolean unique;

  Vertex(double level, SignedPlane plane, long[] basis, boolean unique) {
    this.level = level;
    this.plane = plane;
    this.basis = basis;
    this.unique = unique;
  }

  /** The level in the tail that it faces, and not the user's. */
  public double level() {
    return level;
  }

  /** The share of the rows in its tail. */
  public double share() {
    return 1 - level;
  }

  /** −1 for the lower tail. */
  public int sign() {
    return plane.sign();
  }

  public double[] coefficients() {
    return plane.coefficients().clone();
  }

  public boolean isUnique() {
    return unique;
  }

  /** Those of a batch's rows that determine the plane. */
  public IntStream basisIn(Batch batch) {
    return batch.rowsAt(basis);
  }

  @Override
  public double[] of(Batch batch) {
    double[] residuals = batch.get(plane).clone();
    basisIn(batch).forEach(row -> residuals[row] = 0);
    return residuals;
  }
}
