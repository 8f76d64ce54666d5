package org.extremereg.core.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.extremereg.core.design.Design;
import org.extremereg.core.run.Execution;
import org.jspecify.annotations.Nullable;

/**
 * Minimises Σ wᵢ ρ(yᵢ − xᵢ′β), with ρ(u) = u(τ − 1{u &lt; 0}), exactly. Among several minimisers it
 * takes the one with the lowest weighted mean of fitted values, then the lowest first slope, second
 * slope and so on; with no features that is the sample quantile inf{y : F(y) ≥ τ}.
 *
 * <p>It may be shared by threads, and keeps the arrays that it is given, which must not change.
 * Every method throws {@link org.extremereg.core.linear.SingularException} if the rows of positive
 * weight lack full rank.
 */
public final class QuantileSolver {
  /** Levels that one thread sweeps from a single cold start. */
  private static final int LEVELS_PER_JOB = 25;

  /** Steps of a sweep between two checks for cancelling. */
  private static final int STEPS_PER_CHECK = 256;

  private final QuantileProblem problem;

  private QuantileSolver(QuantileProblem problem) {
    this.problem = problem;
  }

  /**
   * Takes {@code columns[j][row]} with a column of ones first, and weights ≥ 0 or null for ones.
   */
  public static QuantileSolver of(
      double[][] columns, double[] target, double @Nullable [] weights) {
    return new QuantileSolver(QuantileProblem.of(columns, target, weights));
  }

  public static QuantileSolver of(Design design) {
    return of(design.columns(), design.target(), design.weights());
  }

  /** The fit at one level. */
  public QuantileSolution solve(double level, Execution execution) {
    return Starts.cold(problem, checked(level), execution).solution(level);
  }

  /** The same fit, found from a nearby one on the same columns (any level, weights or target). */
  public QuantileSolution solve(double level, QuantileSolution start, Execution execution) {
    int wanted =
        Starts.bandRows(problem.rows(), problem.width(), checked(level), 1)
            + Starts.rowsBetween(problem, level, start.level());
    QuantileProblem shared = problem.sharing(start.problem());
    return Starts.warm(shared, start.coefficients(), wanted, level, execution).solution(level);
  }

  /** The same fit, found from a plane. It takes no pilot sample, which might miss a heavy row. */
  public QuantileSolution solveFrom(double level, double[] start, Execution execution) {
    return Starts.unpiloted(problem, start, checked(level), execution).solution(level);
  }

  /** The fits at several levels, in the order given. */
  public List<QuantileSolution> solveAll(double[] levels, Execution execution) {
    double[] sorted = Arrays.stream(levels).map(QuantileSolver::checked).sorted().toArray();
    // Threads are better spent within the passes of a large fit than on several fits at once.
    int perJob = problem.rows() > 4 * Execution.BLOCK_ROWS ? levels.length + 1 : LEVELS_PER_JOB;
    List<List<QuantileSolution>> parts =
        execution.map(
            (levels.length + perJob - 1) / perJob,
            (job, inner) -> {
              int to = Math.min(levels.length, (job + 1) * perJob);
              return sweep(Arrays.copyOfRange(sorted, job * perJob, to), inner);
            });
    return Arrays.stream(levels)
        .mapToInt(level -> Arrays.binarySearch(sorted, level))
        .mapToObj(rank -> parts.get(rank / perJob).get(rank % perJob))
        .toList();
  }

  /** Sweeps the levels, which should be sorted, each from the fit before. */
  public void path(double[] levels, QuantileStep.Listener listener, Execution execution) {
    if (levels.length == 0) {
      return;
    }
    QuantileStep step = new QuantileStep(problem.rows());
    Sweep sweep = new Sweep(problem, checked(levels[0]), execution);
    listener.accept(0, step.update(sweep.search()));
    for (int k = 1; k < levels.length; k++) {
      execution.checkCancelled();
      sweep.moveTo(checked(levels[k]));
      listener.accept(k, step.update(sweep.search()));
    }
  }

  /** Fits the first n rows for each n from {@code firstRows} to all, each from the fit before. */
  public void expandingWindows(
      double level, int firstRows, QuantileStep.Listener listener, Execution execution) {
    if (firstRows > problem.rows()) {
      return;
    }
    QuantileStep step = new QuantileStep(problem.rows());
    Sweep sweep = new Sweep(problem.firstRows(firstRows), checked(level), execution);
    listener.accept(firstRows, step.update(sweep.search()));
    for (int rows = firstRows + 1; rows <= problem.rows(); rows++) {
      if (rows % STEPS_PER_CHECK == 0) {
        execution.checkCancelled();
      }
      sweep.addRow();
      listener.accept(rows, step.update(sweep.search()));
    }
  }

  private List<QuantileSolution> sweep(double[] levels, Execution execution) {
    List<QuantileSolution> fits = new ArrayList<>();
    Sweep sweep = new Sweep(problem, levels[0], execution);
    fits.add(sweep.search().solution(levels[0]));
    for (int k = 1; k < levels.length; k++) {
      execution.report((double) k / levels.length);
      sweep.moveTo(levels[k]);
      fits.add(sweep.search().solution(levels[k]));
    }
    return fits;
  }

  private static double checked(double level) {
    if (!(level > 0 && level < 1)) {
      throw new IllegalArgumentException("A level must lie between 0 and 1, but is " + level + ".");
    }
    return level;
  }
}
