/** A time series' fan of horizons: its answer, its table and its charts. */
package org.extremereg.report.fan;
