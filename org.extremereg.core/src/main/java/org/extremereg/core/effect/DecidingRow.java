package org.extremereg.core.effect;

/**
 * A row that alone moves a shortfall's effect by more than the standard error of the rest.
 *
 * @param row its number among the table's data rows, from 1
 * @param arm the arm that it is in, which may be the control
 * @param value its target
 * @param without has no band
 */
public record DecidingRow(long row, String arm, double value, Effect with, Effect without) {}
