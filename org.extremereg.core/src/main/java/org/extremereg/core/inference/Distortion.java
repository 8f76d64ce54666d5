package org.extremereg.core.inference;

import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.run.Words;

/**
 * The distribution function K_τ of equation (4) and its density J_τ: K(t) = tʳ from level ½ up, and
 * 1 − (1 − t)ʳ below it. The extremile is the mean of K(F).
 *
 * @param outcomes r = log ½ / log max(τ, 1 − τ): the extremile is the expected worst of r
 */
public record Distortion(double outcomes, boolean lower) {
  /** Over a shorter stretch, a difference of K loses more digits than the midpoint rule does. */
  private static final double SHORT = 1e-9;

  /** Steps of 0.025 over ±10 standard deviations, beyond which the normal has no mass. */
  private static final int QUADRATURE_STEPS = 800;

  private static final double QUADRATURE_REACH = 10;

  public static Distortion at(double level) {
    TailLevel side = TailChoice.AUTO.at(level);
    return new Distortion(Math.log(0.5) / Math.log(side.upperLevel()), level < 0.5);
  }

  /** Such as "The expected highest of 6.579 outcomes". */
  public String meaning() {
    return outcomes == 1
        ? "The mean"
        : Words.format(
            "The expected %s of %s outcomes",
            lower ? "lowest" : "highest", Words.rounded(outcomes));
  }

  /** J(t). */
  public double density(double t) {
    return outcomes * Math.pow(lower ? 1 - t : t, outcomes - 1);
  }

  /** The mean of J between {@code from} and {@code to}, given J at both. */
  public double meanDensity(double from, double densityFrom, double to, double densityTo) {
    if (to - from < SHORT) {
      return (densityFrom + densityTo) / 2;
    }
    double rise =
        lower
            ? (1 - from) * densityFrom - (1 - to) * densityTo
            : to * densityTo - from * densityFrom;
    return rise / (outcomes * (to - from));
  }

  /** Supplement B, step b: the quantile's bandwidth over the mean's (Yu and Jones 1998). */
  public double quantileBandwidthFactor() {
    double level = upperLevel();
    double height = StandardNormal.density(StandardNormal.quantile(level));
    return Math.pow(level * (1 - level) / (height * height), 0.2);
  }

  /** Steps b and c together: (4τ(1 − τ) V J(τ)²)^(1/5), where V is the variance of K(Φ). */
  public double extremileBandwidthFactor() {
    double level = upperLevel();
    double density = outcomes * 0.5 / level;
    return Math.pow(4 * level * (1 - level) * normalVariance() * density * density, 0.2);
  }

  private double upperLevel() {
    return Math.pow(0.5, 1 / outcomes);
  }

  // The trapezoid rule is exact to rounding for a smooth density that vanishes at both ends.
  private double normalVariance() {
    double step = 2 * QUADRATURE_REACH / QUADRATURE_STEPS;
    double mean = 0;
    double square = 0;
    for (int i = 0; i <= QUADRATURE_STEPS; i++) {
      double z = i * step - QUADRATURE_REACH;
      double mass =
          step
              * outcomes
              * Math.pow(StandardNormal.cdf(z), outcomes - 1)
              * StandardNormal.density(z);
      mean += mass * z;
      square += mass * z * z;
    }
    return square - mean * mean;
  }
}
