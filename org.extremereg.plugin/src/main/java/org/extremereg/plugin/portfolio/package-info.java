/** The Portfolio Risk Forecaster. */
package org.extremereg.plugin.portfolio;
