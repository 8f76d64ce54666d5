/** The Prediction Interval Learner node. */
package org.extremereg.plugin.interval;
