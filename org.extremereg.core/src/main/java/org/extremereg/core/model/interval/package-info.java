/** What the interval learner stores: a whole distribution for every row, and how well it did. */
package org.extremereg.core.model.interval;
