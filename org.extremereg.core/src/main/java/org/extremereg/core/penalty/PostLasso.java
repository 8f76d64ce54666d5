package org.extremereg.core.penalty;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.SparseColumn;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.linear.Columns;
import org.jspecify.annotations.Nullable;

/**
 * Least squares on the columns that a lasso selects, with the plug-in penalty of Belloni, Chen,
 * Chernozhukov and Hansen (2012): just above what noise reaches, with the noise found by iteration.
 *
 * @param columns the intercept first
 * @param deviations the standard deviation of each candidate, which are the first columns; zero for
 *     one that is never selected
 * @param shares the rows' weights, which sum to 1
 */
public record PostLasso(
    List<SparseColumn> columns, double[] deviations, double[] shares, @Nullable Clusters clusters) {
  /**
   * The paper's constants: the margin above noise, the chance that it is passed, and the rounds.
   */
  private static final double MARGIN = 1.1;

  private static final double CHANCE = 0.1;
  private static final int MOST_ROUNDS = 15;

  /** The iteration ends when the columns stay and the noise moves by less than this share. */
  private static final double SETTLED = 0.02;

  /** Huber's loss is linear for the largest tenth of the residuals: 97% efficient if normal. */
  private static final double UNCLIPPED_PERCENT = 90;

  /** Residuals this small beside the response's spread are rounding error. */
  private static final double EXACT = 1e-6;

  /**
   * A least-squares fit on some of the columns.
   *
   * @param chosen the free columns and the selected ones
   * @param residuals clipped, if the fit is resistant
   * @param noise their standard deviation
   */
  public record Regression(
      BitSet chosen, double[] coefficients, double[] residuals, double noise) {}

  /** By squared loss. The intercept must be among the free columns. */
  public Regression select(double[] response, BitSet free) {
    return iterate(response, free, refit(response, free), false);
  }

  /** By Huber's loss, so that a few wild rows neither choose columns nor hide them. */
  public Regression selectResistant(double[] response, BitSet free) {
    double[] start = new double[columns.size()];
    start[0] = new Median().evaluate(response);
    return iterate(response, free, regression(response, free, start, true), true);
  }

  public Regression refit(double[] response, BitSet chosen) {
    return refit(response, chosen, shares, false);
  }

  /** A fit's columns and more, at a penalty that lets in about {@code byChance} without effect. */
  public BitSet widened(double[] response, Regression fit, double byChance) {
    return lasso(response, fit.chosen(), fit, shares, byChance / candidates().count(), 1);
  }

  public IntStream candidates() {
    return IntStream.range(0, deviations.length).filter(j -> deviations[j] > 0);
  }

  /** The part of a fit that the given columns make. */
  public double[] part(Regression fit, IntStream some) {
    return times(fit.coefficients(), some);
  }

  /** How many independent rows the residuals are worth, under their weights and clusters. */
  public double effectiveRows(Regression fit) {
    double rows = 1 / Columns.dot(shares, shares);
    if (clusters == null) {
      return rows;
    }
    double[] scores = scores(fit);
    double[] totals = totals(columns.get(0), scores, clusters);
    return rows
        / Math.max(
            1, Columns.dot(totals, totals) / (Columns.dot(scores, scores) + Double.MIN_NORMAL));
  }

  private Regression iterate(double[] response, BitSet free, Regression start, boolean resistant) {
    double chance = CHANCE / Math.log(Math.max(3, response.length));
    double tail = chance / Math.max(1, candidates().count());
    Regression fit = start;
    for (int round = 0; round < MOST_ROUNDS && fit.noise() > EXACT * start.noise(); round++) {
      double[] weights = resistant ? huberWeights(response, fit) : shares;
      Regression next =
          refit(response, lasso(response, free, fit, weights, tail, MARGIN), weights, resistant);
      boolean settled =
          next.chosen().equals(fit.chosen())
              && Math.abs(next.noise() - fit.noise()) <= SETTLED * fit.noise();
      fit = next;
      if (settled) {
        break;
      }
    }
    return fit;
  }

  /** {@code chance} is that of each column without effect to pass, but for the margin. */
  private BitSet lasso(
      double[] response,
      BitSet free,
      Regression last,
      double[] weights,
      double chance,
      double margin) {
    double[] loadings = loadings(last);
    free.stream().forEach(j -> loadings[j] = 0);
    double penalty =
        -margin * StandardNormal.quantile(Math.min(1, chance) / 2) / Arrays.stream(weights).sum();
    double[] fit =
        Lasso.of(columns, weights, loadings).rough().fit(response, penalty, last.coefficients());
    BitSet chosen = (BitSet) free.clone();
    candidates().filter(j -> fit[j] != 0).forEach(chosen::set);
    return chosen;
  }

  /**
   * The standard error of each column's score. By clusters (Belloni, Chernozhukov, Hansen and
   * Kozbur 2016) it is taken about the scores' mean, or with few clusters no effect could pass it.
   */
  private double[] loadings(Regression fit) {
    double[] loadings = new double[columns.size()];
    Arrays.fill(loadings, Double.POSITIVE_INFINITY);
    double error = fit.noise() * Math.sqrt(Columns.dot(shares, shares));
    candidates().forEach(j -> loadings[j] = error * deviations[j]);
    if (clusters != null) {
      double[] scores = scores(fit);
      double[] sizes = totals(columns.get(0), shares, clusters);
      double[] sums = totals(columns.get(0), scores, clusters);
      for (int j : candidates().toArray()) {
        double[] totals = totals(columns.get(j), scores, clusters);
        double mean = columns.get(j).dot(shares);
        Arrays.setAll(totals, g -> totals[g] - mean * sums[g]);
        double total = Arrays.stream(totals).sum();
        Arrays.setAll(totals, g -> totals[g] - sizes[g] * total);
        loadings[j] = Math.max(loadings[j], Math.sqrt(Columns.dot(totals, totals)));
      }
    }
    return loadings;
  }

  private double[] scores(Regression fit) {
    return IntStream.range(0, shares.length)
        .mapToDouble(i -> shares[i] * fit.residuals()[i])
        .toArray();
  }

  private static double[] totals(SparseColumn column, double[] factors, Clusters clusters) {
    double[] totals = new double[clusters.count()];
    for (int k = 0; k < column.size(); k++) {
      totals[clusters.ofRow()[column.rows()[k]]] += column.values()[k] * factors[column.rows()[k]];
    }
    return totals;
  }

  private double[] huberWeights(double[] response, Regression fit) {
    double[] weights = residuals(response, fit.coefficients());
    Arrays.setAll(
        weights, i -> shares[i] * (weights[i] == 0 ? 1 : fit.residuals()[i] / weights[i]));
    return weights;
  }

  private Regression refit(double[] response, BitSet chosen, double[] weights, boolean resistant) {
    double[] coefficients =
        new SparseLeastSquares(columns, weights).fit(response, chosen.stream().toArray());
    return regression(response, chosen, coefficients, resistant);
  }

  private Regression regression(
      double[] response, BitSet chosen, double[] coefficients, boolean resistant) {
    double[] residuals = residuals(response, coefficients);
    if (resistant) {
      clip(residuals);
    }
    double squares =
        IntStream.range(0, shares.length)
            .mapToDouble(i -> shares[i] * residuals[i] * residuals[i])
            .sum();
    double left = Math.max(1, response.length - chosen.cardinality());
    return new Regression(
        chosen, coefficients, residuals, Math.sqrt(squares * response.length / left));
  }

  /** Rows that are fitted exactly, as ties and groups of one row are, do not count. */
  private static void clip(double[] residuals) {
    double[] sizes = Arrays.stream(residuals).map(Math::abs).filter(size -> size > EXACT).toArray();
    if (sizes.length > 0) {
      double bound = new Percentile().evaluate(sizes, UNCLIPPED_PERCENT);
      Arrays.setAll(residuals, i -> Math.max(-bound, Math.min(bound, residuals[i])));
    }
  }

  private double[] residuals(double[] response, double[] coefficients) {
    double[] residuals = times(coefficients, IntStream.range(0, columns.size()));
    Arrays.setAll(residuals, i -> response[i] - residuals[i]);
    return residuals;
  }

  private double[] times(double[] coefficients, IntStream some) {
    double[] fitted = new double[shares.length];
    some.filter(j -> coefficients[j] != 0)
        .forEach(j -> columns.get(j).addTo(fitted, coefficients[j]));
    return fitted;
  }
}
