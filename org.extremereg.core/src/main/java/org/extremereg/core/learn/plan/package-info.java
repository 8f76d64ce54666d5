/** Gives each column its part in an analysis, and checks the options before any row is fitted. */
package org.extremereg.core.learn.plan;
