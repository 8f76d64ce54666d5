package org.extremereg.core.linearextremile;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.extremereg.core.design.Design;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.LeastSquares;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.numeric.Newton;
import org.extremereg.core.numeric.Newton.Rule;
import org.extremereg.core.numeric.Newton.Step;
import org.extremereg.core.run.Execution;
import org.jspecify.annotations.Nullable;

/**
 * A regression for the mean of a made-up outcome Z. Its coefficients solve Σ wᵢsᵢxᵢ = 0.
 *
 * @param scores each row's sᵢ
 * @param slopes each row's weight times −∂sᵢ/∂(xᵢ′β); null for ones
 */
record MeanFit(double[] coefficients, double[] scores, double @Nullable [] slopes) {
  private static final Newton NEWTON = Newton.upTo(100);

  /** After a step that moves no row's logarithm by more, Newton's error is below rounding. */
  private static final double LAST_STEP = 1e-7;

  /** Coefficients less those of log y, with each row's μ/m. */
  private record Point(double[] coefficients, double[] means, double loss)
      implements Newton.Point {}

  /** Least squares of Z = y + added. */
  static MeanFit linear(Design design, double[] added, Execution execution) {
    double[] outcome = new double[added.length];
    Arrays.setAll(outcome, i -> design.target()[i] + added[i]);
    LeastSquares squares = new LeastSquares(design.columns(), design.weights(), execution);
    double[] coefficients = squares.fit(outcome, execution);
    return new MeanFit(
        coefficients, squares.residuals(outcome, coefficients, execution), design.weights());
  }

  /**
   * For Z = y(1 + added) and a design whose target is log y. A mean does not carry back through
   * exp, so this solves Σ w x (Z − μ)/m = 0 with μ = exp(x′β). The divisor m, from least squares of
   * log y, evens out the rows; being fixed, it leaves the loss convex though Z may be negative.
   */
  static MeanFit logLinear(Design design, double[] added, Execution execution) {
    double scale = design.targetUnits().scale();
    LeastSquares squares = new LeastSquares(design.columns(), design.weights(), execution);
    double[] coefficients = squares.fit(design.target(), execution);
    double[] outcome = squares.residuals(design.target(), coefficients, execution);
    Arrays.setAll(outcome, i -> Math.exp(scale * outcome[i]) * (1 + added[i]));
    Function<double[], Point> at =
        shift -> {
          double[] logs = Columns.times(design.columns(), Matrices.scaled(shift, scale), execution);
          double[] means = Arrays.stream(logs).map(Math::exp).toArray();
          double loss =
              IntStream.range(0, logs.length)
                  .mapToDouble(i -> design.weight(i) * (means[i] - outcome[i] * logs[i]))
                  .sum();
          return new Point(shift, means, loss);
        };
    double[] scores = new double[added.length];
    double[] slopes = new double[added.length];
    Function<Point, Step> step =
        from -> {
          Arrays.setAll(scores, i -> design.weight(i) * (outcome[i] - from.means()[i]) / scale);
          Arrays.setAll(slopes, i -> design.weight(i) * from.means()[i]);
          double[] change =
              Cholesky.of(Columns.gram(design.columns(), slopes, execution))
                  .solve(Columns.transposeTimes(design.columns(), scores, execution));
          double[] moves = Columns.times(design.columns(), change, execution);
          double largest =
              Arrays.stream(moves).map(move -> Math.abs(scale * move)).max().orElseThrow();
          // A step that changes no mean by more than a factor e always lowers this loss.
          return new Step(
              Matrices.scaled(change, 1 / Math.max(1, largest)),
              largest < LAST_STEP ? Rule.LAST : Rule.TRUSTED);
        };
    Point best =
        NEWTON
            .minimise(at.apply(new double[coefficients.length]), at, step)
            .orElseThrow(SingularException::new);
    Arrays.setAll(coefficients, j -> coefficients[j] + best.coefficients()[j]);
    Arrays.setAll(scores, i -> (outcome[i] - best.means()[i]) / scale);
    return new MeanFit(coefficients, scores, slopes);
  }
}
