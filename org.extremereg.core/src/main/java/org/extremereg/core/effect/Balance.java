package org.extremereg.core.effect;

/**
 * A feature's means in an arm and in the control; with an instrument, in its two values.
 *
 * @param feature a numeric feature, or "name=category" for a category's share
 * @param before the difference of the raw means, in pooled standard deviations
 * @param after the same for the weighted means
 */
public record Balance(
    String feature,
    double controlMean,
    double armMean,
    double weightedControlMean,
    double weightedArmMean,
    double before,
    double after) {}
