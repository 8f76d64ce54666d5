package org.extremereg.core.penalty;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.numeric.Largest;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Words;

/**
 * The fits of one level at one penalty after another, for one thread. Each works on a set of
 * columns, which grows until no other column could lower the objective.
 */
public final class PenalisedPath {
  /** The gap at which the scores already show the columns that are most needed. */
  private static final double FIRST_CHECK = 0.1;

  /** How far a column's pull may exceed its penalty, in duality gaps, and still be an error. */
  private static final double PULL_ERROR = 5;

  /** A column joins the working set when its pull on the loss is this share of its penalty. */
  private static final double NEARLY_ACTIVE = 0.5;

  /** So many columns may join at once, or as many as are already there. */
  private static final int FIRST_COLUMNS = 60;

  private final SparseDesign design;
  private final boolean[] inBlock;
  private final double tolerance;

  /** The λ below which each column would enter, were the scores to stay as they are. */
  private final double[] pulls;

  private final boolean[] working;
  private PenalisedProblem problem;
  private double[] coefficients;

  PenalisedPath(PenalisedProblem problem, boolean[] inBlock, double tolerance) {
    this.problem = problem;
    this.inBlock = inBlock;
    this.tolerance = tolerance;
    design = problem.design();
    pulls = new double[design.width()];
    working = new boolean[design.width()];
    double[] target = problem.target();
    double[] shares = problem.shares();
    double quantile = Largest.atRank(target.clone(), (int) (problem.level() * (target.length - 1)));
    coefficients = new double[design.width()];
    coefficients[0] = quantile;
    double[] scores = new double[target.length];
    Arrays.setAll(scores, i -> target[i] > quantile ? shares[i] : 0);
    double beyond = Arrays.stream(scores).sum();
    Arrays.setAll(scores, i -> scores[i] - beyond * shares[i]);
    price(scores);
  }

  /** The fit at this penalty, found from the last one. */
  public PenalisedSolution solve(double lambda, Execution execution) {
    problem = problem.withLambda(lambda);
    for (int j = 0; j < working.length; j++) {
      boolean free = design.deviations()[j] > 0 && problem.cost(j) == 0;
      working[j] = j == 0 || free || coefficients[j] != 0;
    }
    InteriorPoint point;
    do {
      point = new InteriorPoint(problem, grown(), coefficients, execution);
    } while (!reachesOptimum(point));
    return solution(point);
  }

  /** Gives up as soon as the scores show that a column is missing. */
  private boolean reachesOptimum(InteriorPoint point) {
    for (double gap = FIRST_CHECK; ; gap *= gap) {
      boolean last = gap < 2 * tolerance;
      double accuracy = last ? tolerance : gap;
      point.converge(accuracy);
      coefficients = point.coefficients();
      price(point.scores());
      boolean complete = outside(1 + PULL_ERROR * accuracy).findAny().isEmpty();
      if (last || !complete) {
        return complete;
      }
    }
  }

  private void price(double[] scores) {
    double[] deviations = design.deviations();
    Arrays.setAll(
        pulls, j -> deviations[j] > 0 ? Math.abs(design.column(j).dot(scores)) / deviations[j] : 0);
  }

  /** The columns outside the working set that pull harder than this share of their penalty. */
  private IntStream outside(double share) {
    return all().filter(j -> !working[j] && pulls[j] > share * problem.lambda());
  }

  private WorkingColumns grown() {
    long costly = all().filter(j -> working[j] && !inBlock[j]).count();
    if (costly > Limits.DESIGN_COLUMNS) {
      throw new InputException(
          Words.format(
              "The penalty leaves more than %,d coefficients in play, beside the categories of the feature that has most. Raise %s, or use fewer features or categories.",
              Limits.DESIGN_COLUMNS, Words.setting("Penalty")));
    }
    outside(NEARLY_ACTIVE).filter(j -> inBlock[j]).forEach(j -> working[j] = true);
    outside(NEARLY_ACTIVE)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -pulls[j]))
        .limit(Math.max(FIRST_COLUMNS, Math.min(costly, Limits.DESIGN_COLUMNS - costly)))
        .forEach(j -> working[j] = true);
    return new WorkingColumns(design, all().filter(j -> working[j]).toArray(), inBlock);
  }

  private PenalisedSolution solution(InteriorPoint point) {
    double[] scores = point.scores();
    double[] best = coefficients.clone();
    if (tolerance == PenalisedSolver.EXACT) {
      double[] polished = point.polishedCoefficients();
      best = problem.gap(polished, scores) <= problem.gap(best, scores) ? polished : best;
    }
    double[] residuals = problem.residuals(best);
    double loss = problem.loss(residuals);
    boolean[] onPlane = point.onPlane();
    Arrays.setAll(residuals, i -> onPlane[i] ? 0 : residuals[i]);
    return new PenalisedSolution(
        problem.level(),
        problem.lambda(),
        best,
        residuals,
        loss,
        loss + problem.penalty(best),
        problem.gap(best, scores));
  }

  private IntStream all() {
    return IntStream.range(0, working.length);
  }
}
