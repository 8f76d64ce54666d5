package org.extremereg.core.model.interval;

/**
 * John and Draper's (1980) modulus transformation of the target: a power that is defined on both
 * sides of the anchor.
 *
 * @param power 1 leaves the target straight, ½ is like a square root and 0 like a logarithm
 */
public record PowerScale(double anchor, double unit, double power) {
  public double apply(double value) {
    double distance = Math.abs(value - anchor) / unit;
    double size = power == 0 ? Math.log1p(distance) : (Math.pow(1 + distance, power) - 1) / power;
    return Math.copySign(power == 1 ? distance : size, value - anchor);
  }

  public double restore(double scaled) {
    double size = Math.abs(scaled);
    double distance =
        power == 1
            ? size
            : power == 0 ? Math.exp(size) - 1 : Math.pow(1 + power * size, 1 / power) - 1;
    return anchor + Math.copySign(unit * distance, scaled);
  }
}
