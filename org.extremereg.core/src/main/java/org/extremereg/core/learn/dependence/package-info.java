/** Finds rows that depend on one another, and makes clusters of them. */
package org.extremereg.core.learn.dependence;
