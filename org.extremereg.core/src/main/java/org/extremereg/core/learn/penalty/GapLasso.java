package org.extremereg.core.learn.penalty;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.design.SparseColumn;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.learn.validate.Folds;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Extremes;
import org.extremereg.core.penalty.Lasso;
import org.extremereg.core.run.Execution;
import org.extremereg.core.score.Loss;

/**
 * A cross-validated lasso for the gap between a measure and a penalised quantile.
 *
 * @param terms of the gap, on a design that faces the level's tail
 */
record GapLasso(HeldTerms terms, Folds folds) {
  private static final int PENALTIES = 16;
  private static final double PENALTY_RATIO = 0.8;

  /** The search ends after so many penalties in a row that are no better. */
  private static final int PATIENCE = 2;

  /** The search also ends before the penalised terms take a row's gap beyond the limits. */
  double[] fit(double[] gaps, Extremes limits, Execution execution) {
    SparseDesign rest = terms.rest();
    double[] response = Matrices.sum(gaps, Matrices.scaled(terms.offset(), -1));
    double[] loadings = loadings(rest, response);
    Lasso lasso = Lasso.of(rest.columns(), rest.weights(), loadings);
    List<Fold> parts =
        IntStream.range(0, folds.count())
            .mapToObj(k -> new Fold(rest, loadings, folds.heldOut(k)))
            .toList();
    double[] fit = lasso.fit(response, Double.POSITIVE_INFINITY);
    Extremes first = range(fit);
    double floor = Math.min(first.low(), limits.low());
    double ceiling = Math.max(first.high(), limits.high());
    double[] best = fit;
    double least = heldOutLoss(parts, response, Double.POSITIVE_INFINITY, execution);
    double penalty = lasso.largestPenalty(response);
    for (int step = 0, idle = 0; step < PENALTIES && idle < PATIENCE; step++, idle++) {
      penalty *= PENALTY_RATIO;
      fit = lasso.fit(response, penalty, fit);
      Extremes range = range(fit);
      if (range.low() < floor || range.high() > ceiling) {
        break;
      }
      double loss = heldOutLoss(parts, response, penalty, execution);
      if (loss < least) {
        least = loss;
        best = fit;
        idle = -1;
      }
    }
    return terms.completed(best);
  }

  private static double heldOutLoss(
      List<Fold> parts, double[] response, double penalty, Execution execution) {
    return execution.each(parts, part -> part.loss(response, penalty)).stream()
        .mapToDouble(Double::doubleValue)
        .sum();
  }

  /**
   * Each column's deviation, or if larger that among the rows with large errors (Belloni, Chen,
   * Chernozhukov and Hansen 2012). Otherwise one excess would give a rare category a vast gap, and
   * no held-out row would show it.
   */
  private double[] loadings(SparseDesign rest, double[] response) {
    double centre = mean(response);
    double[] squares = new double[response.length];
    Arrays.setAll(squares, i -> rest.weights()[i] * Math.pow(response[i] - centre, 2));
    double[] shares = shares(rest.weights());
    double[] errorShares = shares(squares);
    double[] loadings = new double[rest.width()];
    for (int j = 1; j < loadings.length; j++) {
      SparseColumn column = rest.column(j);
      double mean = column.dot(shares);
      double square =
          column.sumOfSquares(errorShares) - mean * (2 * column.dot(errorShares) - mean);
      loadings[j] =
          rest.free()[j] ? 0 : Math.max(rest.deviations()[j], Math.sqrt(Math.max(0, square)));
    }
    return loadings;
  }

  private static double[] shares(double[] weights) {
    double total = Arrays.stream(weights).sum();
    return total > 0 ? Matrices.scaled(weights, 1 / total) : weights;
  }

  private Extremes range(double[] fit) {
    return Extremes.of(terms.design().times(terms.completed(fit)));
  }

  double mean(double[] values) {
    return Loss.mean(values, terms.design().weights());
  }

  /** The lasso without some rows, which starts each fit from its last. */
  private static final class Fold {
    private final SparseDesign design;
    private final int[] heldOut;
    private final Lasso lasso;
    private double[] coefficients;

    Fold(SparseDesign design, double[] loadings, int[] heldOut) {
      this.design = design;
      this.heldOut = heldOut;
      double[] weights = design.weights().clone();
      Arrays.stream(heldOut).forEach(row -> weights[row] = 0);
      lasso = Lasso.of(design.columns(), weights, loadings).rough();
      coefficients = new double[design.width()];
    }

    double loss(double[] response, double penalty) {
      coefficients = lasso.fit(response, penalty, coefficients);
      double[] fitted = design.times(coefficients);
      return Arrays.stream(heldOut)
          .mapToDouble(i -> design.weights()[i] * Math.pow(response[i] - fitted[i], 2))
          .sum();
    }
  }
}
