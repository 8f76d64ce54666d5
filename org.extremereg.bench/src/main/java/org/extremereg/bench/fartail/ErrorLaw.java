package org.extremereg.bench.fartail;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.extremereg.core.inference.Distortion;
import org.extremereg.core.inference.StandardNormal;

/** Positive errors whose far tails are known. */
enum ErrorLaw {
  PARETO("Pareto, index 0.4", share -> Math.pow(share, -0.4)),
  BURR("Burr, index 1/3", share -> Math.cbrt(1 / share - 1)),
  LOGNORMAL("Lognormal", share -> Math.exp(-StandardNormal.quantile(share))),
  GAMMA(
      "Gamma, shape 2",
      share -> new GammaDistribution(null, 2, 1).inverseCumulativeProbability(1 - share));

  /** The midpoint rule in the logarithm of the share, as far as a share keeps its digits. */
  private static final double STEP = 0.01;

  private static final double LEAST_SHARE = 1e-14;

  private final String title;

  @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
  private final DoubleUnaryOperator beyond;

  ErrorLaw(String title, DoubleUnaryOperator beyond) {
    this.title = title;
    this.beyond = beyond;
  }

  String title() {
    return title;
  }

  double draw(SplittableRandom random) {
    return switch (this) {
      case PARETO, BURR -> beyond.applyAsDouble(1 - random.nextDouble());
      case LOGNORMAL -> Math.exp(random.nextGaussian());
      case GAMMA -> random.nextExponential() + random.nextExponential();
    };
  }

  double quantile(double level) {
    return beyond.applyAsDouble(1 - level);
  }

  double shortfall(double level) {
    return integral(1 - level, share -> 1 / (1 - level));
  }

  double extremile(double level) {
    double r = Distortion.at(level).outcomes();
    return integral(1, share -> r * Math.pow(level < 0.5 ? share : 1 - share, r - 1));
  }

  private double integral(double from, DoubleUnaryOperator weight) {
    double sum = 0;
    for (int k = 0; from * Math.exp(-k * STEP) > LEAST_SHARE; k++) {
      double share = from * Math.exp(-(k + 0.5) * STEP);
      sum += STEP * share * weight.applyAsDouble(share) * beyond.applyAsDouble(share);
    }
    return sum;
  }
}
