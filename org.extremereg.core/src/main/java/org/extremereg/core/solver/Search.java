package org.extremereg.core.solver;

import java.util.Arrays;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.run.Execution;
import org.extremereg.core.solver.Pricing.Move;

/** Runs the simplex on a band, and widens the band until its optimum holds for every row. */
final class Search {

  /**
   * A check fails only by rounding error, and so often only where the rows all but lack full rank.
   */
  private static final int MOST_FAILED_CHECKS = 50;

  private Band band;
  private Simplex simplex;
  private long confirmedAt = -1;
  private int preference = 1;

  Search(Band band, double[] start, double level) {
    this.band = band;
    simplex = new Simplex(band, start, level);
  }

  static Search around(
      QuantileProblem problem, double[] start, int wanted, double level, Execution execution) {
    return new Search(Band.around(problem, start, wanted, execution), start, level);
  }

  Band band() {
    return band;
  }

  Simplex simplex() {
    return simplex;
  }

  /** The rows sorted anew around the optimum, with about {@code wanted} near it. */
  Split split(int wanted, Execution execution) {
    QuantileProblem problem = band.problem();
    Split split = Split.around(problem, simplex.point().clone(), wanted, execution).split();
    if (split.near().length < Ties.MASS * wanted) {
      return split;
    }
    byte[] sides = new byte[problem.rows()];
    for (int row = 0; row < sides.length; row++) {
      sides[row] = (byte) Integer.signum(band.label(row));
    }
    for (int place = 0; place < band.size(); place++) {
      sides[band.origin(place)] = (byte) simplex.countedSide(place);
    }
    return Ties.thin(problem, split, sides, wanted);
  }

  /** Reverses the tie rule. */
  void preferHighest() {
    preference = -1;
  }

  /** Finds the optimum, however far away it is. */
  Search finish(double level, Execution execution) {
    optimise(level, Integer.MAX_VALUE, execution);
    return this;
  }

  /** Finds the optimum, or returns false once that would take more than {@code mostRows} rows. */
  boolean optimise(double level, int mostRows, Execution execution) {
    for (int failedChecks = 0; failedChecks < MOST_FAILED_CHECKS; ) {
      simplex.pricing().prefer(preference);
      Move open = simplex.run(level, execution);
      int[] missing;
      if (open != null) {
        int count = Math.max(band.size() / 2, 4 * band.rows().width());
        missing = band.inTheWay(simplex.point(), simplex.direction(open), count, execution);
        if (missing.length == 0) {
          simplex.pricing().close(open);
          continue;
        }
      } else if (confirmedAt == simplex.pivots() || simplex.confirm(execution)) {
        confirmedAt = simplex.pivots();
        missing = band.reachedBy(simplex.point(), execution);
        if (missing.length == 0) {
          return true;
        }
      } else {
        failedChecks++;
        continue;
      }
      if (missing.length > mostRows - band.size()) {
        return false;
      }
      admit(missing, level);
    }
    throw new SingularException();
  }

  /** Throws {@link SingularException} unless the optimum determines every coefficient. */
  void requireVertex() {
    if (!simplex.basis().isComplete()) {
      throw new SingularException();
    }
  }

  QuantileSolution solution(double level) {
    requireVertex();
    int[] basis = new int[band.rows().width()];
    Arrays.setAll(basis, slot -> band.origin(simplex.basis().row(slot)));
    Arrays.sort(basis);
    boolean flat = simplex.pricing().sawFlatEdge();
    return new QuantileSolution(band.problem(), level, simplex.point().clone(), basis, flat);
  }

  private void admit(int[] missing, double level) {
    confirmedAt = -1;
    double weight = Arrays.stream(missing).mapToDouble(band.problem()::weight).sum();
    // Taking nearly all the weight out of the collapsed sums would leave only their rounding error.
    boolean heavy = weight > Simplex.HEAVY * (band.collapsed().total(0) - weight);
    if (heavy || !Band.isWorthCopying(band.size() + missing.length, band.problem())) {
      band = Band.whole(band.problem());
      simplex = new Simplex(band, simplex.point(), level);
      return;
    }
    Plane plane = new Plane(band.problem(), simplex.point());
    for (int row : missing) {
      simplex.admit(row, Integer.signum(band.label(row)), plane.residual(row), level);
    }
  }
}
