package org.extremereg.core.forecast;

import java.util.Arrays;
import java.util.List;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Newton;
import org.extremereg.core.run.Execution;

/**
 * GJR-GARCH(1, 1): s²′ = ω + a₊(x₊)² + a₋(x₋)² + bs², where ω makes s² revert to the window's mean
 * square. Fisher scoring maximises the t₆ likelihood over (a₊, a₋, b) ≥ 0 with a persistence (a₊ +
 * a₋)/2 + b below 1. The heavy tail keeps one crash from deciding the fit.
 */
final class GarchFilter implements Filter {
  private static final double DEGREES = 6;

  /** A half-life of 700 periods: no window can tell more from a variance that never reverts. */
  private static final double MOST_PERSISTENT = 0.999;

  /** Usual for daily returns. */
  private static final double[] USUAL = {0.08, 0.04, 0.9};

  /** The limits c′θ ≥ d, as (c, d). */
  private static final double[][] LIMITS = {
    {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {-0.5, -0.5, -1, -MOST_PERSISTENT}
  };

  /** A gain in log-likelihood this small moves no parameter by 1% of its standard error. */
  private static final double CONVERGED = 2e-5;

  private static final Newton NEWTON = new Newton(100, 20);

  /** Damps a step in b where a₊ and a₋ are near 0, and the likelihood says nothing of it. */
  private static final double RIDGE = 1;

  /** A product of this many terms stays in range, and then takes one logarithm. */
  private static final int TERMS_PER_LOG = 8;

  private double[] parameters = USUAL;

  /** The loss is minus the log-likelihood. */
  private record Point(double[] coefficients, double loss, double[] score, double[][] information)
      implements Newton.Point {}

  @Override
  public int parameters() {
    return USUAL.length;
  }

  @Override
  public Filtered fit(Window window, Execution execution) {
    double[] losses = window.losses();
    Span span = window.within();
    int from = span.from();
    int to = span.origin();
    double variance = Arrays.stream(losses, from, to).map(x -> x * x).sum() / (to - from);
    double[] squares =
        Arrays.stream(losses, from, to).map(x -> x * Math.abs(x) / variance).toArray();
    // A start left by an earlier window may lie in a corner that this one should leave.
    Point warm = evaluate(squares, parameters);
    Point usual = evaluate(squares, USUAL);
    Point start = warm.loss() < usual.loss() ? warm : usual;
    parameters =
        NEWTON
            .minimise(start, at -> evaluate(squares, at), GarchFilter::step)
            .point()
            .coefficients();
    double constant = variance * (1 - (parameters[0] + parameters[1]) / 2 - parameters[2]);
    Volatility.Memory memory =
        new Volatility.Memory(constant, parameters[2], parameters[0], parameters[1]);
    return new Volatility(true, List.of(memory)).filter(losses, span);
  }

  private static Newton.Step step(Point point) {
    double[] step = bestStep(point);
    return Matrices.dot(step, point.score()) < CONVERGED
        ? Newton.Step.none()
        : new Newton.Step(step, Newton.Rule.DAMPED);
  }

  /**
   * The best step of the quadratic model within the limits: each set of them is tried as binding.
   */
  private static double[] bestStep(Point point) {
    Cholesky information = Cholesky.of(point.information());
    double[] best = new double[USUAL.length];
    double bestGain = 0;
    for (int set = 0; set < (1 << LIMITS.length) - 1; set++) {
      double[] step = stepAlong(point, information, set);
      double gain =
          Matrices.dot(step, point.score()) - Matrices.quadraticForm(point.information(), step) / 2;
      if (gain > bestGain
          && Arrays.stream(LIMITS).allMatch(l -> slack(l, point.coefficients(), step) > -1e-9)) {
        if (set == 0) {
          return step;
        }
        best = step;
        bestGain = gain;
      }
    }
    return best;
  }

  /** Projects the free step onto one binding limit after another, in the information's metric. */
  private static double[] stepAlong(Point point, Cholesky information, int set) {
    double[] step = information.solve(point.score());
    double[][] inverse = information.inverse();
    for (int k = 0; k < LIMITS.length; k++) {
      if ((set >> k & 1) == 1) {
        double[] normal = Arrays.copyOf(LIMITS[k], step.length);
        double[] direction = Matrices.times(inverse, normal);
        double length = Matrices.dot(direction, normal);
        double slack = slack(LIMITS[k], point.coefficients(), step);
        for (int i = 0; i < step.length; i++) {
          step[i] -= slack * direction[i] / length;
          for (int j = 0; j < step.length; j++) {
            inverse[i][j] -= direction[i] * direction[j] / length;
          }
        }
      }
    }
    return step;
  }

  private static double slack(double[] limit, double[] at, double[] step) {
    return Matrices.dot(at, limit) + Matrices.dot(step, limit) - limit[at.length];
  }

  /** Takes x|x| in units of the window's mean square. A step may pass a limit of 0 by rounding. */
  private static Point evaluate(double[] signedSquares, double[] proposed) {
    double[] at = Arrays.stream(proposed).map(value -> Math.max(0, value)).toArray();
    double constant = 1 - (at[0] + at[1]) / 2 - at[2];
    double variance = 1;
    double[] slope = new double[at.length];
    double[] score = new double[at.length];
    double[][] information = new double[at.length][at.length];
    double logs = 0;
    double variances = 1;
    double kernels = 1;
    for (int t = 0; t < signedSquares.length; t++) {
      double square = Math.abs(signedSquares[t]);
      double inverse = 1 / variance;
      double kernel = 1 + square * inverse / (DEGREES - 2);
      variances *= variance;
      kernels *= kernel;
      if (t % TERMS_PER_LOG == 0 || t == signedSquares.length - 1) {
        logs += Math.log(variances) + (DEGREES + 1) * Math.log(kernels);
        variances = 1;
        kernels = 1;
      }
      double pull = (DEGREES - (DEGREES + 1) / kernel) * inverse / 2;
      double weight = inverse * inverse * DEGREES / (2 * (DEGREES + 3));
      for (int i = 0; i < 3; i++) {
        score[i] += pull * slope[i];
        for (int j = 0; j < 3; j++) {
          information[i][j] += weight * slope[i] * slope[j];
        }
      }
      double ofLoss = (square + signedSquares[t]) / 2;
      double ofGain = square - ofLoss;
      slope[0] = ofLoss - 0.5 + at[2] * slope[0];
      slope[1] = ofGain - 0.5 + at[2] * slope[1];
      slope[2] = variance - 1 + at[2] * slope[2];
      variance = constant + at[0] * ofLoss + at[1] * ofGain + at[2] * variance;
    }
    for (int i = 0; i < at.length; i++) {
      information[i][i] += RIDGE + 1e-8 * information[i][i];
    }
    return new Point(at, logs / 2, score, information);
  }
}
