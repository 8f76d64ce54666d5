package org.extremereg.core.penalty;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;

/**
 * The Frisch–Newton method (Portnoy and Koenker 1997) with Mehrotra's corrector, on some of a
 * problem's columns. Each penalised coefficient adds a row to the data's, with a target of zero.
 *
 * <p>The dual problem maximises y′a subject to X′a = 0 and a floor and a ceiling on each score aᵢ.
 * At the optimum a row above the plane has its score at the ceiling, and one below at the floor.
 */
final class InteriorPoint {
  private static final int ITERATIONS = 500;

  /** The share of the way to the nearest bound that a step takes. */
  private static final double STEP_SHARE = 0.99;

  /** What is added to the first duality gap, in objectives, to start well inside the bounds. */
  private static final double FIRST_GAP = 2;

  private final PenalisedProblem problem;
  private final WorkingColumns columns;
  private final Execution execution;
  private final int rows;
  private final int size;

  /** The column of each row beyond the data's. */
  private final int[] penalised;

  private final double[] floors;
  private final double[] coefficients;
  private final double[] overFloor;
  private final double[] underCeiling;

  // A residual is the difference of these two, which are positive.
  private final double[] above;
  private final double[] below;
  private double[] residuals;
  private double accuracy = 1;
  private int iterations;

  /** A Newton direction, and how far the scores and the plane can follow it. */
  private record Step(
      double[] coefficients,
      double[] scores,
      double[] above,
      double[] below,
      double scoreLength,
      double planeLength) {}

  /** Starts from any plane, and from scores of zero, for which X′a = 0 holds as it must. */
  InteriorPoint(
      PenalisedProblem problem, WorkingColumns columns, double[] start, Execution execution) {
    this.problem = problem;
    this.columns = columns;
    this.execution = execution;
    int[] positions = columns.positions();
    penalised =
        IntStream.range(0, positions.length).filter(j -> problem.cost(positions[j]) > 0).toArray();
    rows = problem.target().length;
    size = rows + penalised.length;
    coefficients = Matrices.select(start, positions);
    residuals = currentResiduals();
    floors = new double[size];
    overFloor = new double[size];
    underCeiling = new double[size];
    above = new double[size];
    below = new double[size];
    double barrier = FIRST_GAP * scale() / size;
    for (int i = 0; i < size; i++) {
      double range =
          i < rows ? problem.shares()[i] : 2 * problem.cost(positions[penalised[i - rows]]);
      underCeiling[i] = range * (i < rows ? problem.level() : 0.5);
      overFloor[i] = range - underCeiling[i];
      floors[i] = -overFloor[i];
      above[i] = Math.max(residuals[i], 0) + barrier / range;
      below[i] = Math.max(-residuals[i], 0) + barrier / range;
    }
  }

  /** Iterates until the relative gap is within the tolerance, or rounding allows no better. */
  void converge(double tolerance) {
    accuracy = tolerance;
    for (; iterations < ITERATIONS; iterations++) {
      double gap = Columns.dot(overFloor, below) + Columns.dot(underCeiling, above);
      if (!(gap > Math.max(tolerance * scale(), rounding()))) {
        return;
      }
      iterate(gap);
    }
  }

  /** The scores of the data's rows. */
  double[] scores() {
    double[] scores = new double[rows];
    Arrays.setAll(scores, i -> floors[i] + overFloor[i]);
    return scores;
  }

  /**
   * For all the design's columns, and zero wherever the score of a penalty stays off its bounds.
   */
  double[] coefficients() {
    return inDesign(sparseCoefficients());
  }

  /** The same, moved by least squares onto the rows whose scores stay off their bounds. */
  double[] polishedCoefficients() {
    double[] polished = sparseCoefficients();
    double[] onPlane = new double[rows];
    boolean[] marks = onPlane();
    Arrays.setAll(onPlane, i -> marks[i] ? 1 : 0);
    double[] held = new double[polished.length];
    for (int column : penalised) {
      held[column] = polished[column] == 0 ? Double.POSITIVE_INFINITY : 0;
    }
    double[] misses = columns.times(polished, execution);
    Arrays.setAll(misses, i -> onPlane[i] * (problem.target()[i] - misses[i]));
    double[] change =
        new NormalEquations(columns, onPlane, held, execution)
            .solve(columns.transposeTimes(misses, execution));
    Arrays.setAll(polished, j -> polished[j] + change[j]);
    return inDesign(polished);
  }

  /** Which of the data's rows the plane passes through. */
  boolean[] onPlane() {
    double scale = scale();
    boolean[] marks = new boolean[rows];
    for (int i = 0; i < rows; i++) {
      marks[i] = Math.abs(residuals[i]) < scale * negligible(i);
    }
    return marks;
  }

  private double[] sparseCoefficients() {
    double scale = scale();
    double[] sparse = coefficients.clone();
    for (int k = 0; k < penalised.length; k++) {
      int j = penalised[k];
      double deviation = problem.design().deviations()[columns.positions()[j]];
      if (Math.abs(sparse[j]) * deviation < scale * negligible(rows + k)) {
        sparse[j] = 0;
      }
    }
    return sparse;
  }

  /**
   * Of a residual and its score's distance from a bound, one is zero at the optimum: the smaller. A
   * row of next to no weight shows neither, so its residual must also be small in itself.
   */
  private double negligible(int i) {
    double slack = Math.min(overFloor[i], underCeiling[i]) / (overFloor[i] + underCeiling[i]);
    return Math.min(slack, Math.sqrt(accuracy));
  }

  private double[] inDesign(double[] own) {
    double[] all = new double[problem.design().width()];
    for (int j = 0; j < own.length; j++) {
      all[columns.positions()[j]] = own[j];
    }
    return all;
  }

  private void iterate(double gap) {
    execution.checkCancelled();
    double[] weights = new double[size];
    for (int i = 0; i < size; i++) {
      weights[i] = 1 / (above[i] / underCeiling[i] + below[i] / overFloor[i]);
    }
    double[] diagonal = new double[coefficients.length];
    for (int k = 0; k < penalised.length; k++) {
      diagonal[penalised[k]] = weights[rows + k];
    }
    NormalEquations equations = new NormalEquations(columns, weights, diagonal, execution);
    double[] aimAbove = new double[size];
    double[] aimBelow = new double[size];
    Step affine = step(equations, weights, aimAbove, aimBelow);
    double barrier = Math.pow(Math.min(1, gapAfter(affine) / gap), 3) * gap / (2 * size);
    // The second-order term of a direction that cannot be followed far would mislead.
    double trust = Math.sqrt(affine.scoreLength * affine.planeLength);
    for (int i = 0; i < size; i++) {
      aimAbove[i] = (barrier + trust * affine.scores[i] * affine.above[i]) / underCeiling[i];
      aimBelow[i] = (barrier - trust * affine.scores[i] * affine.below[i]) / overFloor[i];
    }
    take(step(equations, weights, aimAbove, aimBelow));
  }

  /** The direction to the given parts of each residual, were the scores to stay. */
  private Step step(
      NormalEquations equations, double[] weights, double[] aimAbove, double[] aimBelow) {
    double[] scores = new double[size];
    double[] unmoved = new double[size];
    for (int i = 0; i < size; i++) {
      scores[i] = weights[i] * (residuals[i] - aimAbove[i] + aimBelow[i]);
      unmoved[i] = floors[i] + overFloor[i] + scores[i];
    }
    double[] change = equations.solve(transposeTimes(unmoved));
    double[] moves = times(change);
    double[] up = new double[size];
    double[] down = new double[size];
    double scoreRate = STEP_SHARE;
    double planeRate = STEP_SHARE;
    for (int i = 0; i < size; i++) {
      scores[i] -= weights[i] * moves[i];
      double rising = scores[i] / underCeiling[i];
      double falling = -scores[i] / overFloor[i];
      up[i] = aimAbove[i] + above[i] * (rising - 1);
      down[i] = aimBelow[i] + below[i] * (falling - 1);
      if (rising > scoreRate || falling > scoreRate) {
        scoreRate = Math.max(rising, falling);
      }
      if (-up[i] > planeRate * above[i] || -down[i] > planeRate * below[i]) {
        planeRate = Math.max(-up[i] / above[i], -down[i] / below[i]);
      }
    }
    return new Step(change, scores, up, down, STEP_SHARE / scoreRate, STEP_SHARE / planeRate);
  }

  private void take(Step step) {
    for (int i = 0; i < size; i++) {
      overFloor[i] += step.scoreLength * step.scores[i];
      underCeiling[i] -= step.scoreLength * step.scores[i];
      above[i] += step.planeLength * step.above[i];
      below[i] += step.planeLength * step.below[i];
    }
    Arrays.setAll(coefficients, j -> coefficients[j] + step.planeLength * step.coefficients[j]);
    residuals = currentResiduals();
  }

  private double gapAfter(Step step) {
    double gap = 0;
    for (int i = 0; i < size; i++) {
      double change = step.scoreLength * step.scores[i];
      gap +=
          (overFloor[i] + change) * (below[i] + step.planeLength * step.below[i])
              + (underCeiling[i] - change) * (above[i] + step.planeLength * step.above[i]);
    }
    return gap;
  }

  /** The error of the fitted values themselves. */
  private double rounding() {
    double sum = Math.abs(coefficients[0]);
    for (int j = 1; j < coefficients.length; j++) {
      sum += Math.abs(coefficients[j]) * problem.design().deviations()[columns.positions()[j]];
    }
    return Math.ulp(sum);
  }

  private double scale() {
    return problem.scale(problem.loss(residuals) + problem.penalty(inDesign(coefficients)));
  }

  private double[] currentResiduals() {
    double[] values = times(coefficients);
    for (int i = 0; i < size; i++) {
      values[i] = (i < rows ? problem.target()[i] : 0) - values[i];
    }
    return values;
  }

  private double[] times(double[] vector) {
    double[] values = Arrays.copyOf(columns.times(vector, execution), size);
    for (int k = 0; k < penalised.length; k++) {
      values[rows + k] = vector[penalised[k]];
    }
    return values;
  }

  private double[] transposeTimes(double[] vector) {
    double[] sums = columns.transposeTimes(vector, execution);
    for (int k = 0; k < penalised.length; k++) {
      sums[penalised[k]] += vector[rows + k];
    }
    return sums;
  }
}
