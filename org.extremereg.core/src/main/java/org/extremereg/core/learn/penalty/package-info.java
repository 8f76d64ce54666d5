/** Levels with a penalty, and valid intervals for the features in focus beside it. */
package org.extremereg.core.learn.penalty;
