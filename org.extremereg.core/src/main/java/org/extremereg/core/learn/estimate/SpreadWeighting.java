package org.extremereg.core.learn.estimate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Population;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.run.Execution;
import org.extremereg.core.score.Benchmark;
import org.extremereg.core.solver.QuantileSolver;

/**
 * A quantile regression that lacks an interaction averages the rows' effects with their densities
 * as weights (Angrist, Chernozhukov and Fernández-Val 2006), and so all but ignores the rows that
 * vary most. Weights in proportion to each row's spread undo that, and overdo it where the effects
 * differ by more than the narrow rows' spread. The two fits agree if the shape is right, so their
 * difference shows what an average effect owes to the shape.
 */
final class SpreadWeighting {
  /** This share of the mean distance is added to each, since the rows on the plane have none. */
  private static final double LEAST_DISTANCE = 0.01;

  /** No row weighs more than this share of them do, so that a far one cannot take all. */
  private static final double HEAVIEST = 0.05;

  private SpreadWeighting() {}

  /** The weighted fit less the plain one, as a difference in all the population's rows would be. */
  static double[] difference(Design design, Population population, TailLevel level, double[] fit) {
    Execution execution = Execution.sequential();
    Design some =
        design.rows() > Population.MOST_ROWS
            ? design.select(Population.thinnedRows(design.rows()))
            : design;
    double at = level.upperLevel();
    try {
      double[] plain =
          some.rows() == population.total()
              ? fit
              : QuantileSolver.of(some).solveFrom(at, fit, execution).coefficients();
      double[] spreads = spreads(some, plain, execution);
      double[] weights = new double[some.rows()];
      Arrays.setAll(weights, i -> some.weight(i) * spreads[i]);
      double[] weighted =
          QuantileSolver.of(some.withWeights(weights))
              .solveFrom(at, plain, execution)
              .coefficients();
      double share = Math.sqrt((double) some.rows() / population.total());
      return IntStream.range(0, fit.length)
          .mapToDouble(j -> share * (weighted[j] - plain[j]))
          .toArray();
    } catch (SingularException e) {
      // Only a sample can lack a category, and then so many rows stand behind it that little is
      // lost.
      return new double[fit.length];
    }
  }

  /**
   * In the target's own units, by least squares on the log distances from the fit (Harvey 1976).
   */
  private static double[] spreads(Design design, double[] fit, Execution execution) {
    double[][] columns = design.columns();
    double[] fitted = Columns.times(columns, fit, execution);
    double[] distances = new double[design.rows()];
    Arrays.setAll(distances, i -> Math.abs(design.target()[i] - fitted[i]));
    double least =
        LEAST_DISTANCE * Arrays.stream(distances).average().orElseThrow() + Double.MIN_NORMAL;
    Arrays.setAll(distances, i -> design.weight(i) * Math.log(distances[i] + least));
    double[] line =
        Cholesky.of(Columns.gram(columns, design.weights(), execution))
            .solve(Columns.transposeTimes(columns, distances, execution));
    double[] logs = Columns.times(columns, line, execution);
    if (design.link() == Link.LOG) {
      Arrays.setAll(logs, i -> logs[i] + design.targetUnits().scale() * fitted[i]);
    }
    double most = Benchmark.of(new TailLevel(1 - HEAVIEST, Tail.UPPER), logs, null).quantile();
    return Arrays.stream(logs).map(log -> Math.exp(Math.min(0, log - most))).toArray();
  }
}
