/** The page of an analysis of effects on the population. Internal to the module. */
package org.extremereg.report.effect;
