/**
 * What an arm does to the quantiles and shortfalls of a whole population: the options and the
 * results.
 */
package org.extremereg.core.effect;
