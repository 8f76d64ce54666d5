package org.extremereg.core.effect.weights;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.check.Weights;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;

/**
 * Weights under which each assigned arm has the population's means of some columns (Deville and
 * Särndal 1992). An arm's weighted mean of any function of the target is then the doubly robust
 * one, whose outcome model is linear in those columns. So one set of positive weights serves every
 * level and measure.
 */
public final class Weighting {
  /** A unit that is all of its arm's evidence would otherwise get an infinite residual. */
  private static final double MOST_LEVERAGE = 0.9;

  private final Cases cases;
  private final double[] start;
  private final double[][] basis;
  private final double[] shares;
  private final double[] weights;
  private final List<Side> sides = new ArrayList<>();

  /**
   * One assigned arm, with an entry for each of its rows.
   *
   * @param loads the weights, raised for what the fit takes from the residuals
   * @param units its effective number of independent units
   */
  private record Side(
      int[] rows,
      double[][] columns,
      double[] weights,
      double[] loads,
      Cholesky curvature,
      double units) {}

  /**
   * @param start weights that are right if the chances of the arms are
   * @param basis standardised columns, without the intercept's
   */
  Weighting(Cases cases, double[] start, double[][] basis, Execution execution) {
    this.cases = cases;
    this.start = start;
    this.basis = basis;
    shares = Matrices.scaled(cases.weights(), 1 / Arrays.stream(cases.weights()).sum());
    weights = cases.sharesInArm(start);
    for (int[] rows : cases.assigned().rowsByCategory()) {
      sides.add(side(rows, execution));
    }
  }

  /** The user's weights alone. */
  public static Weighting plain(Cases cases, Execution execution) {
    return new Weighting(cases, cases.weights(), new double[0][], execution);
  }

  public Cases cases() {
    return cases;
  }

  /** Each row's; they sum to one in each assigned arm. */
  public double[] weights() {
    return weights;
  }

  public int[] rows(int assigned) {
    return sides.get(assigned).rows();
  }

  /** The effective number of independent units in an assigned arm. */
  public double units(int assigned) {
    return sides.get(assigned).units();
  }

  /** The same weighting, calibrated anew to all rows but one. */
  public Weighting without(int row, Execution execution) {
    int[] rest = IntStream.range(0, cases.rows()).filter(i -> i != row).toArray();
    return new Weighting(
        cases.select(rest), NumberColumn.pick(start, rest), Columns.select(basis, rest), execution);
  }

  /**
   * Returns an assigned arm's weighted mean of the values, and adds each row's share of its error,
   * times {@code factor}, to {@code influence}.
   */
  public double mean(int assigned, IntToDoubleFunction value, double factor, double[] influence) {
    Side side = sides.get(assigned);
    int[] rows = side.rows();
    double[] values = new double[rows.length];
    double mean = 0;
    for (int k = 0; k < rows.length; k++) {
      values[k] = value.applyAsDouble(rows[k]);
      mean += side.weights()[k] * values[k];
    }
    for (int k = 0; k < rows.length; k++) {
      values[k] -= mean;
    }
    if (basis.length > 0) {
      regressOut(side, values, factor, influence);
    }
    for (int k = 0; k < rows.length; k++) {
      influence[rows[k]] += factor * side.loads()[k] * values[k];
    }
    return mean;
  }

  /** What the columns predict is known for every row, so it moves from the arm to all of them. */
  private void regressOut(Side side, double[] values, double factor, double[] influence) {
    Execution plain = Execution.sequential();
    double[] weighted = new double[values.length];
    Arrays.setAll(weighted, k -> side.weights()[k] * values[k]);
    double[] beta = side.curvature().solve(Columns.transposeTimes(side.columns(), weighted, plain));
    double[] fitted = Columns.times(basis, Arrays.copyOfRange(beta, 1, beta.length), plain);
    double centre = Columns.dot(shares, fitted);
    for (int i = 0; i < fitted.length; i++) {
      influence[i] += factor * shares[i] * (fitted[i] - centre);
    }
    for (int k = 0; k < values.length; k++) {
      values[k] -= beta[0] + fitted[side.rows()[k]];
    }
  }

  private Side side(int[] rows, Execution execution) {
    double[][] columns = new double[basis.length + 1][];
    Arrays.setAll(
        columns, j -> j == 0 ? new double[rows.length] : NumberColumn.pick(basis[j - 1], rows));
    Arrays.fill(columns[0], 1);
    double[] totals = new double[columns.length];
    Arrays.setAll(totals, j -> j == 0 ? 1 : Columns.dot(basis[j - 1], shares));
    double[] given = NumberColumn.pick(weights, rows);
    // A row for each column: a large arm is matched closely, and a small one keeps even weights.
    double ridge = basis.length / Weights.effectiveRows(given);
    Raking raking = new Raking(columns, given, totals, ridge, execution);
    double[] own = basis.length == 0 ? given : raking.weights();
    for (int k = 0; k < rows.length; k++) {
      weights[rows[k]] = own[k];
    }
    return withLoads(rows, columns, own, raking.curvature(own).orElseThrow(), execution);
  }

  /** A unit's leverage is that of its mean row, which is exact for a feature of whole clusters. */
  private Side withLoads(
      int[] rows, double[][] columns, double[] own, Cholesky curvature, Execution execution) {
    TextColumn clusters = cases.clusters();
    int[] unit = clusters == null ? null : clusters.select(rows).codes();
    int count = unit == null ? 0 : Arrays.stream(unit).max().orElse(0) + 1;
    double[] mass = unit == null ? own : Cases.sums(unit, count, k -> own[k]);
    double[][] means = columns.clone();
    for (int j = 0; unit != null && j < means.length; j++) {
      double[] column = columns[j];
      means[j] = Cases.sums(unit, count, k -> own[k] == 0 ? 0 : own[k] * column[k] / mass[unit[k]]);
    }
    double[] leverage = mass.clone();
    if (basis.length > 0) {
      execution.forBlocks(
          mass.length,
          (from, to) -> {
            for (int u = from; u < to; u++) {
              double[] white = curvature.whiten(Columns.row(means, u));
              leverage[u] *= Columns.dot(white, white);
            }
          });
    }
    double[] loads = new double[rows.length];
    Arrays.setAll(
        loads,
        k -> own[k] / Math.sqrt(1 - Math.min(MOST_LEVERAGE, leverage[unit == null ? k : unit[k]])));
    return new Side(rows, columns, own, loads, curvature, Weights.effectiveRows(mass));
  }
}
