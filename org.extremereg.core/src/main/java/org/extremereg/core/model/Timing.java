package org.extremereg.core.model;

import org.jspecify.annotations.Nullable;

/**
 * How a time series was laid out.
 *
 * @param order the column that orders the rows, or null for the table's own order
 * @param lag the number of periods by which the features precede the target
 * @param panel the column whose values each have a series of their own, or null for one series
 */
public record Timing(@Nullable String order, int lag, @Nullable String panel) {}
