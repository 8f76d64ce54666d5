/** Prediction intervals from a boosted centre and spread, and the distribution of what is left. */
package org.extremereg.core.interval;
