package org.extremereg.core.learn.penalty;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.inference.Distortion;
import org.extremereg.core.numeric.Extremes;
import org.extremereg.core.numeric.ShortfallMixture;
import org.extremereg.core.run.Execution;
import org.extremereg.core.score.Benchmark;

/**
 * The second step of a penalised extremile. As without a penalty, a row's pseudo-response is the
 * {@link ShortfallMixture} of q + max(y − q, 0)/s. A lasso shrinks its gap from the quantile at the
 * extremile's own level, so that a large penalty leaves a constant gap, or on a log link a ratio.
 *
 * @param level on the side of ½ that the lasso's design faces
 * @param residualsAt out of fold, from the penalised quantile at an upper level
 */
record ExtremileGap(GapLasso lasso, TailLevel level, DoubleFunction<double[]> residualsAt) {
  /**
   * Errors in q matter only to second order, so each share shifts the nearest of a few fitted
   * quantiles. The first is the level's own, and each next has so many times the odds in its tail.
   */
  private static final double ODDS_RATIO = 3;

  private static final int QUANTILES = 3;

  /** What is added to the quantile's coefficients. */
  double[] coefficients(Execution execution) {
    SparseDesign design = lasso.terms().design();
    Map<Double, double[]> residuals = new HashMap<>();
    DoubleFunction<double[]> once = at -> residuals.computeIfAbsent(at, residualsAt::apply);
    Extremes limits = Extremes.of(once.apply(level.upperLevel()));
    double[] gaps = pseudoResponse(once, gap -> gap);
    if (design.link() == Link.IDENTITY) {
      return lasso.fit(gaps, limits, execution);
    }
    double scale = design.targetUnits().scale();
    double[] ratios = pseudoResponse(once, gap -> Math.exp(scale * gap));
    double mean = lasso.mean(ratios);
    // A mean does not carry back through exp, so this is a scoring step from the constant ratio.
    // In a lower tail that may not be positive, and then the logarithms stand in.
    if (Double.isFinite(Math.log(mean))) {
      Arrays.setAll(gaps, i -> (Math.log(mean) + ratios[i] / mean - 1) / scale);
    }
    double[] coefficients = lasso.fit(gaps, limits, execution);
    double[] fitted = design.times(coefficients);
    Arrays.setAll(ratios, i -> ratios[i] * Math.exp(-scale * fitted[i]));
    double missing = Math.log(lasso.mean(ratios)) / scale;
    coefficients[0] += Double.isFinite(missing) ? missing : 0;
    return coefficients;
  }

  /** Each row's, measured from its own level's quantile and then put in the given units. */
  private double[] pseudoResponse(DoubleFunction<double[]> residuals, DoubleUnaryOperator units) {
    ShortfallMixture mixture = ShortfallMixture.of(Distortion.at(level.level()).outcomes());
    double[] own = residuals.apply(level.upperLevel());
    double[] response = Arrays.stream(own).map(units).toArray();
    for (int k = 0; k < mixture.shares().length; k++) {
      double share = mixture.shares()[k];
      double[] near = residuals.apply(nearestLevel(share));
      double shift =
          Benchmark.of(new TailLevel(1 - share, Tail.UPPER), near, lasso.terms().design().weights())
              .quantile();
      for (int i = 0; i < response.length; i++) {
        double beyond = near[i] - shift;
        double excess = units.applyAsDouble(own[i]) - units.applyAsDouble(own[i] - beyond);
        response[i] += mixture.weights()[k] * excess * (beyond > 0 ? 1 / share - 1 : -1);
      }
    }
    return response;
  }

  private double nearestLevel(double share) {
    double odds = level.share() / level.upperLevel();
    double steps = Math.rint(Math.log(share / (1 - share) / odds) / Math.log(ODDS_RATIO));
    return steps <= 0
        ? level.upperLevel()
        : 1 / (1 + odds * Math.pow(ODDS_RATIO, Math.min(steps, QUANTILES - 1)));
  }
}
