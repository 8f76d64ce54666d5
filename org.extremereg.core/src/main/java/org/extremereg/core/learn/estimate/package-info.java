/** What an estimator returns: a typed fit for each level, with its diagnostics. */
package org.extremereg.core.learn.estimate;
