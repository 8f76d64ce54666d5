package org.extremereg.core.forecast;

/**
 * What one fit reads.
 *
 * @param index its place in the schedule, which seeds its simulation
 * @param span its periods in the series
 * @param losses in multiples of {@code unit}
 * @param within the same periods in that array
 */
record Window(int index, Span span, double[] losses, Span within, double unit) {}
