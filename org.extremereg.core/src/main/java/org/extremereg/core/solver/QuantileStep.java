package org.extremereg.core.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One fit in a sequence of nearby fits, with the rows that changed side since the fit before. A
 * side is 1 above the plane, −1 below it and 0 on it. Before the first step every row has side 0,
 * and so has a row that is not yet in the window. A step is valid only during the listener's call.
 */
public final class QuantileStep {
  /** Receives the steps in order, on the calling thread. */
  @FunctionalInterface
  public interface Listener {
    /** Takes the index of the level on a path, or the number of rows in an expanding window. */
    void accept(int position, QuantileStep step);
  }

  private final byte[] sides;
  private int[] rows = new int[16];
  private byte[] previous = new byte[16];
  private int count;
  private double[] coefficients = {};
  private @Nullable Simplex seen;
  private long pivotsSeen;
  private int bandSeen;
  private int rowsSeen;

  QuantileStep(int size) {
    sides = new byte[size];
  }

  /** Compares the sides with a search's, looking only at the rows that can have changed. */
  QuantileStep update(Search search) {
    Band band = search.band();
    Simplex simplex = search.simplex();
    boolean same = simplex.equals(seen);
    count = 0;
    coefficients = simplex.point();
    double[] residuals = simplex.confirmedResiduals();
    for (int i = same && simplex.pivots() == pivotsSeen ? bandSeen : 0; i < band.size(); i++) {
      double residual = residuals[i];
      set(band.origin(i), (residual > 0 ? 1 : 0) - (residual < 0 ? 1 : 0));
    }
    for (int row = same ? rowsSeen : 0; row < band.problem().rows(); row++) {
      if (band.label(row) != 0) {
        set(row, Split.trueSide(band.label(row)));
      }
    }
    seen = simplex;
    pivotsSeen = simplex.pivots();
    bandSeen = band.size();
    rowsSeen = band.problem().rows();
    return this;
  }

  /** The coefficients, in a new array. */
  public double[] coefficients() {
    return coefficients.clone();
  }

  /** The row's side now. */
  public int side(int row) {
    return sides[row];
  }

  /** How many rows are on another side than at the step before. */
  public int changes() {
    return count;
  }

  /** The row of change number {@code index}; no row appears twice. */
  public int changedRow(int index) {
    return rows[index];
  }

  /** The side that the row of change number {@code index} had at the step before. */
  public int previousSide(int index) {
    return previous[index];
  }

  private void set(int row, int side) {
    if (sides[row] == side) {
      return;
    }
    if (count == rows.length) {
      rows = Arrays.copyOf(rows, Math.min(sides.length, 2 * count));
      previous = Arrays.copyOf(previous, rows.length);
    }
    rows[count] = row;
    previous[count++] = sides[row];
    sides[row] = (byte) side;
  }
}
