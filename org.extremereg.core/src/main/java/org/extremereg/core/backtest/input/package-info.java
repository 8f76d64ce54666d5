/** Finds the forecasts in a table, checks them and puts them in time order. */
package org.extremereg.core.backtest.input;
