package org.extremereg.core.solver;

import org.extremereg.core.run.Execution;

/** A vertex that has passed the optimality condition; the solver returns nothing else. */
public final class QuantileSolution {
  private final QuantileProblem problem;
  private final double level;
  private final double[] coefficients;
  private final int[] basis;
  private final boolean hasFlatEdge;

  /** The rows above the plane and on it, whatever their weights, and the loss Σ wᵢ ρ(yᵢ − xᵢ′β). */
  public record Tally(int above, int onPlane, double loss) {}

  QuantileSolution(
      QuantileProblem problem,
      double level,
      double[] coefficients,
      int[] basis,
      boolean hasFlatEdge) {
    this.problem = problem;
    this.level = level;
    this.coefficients = coefficients;
    this.basis = basis;
    this.hasFlatEdge = hasFlatEdge;
  }

  public double level() {
    return level;
  }

  public double[] coefficients() {
    return coefficients.clone();
  }

  /** Rows that the plane passes through and that determine it, one for each coefficient. */
  public int[] basis() {
    return basis.clone();
  }

  /** Whether no other coefficients have the same loss. In doubt this takes a second, warm fit. */
  public boolean isUnique(Execution execution) {
    if (!hasFlatEdge) {
      return true;
    }
    // Tied rows may block a flat edge at once, so see whether the opposite tie rule leads away.

    int wanted = Starts.bandRows(problem.rows(), problem.width(), level, 0.1);
    Search search = Search.around(problem, coefficients, wanted, level, execution);
    search.preferHighest();
    Plane highest = new Plane(problem, search.finish(level, execution).simplex().point());
    for (int row : basis) {
      if (highest.residual(row) != 0) {
        return false;
      }
    }
    return true;
  }

  /** y − Xβ in a new array, exactly zero for the rows on the plane. */
  public double[] residuals(Execution execution) {
    double[] residuals = new double[problem.rows()];
    Plane plane = new Plane(problem, coefficients);
    execution.forBlocks(
        residuals.length,
        (from, to) -> {
          double[] tile = new double[RowLoops.tile(from, to)];
          for (int start = from; start < to; start += tile.length) {
            int length = Math.min(tile.length, to - start);
            plane.residuals(start, length, tile);
            System.arraycopy(tile, 0, residuals, start, length);
          }
        });
    for (int row : basis) {
      residuals[row] = 0;
    }
    return residuals;
  }

  /** What the {@link #residuals} come to, without an array of them. */
  public Tally tally(Execution execution) {
    Plane plane = new Plane(problem, coefficients);
    double[] sums = execution.sumBlocks(problem.rows(), (from, to) -> tally(plane, from, to));
    return new Tally((int) sums[0], (int) sums[1], sums[2]);
  }

  /** A workspace, for one thread, that refits this level under other weights. */
  public Reweighting reweighting() {
    return new Reweighting(problem, coefficients, level);
  }

  QuantileProblem problem() {
    return problem;
  }

  private double[] tally(Plane plane, int from, int to) {
    double[] tile = new double[RowLoops.tile(from, to)];
    long above = 0;
    long below = 0;
    double loss = 0;
    for (int start = from; start < to; start += tile.length) {
      int length = Math.min(tile.length, to - start);
      plane.residuals(start, length, tile);
      for (int row : basis) {
        if (row >= start && row < start + length) {
          tile[row - start] = 0;
        }
      }
      // By sign bits, since no branch could predict the side. A tie's residual is +0.
      for (int i = 0; i < length; i++) {
        long bits = Double.doubleToRawLongBits(tile[i]);
        int isBelow = (int) (bits >>> 63);
        below += isBelow;
        above += (-bits & ~bits) >>> 63;
        loss += problem.weight(start + i) * tile[i] * (level - isBelow);
      }
    }
    return new double[] {(double) above, (double) (to - from - above - below), loss};
  }
}
