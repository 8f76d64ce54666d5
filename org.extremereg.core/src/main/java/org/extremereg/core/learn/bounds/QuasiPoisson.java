package org.extremereg.core.learn.bounds;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.core.design.Units;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Extremes;
import org.extremereg.core.numeric.Newton;
import org.extremereg.core.run.Execution;
import org.extremereg.core.score.Loss;

/**
 * The mean of a response that is never negative, on a log link (Gouriéroux, Monfort and Trognon
 * 1984). A weak normal prior keeps the slopes finite where a category has only zeros.
 *
 * @param slopes one for each regressor, in its own units
 * @param logs the logarithm of each row's mean
 */
record QuasiPoisson(double[] slopes, double[] logs) {
  /** A range this small beside the values is rounding error. */
  private static final double ROUNDING = 1e-9;

  private static final double LAST_STEP = 1e-5;

  /**
   * {@code prior} is the standard deviation of what the log of the mean gains over the values'
   * range.
   */
  record Regressor(double[] values, double prior) {}

  private record Point(double[] coefficients, double[] logs, double[] means, double loss)
      implements Newton.Point {}

  /** The weights average about 1, and the response's mean is above zero. */
  static QuasiPoisson of(
      List<Regressor> regressors, double[] response, double[] weights, Execution execution) {
    double mean = Loss.mean(response, weights);
    double[] weighted = new double[response.length];
    Arrays.setAll(weighted, i -> weights[i] * response[i] / mean);
    double dispersion =
        Math.max(1, Columns.dot(weighted, response) / mean / Arrays.stream(weights).sum() - 1);
    List<Units> units = regressors.stream().map(QuasiPoisson::units).toList();
    double[][] columns = new double[regressors.size() + 1][];
    Arrays.setAll(
        columns,
        j ->
            j == 0
                ? DoubleStream.generate(() -> 1).limit(response.length).toArray()
                : units.get(j - 1).standardise(regressors.get(j - 1).values()));
    Function<double[], Point> at =
        b -> {
          double[] logs = Columns.times(columns, b, execution);
          double[] means = new double[logs.length];
          Arrays.setAll(means, i -> weights[i] > 0 ? weights[i] * Math.exp(logs[i]) : 0);
          return new Point(
              b,
              logs,
              means,
              Arrays.stream(means).sum()
                  - Columns.dot(weighted, logs)
                  + dispersion * (Matrices.dot(b, b) - b[0] * b[0]) / 2);
        };
    Point best =
        Newton.upTo(100)
            .minimise(
                at.apply(new double[columns.length]),
                at,
                from -> {
                  double[] slope =
                      Columns.transposeTimes(
                          columns,
                          Matrices.sum(weighted, Matrices.scaled(from.means(), -1)),
                          execution);
                  double[][] hessian = Columns.gram(columns, from.means(), execution);
                  for (int j = 1; j < slope.length; j++) {
                    slope[j] -= dispersion * from.coefficients()[j];
                    hessian[j][j] += dispersion;
                  }
                  double[] change = Cholesky.of(hessian).solve(slope);
                  return new Newton.Step(
                      change,
                      Matrices.largestSize(change) < LAST_STEP
                          ? Newton.Rule.LAST
                          : Newton.Rule.DAMPED);
                })
            .point();
    return new QuasiPoisson(
        IntStream.range(0, units.size())
            .mapToDouble(j -> best.coefficients()[j + 1] / units.get(j).scale())
            .toArray(),
        Arrays.stream(best.logs()).map(log -> log + Math.log(mean)).toArray());
  }

  /** In which the slope's prior is standard normal. A constant vanishes in them. */
  private static Units units(Regressor regressor) {
    Extremes ends = Extremes.of(regressor.values());
    double range = ends.high() - ends.low();
    return new Units(
        ends.low() + range / 2,
        range > ROUNDING * ends.farthestFrom(0)
            ? range / regressor.prior()
            : Double.POSITIVE_INFINITY);
  }
}
