/** Caps and floors: finding them, fitting to them, and keeping a shortfall beyond its quantile. */
package org.extremereg.core.learn.bounds;
