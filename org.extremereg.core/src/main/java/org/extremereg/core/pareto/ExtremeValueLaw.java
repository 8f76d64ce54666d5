package org.extremereg.core.pareto;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;

/**
 * Events pass x at the yearly rate (1 + ξ(x − μ)/σ)^(−1/ξ), with the location μ, the scale σ and
 * the shape ξ. A year's maximum then has the generalized extreme value (GEV) distribution,
 * exp(−rate).
 */
public record ExtremeValueLaw(double location, double scale, double shape) {
  /** Nearer to the shapes 0 and 1, a formula's limit is more exact than the formula. */
  private static final double NEAR = 1e-7;

  public double logRate(double value) {
    double z = (value - location) / scale;
    if (shape * z <= -1) {
      return shape > 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    return shape == 0 ? -z : -Math.log1p(shape * z) / shape;
  }

  public double rate(double value) {
    return Math.exp(logRate(value));
  }

  /** The value that is passed at this rate. */
  public double level(double rate) {
    return location + new GeneralizedPareto(scale, shape).quantileBeyond(rate);
  }

  /** The value that this share of the maxima lies beyond. */
  public double quantile(double share) {
    return level(-Math.log1p(-share));
  }

  /** The mean of the maxima beyond {@link #quantile}; infinite from a shape of 1. */
  public double shortfall(double share) {
    double rate = -Math.log1p(-share);
    return average(xi -> Gamma.gamma(1 - xi) * Gamma.regularizedGammaP(1 - xi, rate) / share);
  }

  /** The mean of the largest of so many maxima, which is an extremile. */
  public double meanOfLargest(double count) {
    return average(xi -> Gamma.gamma(1 - xi) * Math.pow(count, xi));
  }

  /** What the events of a year are expected to cost between two values. */
  public double cost(double from, double to) {
    double near = logRate(from);
    double far = logRate(to);
    return Math.abs(shape - 1) < NEAR
        ? scale * (near - far)
        : scale * (Math.exp((1 - shape) * near) - Math.exp((1 - shape) * far)) / (1 - shape);
  }

  /** Given the mean of rate^(−ξ) as a function of ξ. */
  private double average(DoubleUnaryOperator meanPower) {
    double xi = Math.abs(shape) < NEAR ? NEAR : shape;
    return xi >= 1
        ? Double.POSITIVE_INFINITY
        : location + scale * (meanPower.applyAsDouble(xi) - 1) / xi;
  }
}
