/** The page of an interval model: how its range held, what moves it, and the simpler model. */
package org.extremereg.report.interval;
