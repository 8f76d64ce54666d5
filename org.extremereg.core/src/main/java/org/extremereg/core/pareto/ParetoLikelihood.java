package org.extremereg.core.pareto;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/**
 * Grimshaw's (1993) reduction of the likelihood to one variable. Given θ = ξ/σ, the best ξ is Σ w
 * log(1 + θx) over the weight of the uncensored rows. Excesses are in units of the largest, so θ
 * &gt; −1, and the search is in u = log(1 + θ), uphill from the exponential law at u = 0.
 */
final class ParetoLikelihood {
  /** Below this, 1 + θ has too few digits left. */
  private static final double LOWEST = -32;

  /** Above this, θ nears overflow. */
  private static final double HIGHEST = 512;

  private static final double FIRST_STEP = 0.5;

  /** Below this θ, the slope's two terms cancel, and its limit at 0 is more exact. */
  private static final double NEARLY_EXPONENTIAL = 1e-7;

  private static final double ACCURACY = 1e-11;
  private static final int MOST_EVALUATIONS = 1_000;

  private final double unit;
  private final double[] excesses;
  private final double[] weights;

  /** What each excess had to pass; empty if none had to. Their terms are subtracted. */
  private final double[] entries;

  /** A row's weight if it is not censored, and otherwise 0. */
  private final double[] seen;

  private final double seenWeight;

  ParetoLikelihood(
      double[] given,
      double @Nullable [] weighted,
      boolean @Nullable [] censored,
      double @Nullable [] passed) {
    int[] rows =
        IntStream.range(0, given.length).filter(i -> weighted == null || weighted[i] > 0).toArray();
    excesses = new double[rows.length];
    weights = new double[rows.length];
    seen = new double[rows.length];
    unit = Arrays.stream(rows).mapToDouble(i -> given[i]).max().orElse(0);
    for (int k = 0; k < rows.length; k++) {
      if (!(given[rows[k]] >= 0)) {
        throw new IllegalArgumentException("An excess is negative or missing.");
      }
      excesses[k] = given[rows[k]] / unit;
      weights[k] = weighted == null ? 1 : weighted[rows[k]];
      seen[k] = censored != null && censored[rows[k]] ? 0 : weights[k];
    }
    seenWeight = Arrays.stream(seen).sum();
    entries =
        passed == null
            ? new double[0]
            : Arrays.stream(rows).mapToDouble(i -> passed[i] / unit).toArray();
  }

  Optional<GeneralizedPareto> maximum() {
    if (!(unit > 0 && seenWeight > 0)) {
      return Optional.empty();
    }
    double direction = slope(0) >= 0 ? 1 : -1;
    double near = 0;
    for (double far = direction * FIRST_STEP; far >= LOWEST && far <= HIGHEST; far *= 2) {
      if (direction * slope(far) <= 0) {
        GeneralizedPareto best = at(root(this::slope, Math.min(near, far), Math.max(near, far)));
        return Optional.of(best.shape() >= -1 ? best : uniform());
      }
      near = far;
    }
    return direction > 0 ? Optional.empty() : Optional.of(uniform());
  }

  private GeneralizedPareto at(double u) {
    double theta = Math.expm1(u);
    double sum = 0;
    for (int i = 0; i < excesses.length; i++) {
      sum += weights[i] * (theta == 0 ? excesses[i] : Math.log1p(theta * excesses[i]) / theta);
    }
    for (int i = 0; i < entries.length; i++) {
      sum -= weights[i] * (theta == 0 ? entries[i] : Math.log1p(theta * entries[i]) / theta);
    }
    return new GeneralizedPareto(unit * sum / seenWeight, theta * sum / seenWeight);
  }

  /** The derivative in u of the profile log-likelihood, for each uncensored row. */
  private double slope(double u) {
    double theta = Math.expm1(u);
    boolean exponential = Math.abs(theta) < NEARLY_EXPONENTIAL;
    double logs = 0;
    double ratios = 0;
    double seenRatios = 0;
    for (int i = 0; i < excesses.length; i++) {
      double x = excesses[i];
      double ratio = x / (1 + theta * x);
      logs += weights[i] * (exponential ? x * x : Math.log1p(theta * x));
      ratios += weights[i] * ratio;
      seenRatios += seen[i] * ratio;
    }
    for (int i = 0; i < entries.length; i++) {
      double x = entries[i];
      logs -= weights[i] * (exponential ? x * x : Math.log1p(theta * x));
      ratios -= weights[i] * x / (1 + theta * x);
    }
    double ofScale = exponential ? logs / (2 * ratios) : 1 / theta - ratios / logs;
    return (1 + theta) * (ofScale - seenRatios / seenWeight);
  }

  /** The best law of shape −1. Censored rows may push its end beyond the largest excess. */
  private GeneralizedPareto uniform() {
    DoubleUnaryOperator slope =
        end ->
            IntStream.range(0, excesses.length)
                    .mapToDouble(i -> (weights[i] - seen[i]) * excesses[i] / (end - excesses[i]))
                    .sum()
                - IntStream.range(0, entries.length)
                    .mapToDouble(i -> weights[i] * entries[i] / (end - entries[i]))
                    .sum()
                - seenWeight;
    double least = 1 + Math.exp(LOWEST);
    double most = 1 + Arrays.stream(weights).sum() / seenWeight;
    double end = slope.applyAsDouble(least) > 0 ? root(slope, least, most) : 1;
    return new GeneralizedPareto(unit * end, -1);
  }

  private static double root(DoubleUnaryOperator function, double from, double to) {
    return new BrentSolver(ACCURACY).solve(MOST_EVALUATIONS, function::applyAsDouble, from, to);
  }
}
