/** The scorer's workings: losses of rival forecasts, and tests of their differences. */
package org.extremereg.core.backtest.scoring;
