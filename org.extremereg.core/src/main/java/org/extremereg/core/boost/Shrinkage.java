package org.extremereg.core.boost;

/**
 * How the linear part is held back. A ridge is in rows: it halves an effect that is seen in so
 * many.
 *
 * @param threshold a slope loses so many of its standard errors, as in the lasso
 * @param categories infinite to leave them out
 */
record Shrinkage(double slopes, double threshold, double categories) {
  Shrinkage withCategories(double ridge) {
    return new Shrinkage(slopes, threshold, ridge);
  }
}
