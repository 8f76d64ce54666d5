/** Quantiles and shortfalls of weighted arms, their differences, intervals and band. */
package org.extremereg.core.effect.estimate;
