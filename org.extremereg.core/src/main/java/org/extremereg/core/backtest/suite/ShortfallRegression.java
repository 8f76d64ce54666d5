package org.extremereg.core.backtest.suite;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.input.Outcomes;
import org.extremereg.core.design.Units;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.Exceedances;
import org.extremereg.core.solver.QuantileSolver;

/**
 * The auxiliary regression backtest of Bayer and Dimitriadis (2020): in the quantile regression of
 * y on (1, q) with ES(y) = γ₀ + γ₁e, is γ = (0, 1)?
 *
 * <p>γ is estimated in two steps, by least squares of Z = q̂ + (y − q̂)₊/α on (1, e), with every
 * row divided by s = e − q. Under the hypothesis Z − e has the variance s²(m/α − 1), where m =
 * E[u²]/E[u]² for the excesses u = (y − q̂)/s. Only m is estimated: a variance taken wholly from a
 * handful of exceedances would reject far too often. Where values often tie with q, the share that
 * passes it stands in for α.
 *
 * @param both the Wald test of the intercept and the slope
 * @param intercept the one-sided test that y's shortfall exceeds e, with the slope held at 1
 */
record ShortfallRegression(TestStatistic both, TestStatistic intercept) {
  /** The least s as a share of its mean, so that no row weighs over 16 times a typical one. */
  private static final double SCALE_FLOOR = 0.25;

  static ShortfallRegression test(Outcomes outcomes, Execution execution) {
    if (outcomes.count() == 0) {
      return undefined("there is no exceedance");
    }
    double[] gaps = new double[outcomes.rows()];
    Arrays.setAll(gaps, t -> outcomes.shortfall()[t] - outcomes.quantile()[t]);
    double meanGap = Arrays.stream(gaps).sum() / gaps.length;
    if (!(meanGap > 0)) {
      return undefined("the shortfall forecasts do not lie beyond the quantile forecasts");
    }
    double[] weights =
        Arrays.stream(gaps).map(s -> 1 / Math.max(s / meanGap, SCALE_FLOOR)).toArray();
    double[] errors = new double[gaps.length];
    Arrays.setAll(errors, t -> (outcomes.actual()[t] - outcomes.quantile()[t]) / meanGap);
    Arrays.setAll(gaps, t -> gaps[t] / meanGap);
    try {
      return test(outcomes, errors, gaps, weights, execution);
    } catch (SingularException e) {
      return undefined("the rows do not determine the regression");
    }
  }

  /** Takes y − q, e − q and 1/s, all in units of the mean of e − q. */
  private static ShortfallRegression test(
      Outcomes outcomes, double[] errors, double[] gaps, double[] weights, Execution execution) {
    double share = outcomes.share();
    double[] residuals =
        QuantileSolver.of(line(outcomes.quantile()), errors, weights)
            .solve(1 - share, execution)
            .residuals(execution);
    double[] excesses =
        IntStream.range(0, errors.length)
            .filter(t -> residuals[t] > 0)
            .mapToDouble(t -> residuals[t] * weights[t])
            .toArray();
    if (excesses.length < ExceedanceResiduals.FEWEST) {
      return undefined(
          "it needs at least "
              + ExceedanceResiduals.FEWEST
              + " rows beyond its own fitted quantile");
    }
    double sum = Arrays.stream(excesses).sum();
    double passing = outcomes.oftenTied() ? (double) excesses.length / errors.length : share;
    double variance =
        excesses.length * Matrices.dot(excesses, excesses) / (sum * sum) / passing - 1;
    double[] squares = Arrays.stream(weights).map(weight -> weight * weight).toArray();
    double[] pseudo = Exceedances.pseudoResponse(errors, residuals, 1 - share);
    double[] surprises = new double[errors.length];
    Arrays.setAll(surprises, t -> squares[t] * (pseudo[t] - gaps[t]));
    double[][] line = line(outcomes.shortfall());
    double[] whitened =
        Cholesky.of(Matrices.scaled(Columns.gram(line, squares, execution), variance))
            .whiten(Columns.transposeTimes(line, surprises, execution));
    return new ShortfallRegression(
        TestStatistic.chiSquared(Matrices.dot(whitened, whitened), whitened.length),
        TestStatistic.of(whitened[0], StandardNormal.cdf(-whitened[0])));
  }

  /** The columns (1, forecast), or the first alone if the forecast never changes. */
  private static double[][] line(double[] forecast) {
    double[] ones = new double[forecast.length];
    Arrays.fill(ones, 1);
    Units units = Units.of("the forecast", forecast);
    return units.isConstant()
        ? new double[][] {ones}
        : new double[][] {ones, units.standardise(forecast)};
  }

  private static ShortfallRegression undefined(String obstacle) {
    return new ShortfallRegression(
        TestStatistic.undefined(obstacle), TestStatistic.undefined(obstacle));
  }
}
