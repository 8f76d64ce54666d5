/** Events by the year: what a row is, the years observed, storms, maxima, trends and totals. */
package org.extremereg.core.fartail.years;
