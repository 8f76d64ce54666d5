/**
 * Sums over a design's rows, so that a formula is written once: a design in memory answers at once,
 * and a table that is read in passes answers in its next one.
 */
package org.extremereg.core.design.sums;
