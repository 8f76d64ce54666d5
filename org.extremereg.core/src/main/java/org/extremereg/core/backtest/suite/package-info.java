/** The backtest's statistical tests, and the suite that runs them on each series. */
package org.extremereg.core.backtest.suite;
