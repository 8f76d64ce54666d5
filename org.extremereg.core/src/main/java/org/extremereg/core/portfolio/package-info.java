/** Rolling forecasts of value at risk and expected shortfall, from prices or returns. */
package org.extremereg.core.portfolio;
