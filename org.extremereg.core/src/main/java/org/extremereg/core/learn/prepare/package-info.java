/** The first stage: checks the data and finds the usable rows. */
package org.extremereg.core.learn.prepare;
