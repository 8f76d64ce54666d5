package org.extremereg.core.fartail;

import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.Scores;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Newton;
import org.extremereg.core.numeric.Newton.Rule;
import org.extremereg.core.numeric.Newton.Step;
import org.extremereg.core.run.Execution;
import org.jspecify.annotations.Nullable;

/**
 * The maximum likelihood fit of log y = x′γ + e to claims that were recorded only beyond their
 * deductibles, where e has a {@link SplineHazard}. The slopes are shrunk as the rating factors are.
 */
final class TruncatedHazard {
  /** So many rows tell the slopes better than the far tail of a million does. */
  private static final int MOST_ROWS = 30_000;

  /** The knots follow the residuals for at most so many fits. */
  private static final int MOST_ROUNDS = 5;

  /** The prior's deviation of a step's log height, which keeps an idle step finite. */
  private static final double LEVEL = 2;

  private static final Newton NEWTON = new Newton(40, 20);

  /** In log-likelihood: a hundredth of a standard error. */
  private static final double LAST_GAIN = 1e-4;

  private final Design design;
  private final double[] means;

  /** Centred, and zero where they are left out. */
  private final double[][] columns;

  private final IntPredicate leftOut;
  private final double[] logs;
  private final double[] entries;
  private final double[] weights;
  private final boolean[] censored;
  private final @Nullable Clusters clusters;
  private final int width;

  /**
   * @param effects x′γ of every row
   * @param covariance the mean squared error of γ, with zeros for the intercept
   */
  record Fit(
      double[] slopes, double[] effects, SplineHazard.Cumulative hazard, double[][] covariance) {
    /** Minus the logarithm of a row's chance of passing a size. */
    double total(int row, double size) {
      return hazard.at(Math.log(size) - effects[row]);
    }

    double rate(int row, double size) {
      return size > 0 ? hazard.rate(Math.log(size) - effects[row]) : 0;
    }

    /** With errors that also hold this part of the distance to another fit. */
    Fit reaching(Fit other, double part) {
      double[] apart = difference(other.slopes, slopes);
      return new Fit(
          slopes, effects, hazard, plusSquare(other.covariance, Matrices.scaled(apart, part)));
    }
  }

  /**
   * The coefficients are γ, with a zero for the intercept, and then the spline's.
   *
   * @param scores each row's derivatives, first in x′γ and then in the spline's coefficients
   * @param events the same of the log hazard, whose squares are the information
   */
  private record Point(double[] coefficients, double loss, double[][] scores, double[][] events)
      implements Newton.Point {}

  private TruncatedHazard(
      TailSample outcomes, double[] deductibles, int[] rows, IntPredicate leftOut) {
    this.leftOut = leftOut;
    design = outcomes.design().select(rows);
    width = design.width();
    logs = Arrays.stream(rows).mapToDouble(row -> Math.log(outcomes.sizes()[row])).toArray();
    entries = Arrays.stream(rows).mapToDouble(row -> Math.log(deductibles[row])).toArray();
    Excesses all = Excesses.of(rows, logs, outcomes);
    weights = Matrices.scaled(all.weights(), 1 / all.unitWeight());
    censored = all.censored();
    clusters = select(outcomes.design().clusters(), rows);
    double total = Arrays.stream(weights).sum();
    means =
        Arrays.stream(design.columns())
            .mapToDouble(x -> Matrices.dot(x, weights) / total)
            .toArray();
    columns = new double[width][];
    Arrays.setAll(
        columns,
        j ->
            Arrays.stream(design.columns()[j])
                .map(x -> leftOut.test(j) ? 0 : x - means[j])
                .toArray());
  }

  /** {@code entries} are the deductibles, in the units of the sizes. Some columns have no slope. */
  static Fit of(TailSample outcomes, double[] entries, Set<Integer> leftOut, Execution execution) {
    SplittableRandom random = new SplittableRandom(0);
    int[] rows =
        IntStream.range(0, entries.length)
            .filter(row -> random.nextInt(entries.length) < MOST_ROWS)
            .toArray();
    return new TruncatedHazard(outcomes, entries, rows, j -> j == 0 || leftOut.contains(j))
        .fit(outcomes.design(), execution);
  }

  private Fit fit(Design all, Execution execution) {
    double[] slopes = new double[width];
    SplineHazard hazard = SplineHazard.spanning(logs);
    Shrinkage weak =
        Shrinkage.weak(
            design, Columns.gram(design.columns(), weights, execution), hazard.span() / 2);
    Point point;
    for (int round = 1; ; round++) {
      point = maximise(slopes, hazard, weak, execution);
      slopes = Arrays.copyOf(point.coefficients(), width);
      double[] effects = Columns.times(columns, slopes, execution);
      SplineHazard next = SplineHazard.spanning(difference(logs, effects));
      if (round == MOST_ROUNDS || next.hasKnotsNear(hazard)) {
        break;
      }
      hazard = next;
    }

    // What the rows say of the slopes alone, once the spline has adapted to them.
    double[][] information = information(point, weak, execution);
    double[][] inverse = Cholesky.of(information).inverse();
    int[] own = IntStream.range(0, width).toArray();
    double[][] precision = Cholesky.of(Matrices.select(inverse, own)).inverse();
    double[][] known = Matrices.sum(precision, Matrices.scaled(weak.penalty(), -1));
    double[] linear = Matrices.times(precision, slopes);
    Shrinkage prior = weak.suitedTo(known, linear, execution);
    double[][] wide = prior.widened(known).penalty();
    double[][] bread = Cholesky.of(Matrices.sum(known, wide)).inverse();
    double[][] meat =
        Matrices.sandwich(
            precision,
            Matrices.select(Matrices.sandwich(inverse, meat(point, weak, execution)), own));
    meat = Matrices.sum(Matrices.sum(meat, wide), Matrices.scaled(weak.penalty(), -1));

    double[] shrunk = Cholesky.of(Matrices.sum(known, prior.penalty())).solve(linear);
    double[] best =
        maximise(shrunk, hazard.with(spline(point.coefficients())), prior, execution)
            .coefficients();
    shrunk = Arrays.copyOf(best, width);
    double[][] covariance =
        plusSquare(
            Matrices.sandwich(bread, meat), difference(Matrices.times(bread, linear), shrunk));
    covariance[0][0] = 0;
    double mean = Matrices.dot(means, shrunk);
    double[] effects =
        Arrays.stream(Columns.times(all.columns(), shrunk, execution)).map(e -> e - mean).toArray();
    return new Fit(shrunk, effects, hazard.with(spline(best)).cumulative(), covariance);
  }

  /** By Fisher's scoring. Along a ridge it may run out of steps, where all points serve alike. */
  private Point maximise(
      double[] slopes, SplineHazard start, Shrinkage prior, Execution execution) {
    double[] coefficients = Arrays.copyOf(slopes, width + SplineHazard.KNOTS);
    System.arraycopy(start.logHeights(), 0, coefficients, width, SplineHazard.KNOTS);
    double[][] penalty = penalty(prior);
    return NEWTON
        .minimise(
            at(coefficients, start, penalty, execution),
            trial -> at(trial, start, penalty, execution),
            point -> {
              double[] slope =
                  difference(
                      Columns.transposeTimes(expanded(point.scores()), weights, execution),
                      Matrices.times(penalty, point.coefficients()));
              double[] change = Cholesky.of(information(point, prior, execution)).solve(slope);
              return Matrices.dot(change, slope) < LAST_GAIN
                  ? Step.none()
                  : new Step(change, Rule.DAMPED);
            })
        .point();
  }

  private Point at(
      double[] coefficients, SplineHazard knots, double[][] penalty, Execution execution) {
    SplineHazard hazard = knots.with(spline(coefficients));
    double[] effects = Columns.times(columns, Arrays.copyOf(coefficients, width), execution);
    double[][] scores = new double[1 + SplineHazard.KNOTS][logs.length];
    double[][] events = new double[1 + SplineHazard.KNOTS][logs.length];
    double loss = Matrices.quadraticForm(penalty, coefficients) / 2;
    for (int i = 0; i < logs.length; i++) {
      SplineHazard.Parts claim = hazard.at(logs[i] - effects[i]);
      SplineHazard.Parts entry = hazard.at(entries[i] - effects[i]);
      double closed = censored[i] ? 0 : 1;
      loss += weights[i] * (claim.total() - entry.total() - closed * Math.log(claim.rate()));
      events[0][i] = -closed * claim.slope() / claim.rate();
      scores[0][i] = events[0][i] + claim.rate() - entry.rate();
      for (int k = 0; k < SplineHazard.KNOTS; k++) {
        events[1 + k][i] = closed * claim.rates()[k] / claim.rate();
        scores[1 + k][i] = events[1 + k][i] - claim.totals()[k] + entry.totals()[k];
      }
    }
    return new Point(coefficients, loss, scores, events);
  }

  private double[][] information(Point point, Shrinkage prior, Execution execution) {
    return Matrices.sum(Columns.gram(expanded(point.events()), weights, execution), penalty(prior));
  }

  private double[][] meat(Point point, Shrinkage prior, Execution execution) {
    return Matrices.sum(
        Scores.variance(expanded(point.scores()), weights, clusters, execution), penalty(prior));
  }

  /** Derivatives in every coefficient, from those in x′γ and in the spline's. */
  private double[][] expanded(double[][] derivatives) {
    Stream<double[]> ofSlopes =
        Arrays.stream(columns)
            .map(
                x ->
                    IntStream.range(0, x.length)
                        .mapToDouble(i -> x[i] * derivatives[0][i])
                        .toArray());
    return Stream.concat(ofSlopes, Arrays.stream(derivatives).skip(1)).toArray(double[][]::new);
  }

  private double[][] penalty(Shrinkage prior) {
    int size = width + SplineHazard.KNOTS;
    double[][] ofSlopes = prior.penalty();
    double[][] penalty = new double[size][];
    Arrays.setAll(
        penalty,
        j ->
            j < width
                ? Arrays.copyOf(ofSlopes[j], size)
                : Matrices.scaled(Matrices.unit(size, j), 1 / (LEVEL * LEVEL)));
    // These stay at zero. The spline holds the intercept.
    IntStream.range(0, width).filter(leftOut).forEach(j -> penalty[j][j] += 1);

    return penalty;
  }

  private static double[] difference(double[] left, double[] right) {
    return Matrices.sum(left, Matrices.scaled(right, -1));
  }

  private static double[][] plusSquare(double[][] matrix, double[] vector) {
    return IntStream.range(0, vector.length)
        .mapToObj(j -> Matrices.sum(matrix[j], Matrices.scaled(vector, vector[j])))
        .toArray(double[][]::new);
  }

  private double[] spline(double[] coefficients) {
    return Arrays.copyOfRange(coefficients, width, coefficients.length);
  }

  private static @Nullable Clusters select(@Nullable Clusters all, int[] rows) {
    return all == null
        ? null
        : new Clusters(
            Arrays.stream(rows).map(row -> all.ofRow()[row]).toArray(),
            all.count(),
            select(all.crossed(), rows));
  }
}
