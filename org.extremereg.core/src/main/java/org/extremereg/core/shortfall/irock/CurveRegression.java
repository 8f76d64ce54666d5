package org.extremereg.core.shortfall.irock;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.numeric.Newton;
import org.extremereg.core.numeric.Newton.Rule;
import org.extremereg.core.numeric.Newton.Step;
import org.extremereg.core.run.Execution;
import org.extremereg.core.solver.QuantileSolver;

/**
 * The last step of i-Rock: the τ-quantile regression of every bin's estimate at every grid level on
 * the bin's point, without a row for each pair. A run of one bin's estimates that lies wholly on
 * one side of the fit acts as a single row of their total weight. Runs are split where the fit
 * crosses them until it crosses none, and the fit is then the exact optimum of the full problem.
 */
final class CurveRegression {
  /**
   * Runs grow by this factor with their distance from a crossing, where the next fit will be near.
   */
  private static final int GROWTH = 8;

  /** The exact solver finishes from wherever the steps stop, so they need not converge. */
  private static final Newton NEWTON = new Newton(11, 1);

  /** A fit and its Newton step. The step's promised gain serves as the loss. */
  private record Point(double[] coefficients, Step step, double loss) implements Newton.Point {}

  /** A bin's estimate at a grid level; it does not fall as the level rises. */
  @FunctionalInterface
  interface Curves {
    double at(int bin, int level);
  }

  private final double[][] points;
  private final double[] weights;
  private final Curves curves;
  private final int levels;

  /** For each bin, the first level of each run, and then the number of levels. */
  private final int[][] cuts;

  CurveRegression(double[][] points, double[] weights, Curves curves, int levels) {
    this.points = points;
    this.weights = weights;
    this.curves = curves;
    this.levels = levels;
    cuts = new int[weights.length][];
    Arrays.setAll(cuts, bin -> weights[bin] > 0 ? new int[] {0, levels} : new int[] {0});
  }

  double[] solve(double level, double[] start, Execution execution) {
    splitAt(approach(level, start, execution), execution);
    while (true) {
      double[] coefficients = runs().solve(level, execution).coefficients();
      if (!splitAt(coefficients, execution)) {
        return coefficients;
      }
    }
  }

  /**
   * Newton's method on Σ wx(F(x′β) − τ) = 0, where F is the share of a bin's estimates below the
   * fit. It needs a row for each bin only, and on a fine grid leaves the exact solver little to do.
   */
  private double[] approach(double level, double[] start, Execution execution) {
    return NEWTON
        .minimise(at(level, start, execution), trial -> at(level, trial, execution), Point::step)
        .point()
        .coefficients();
  }

  private Point at(double level, double[] coefficients, Execution execution) {
    double[] fitted = Columns.times(points, coefficients, execution);
    double[] scores = new double[weights.length];
    double[] densities = new double[weights.length];
    for (int bin = 0; bin < weights.length; bin++) {
      if (weights[bin] > 0) {
        int crossing = crossing(bin, fitted[bin]);
        scores[bin] = weights[bin] * (level * levels - crossing);
        densities[bin] = weights[bin] * density(bin, crossing);
      }
    }
    double[] slope = Columns.transposeTimes(points, scores, execution);
    Optional<Cholesky> hessian = Cholesky.ifPositive(Columns.gram(points, densities, execution));
    if (hessian.isEmpty()) {
      return new Point(coefficients, Step.none(), Double.POSITIVE_INFINITY);
    }
    double[] change = hessian.get().solve(slope);
    return new Point(coefficients, new Step(change, Rule.DAMPED), Matrices.dot(change, slope));
  }

  /** Grid levels per unit of the target around a crossing; zero outside the curve or on a flat. */
  private double density(int bin, int crossing) {
    int reach = 1 + levels / 100;
    int from = Math.max(0, crossing - reach);
    int to = Math.min(levels - 1, crossing + reach);
    double rise = curves.at(bin, to) - curves.at(bin, from);
    return crossing > 0 && crossing < levels && rise > 0 ? (to - from) / rise : 0;
  }

  /** The number of a bin's estimates that lie below a value. */
  private int crossing(int bin, double value) {
    return Bisection.first(levels, j -> curves.at(bin, j) >= value);
  }

  /** Returns whether the fit crossed any run. */
  private boolean splitAt(double[] coefficients, Execution execution) {
    double[] fitted = Columns.times(points, coefficients, execution);
    boolean crossed = false;
    for (int bin = 0; bin < cuts.length; bin++) {
      if (weights[bin] > 0) {
        int crossing = crossing(bin, fitted[bin]);
        int found = Arrays.binarySearch(cuts[bin], crossing);
        if (found < 0) {
          cuts[bin] = split(cuts[bin], -found - 1, crossing);
          crossed = true;
        }
      }
    }
    return crossed;
  }

  private static int[] split(int[] cuts, int next, int crossing) {
    IntStream.Builder added = IntStream.builder().add(crossing);
    for (int distance = 1; distance < cuts[next] - cuts[next - 1]; distance *= GROWTH) {
      added.add(crossing - distance).add(crossing + distance);
    }
    IntStream inside = added.build().filter(cut -> cut > cuts[next - 1] && cut < cuts[next]);
    return IntStream.concat(Arrays.stream(cuts), inside).sorted().toArray();
  }

  private QuantileSolver runs() {
    int rows = Arrays.stream(cuts).mapToInt(bin -> bin.length - 1).sum();
    double[][] columns = new double[points.length][rows];
    double[] target = new double[rows];
    double[] mass = new double[rows];
    for (int bin = 0, row = 0; bin < cuts.length; bin++) {
      for (int run = 1; run < cuts[bin].length; run++, row++) {
        int from = cuts[bin][run - 1];
        int to = cuts[bin][run];
        target[row] = (curves.at(bin, from) + curves.at(bin, to - 1)) / 2;
        mass[row] = weights[bin] * (to - from);
        for (int j = 0; j < points.length; j++) {
          columns[j][row] = points[j][bin];
        }
      }
    }
    return QuantileSolver.of(columns, target, mass);
  }
}
