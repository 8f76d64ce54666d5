package org.extremereg.core.learn.censored;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.core.design.Design;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.extremereg.core.solver.QuantileSolution;
import org.extremereg.core.solver.QuantileSolver;
import org.jspecify.annotations.Nullable;

/**
 * Portnoy's (2003) censored regression quantiles, on a grid of levels. Where the plane passes an
 * open row, at level u, the row's true value is known to lie among the top 1 − u. At a later level
 * τ it therefore keeps (τ − u)/(1 − u) of its weight, and a twin far above all planes has the rest.
 */
final class QuantileProcess {
  /** How far the twins lie above the rows, in ranges of the target. */
  private static final double FAR = 1024;

  /** Rounding error, where the target's spread is about 1. */
  static final double TIE = 1e-9;

  private final int rows;
  private final int[] open;
  private final double[][] columns;
  private final double[] target;
  private final double far;

  /** The plane at one level. */
  record Step(double level, double[] plane) {}

  /**
   * @param steps those of the grid that the follow-up reaches
   * @param planes at the wanted levels, as far as it reaches them
   * @param runaway the column that went furthest when it ended; −1 if it did not
   */
  record Path(List<Step> steps, List<double[]> planes, int runaway) {}

  /** The true values of the {@code open} rows lie above those of the design. */
  QuantileProcess(Design design, int[] open) {
    this.open = open;
    rows = design.rows();
    int[] all = IntStream.concat(IntStream.range(0, rows), Arrays.stream(open)).toArray();
    columns = Columns.select(design.columns(), all);
    target = Matrices.select(design.target(), all);
    far = FAR * Matrices.largestSize(design.target());
    Arrays.fill(target, rows, all.length, far);
  }

  /**
   * Levels from {@code first} to {@code last} at even steps of the cumulative hazard, with ever
   * smaller ones towards zero. Whatever the ends, a step gives the same levels between them.
   */
  static double[] grid(double step, double first, double last) {
    DoubleStream near =
        DoubleStream.iterate(
            step * Math.exp(-2 * step), h -> h > first, h -> h * Math.exp(-2 * step));
    DoubleStream even =
        IntStream.rangeClosed(1, (int) (-Math.log1p(-last) / step)).mapToDouble(k -> k * step);
    return DoubleStream.concat(near, even).sorted().map(h -> -Math.expm1(-h)).toArray();
  }

  /** Both lists of levels ascend. The wanted ones branch off the grid, and so leave it as it is. */
  Path sweep(double[] grid, double[] wanted, IntToDoubleFunction weights, Execution execution) {
    Sweep sweep = new Sweep(weights, execution);
    List<Step> steps = new ArrayList<>();
    List<double[]> planes = new ArrayList<>();
    for (int next = 0, k = 0; next < wanted.length || k < grid.length; ) {
      execution.report((double) k / (grid.length + 1));
      execution.checkCancelled();
      boolean branch = next < wanted.length && (k == grid.length || wanted[next] <= grid[k]);
      QuantileSolution solution = sweep.solve(branch ? wanted[next] : grid[k]);
      double[] plane = solution.coefficients();
      double[] fitted = sweep.atOpenRows(plane);
      if (Arrays.stream(fitted).anyMatch(value -> value > far / 2)) {
        return new Path(steps, planes, furthest(plane));
      } else if (branch) {
        planes.add(plane);
        next++;
      } else {
        sweep.advance(solution, fitted);
        steps.add(new Step(grid[k++], plane));
      }
    }
    return new Path(steps, planes, -1);
  }

  private static int furthest(double[] plane) {
    return IntStream.range(0, plane.length)
        .boxed()
        .max(Comparator.comparingDouble(j -> Math.abs(plane[j]) * (j == 0 ? 2 : 1)))
        .orElseThrow();
  }

  private final class Sweep {
    private final IntToDoubleFunction weights;
    private final Execution execution;
    private final double[] shared = new double[target.length];
    private final double[][] openColumns = Columns.select(columns, open);

    /** For each open row, the level at which the plane passed it; NaN while it has not. */
    private final double[] passed = new double[open.length];

    /** How far each lies above the last plane. */
    private final double[] above = new double[open.length];

    private @Nullable QuantileSolution last;

    Sweep(IntToDoubleFunction weights, Execution execution) {
      this.weights = weights;
      this.execution = execution.silent();
      Arrays.setAll(shared, i -> i < rows ? weights.applyAsDouble(i) : 0);
      Arrays.fill(passed, Double.NaN);
    }

    QuantileSolution solve(double level) {
      for (int k = 0; k < open.length; k++) {
        double weight = weights.applyAsDouble(open[k]);
        double kept = Double.isNaN(passed[k]) ? 0 : (level - passed[k]) / (1 - passed[k]);
        shared[open[k]] = weight * kept;
        shared[rows + k] = weight * (1 - kept);
      }
      QuantileSolver solver = QuantileSolver.of(columns, target, shared);
      return last == null ? solver.solve(level, execution) : solver.solve(level, last, execution);
    }

    double[] atOpenRows(double[] plane) {
      return Columns.times(openColumns, plane, execution);
    }

    /** A row is passed between two levels, where its residual goes through zero. */
    void advance(QuantileSolution solution, double[] fitted) {
      double from = last == null ? 0 : last.level();
      for (int k = 0; k < open.length; k++) {
        double residual = target[open[k]] - fitted[k];
        // An open case outlasts a closed one of the same value.
        residual = Math.abs(residual) < TIE ? 0 : residual;
        if (residual > 0) {
          passed[k] = Double.NaN;
        } else if (residual < 0 && Double.isNaN(passed[k])) {
          double share = above[k] > 0 ? above[k] / (above[k] - residual) : 0.5;
          passed[k] = from + share * (solution.level() - from);
        }
        above[k] = residual;
      }
      last = solution;
    }
  }
}
