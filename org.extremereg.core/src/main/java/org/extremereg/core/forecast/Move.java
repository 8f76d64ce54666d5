package org.extremereg.core.forecast;

/**
 * The change from one row to a later one, counted in time order.
 *
 * @param size for prices, 100 times the log return
 * @param endsStandstill whether stale values lie between the two
 */
record Move(int from, int to, double size, boolean endsStandstill) {}
