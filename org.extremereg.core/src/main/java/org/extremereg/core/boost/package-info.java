/** Gradient boosting of oblivious trees on binned features, cross-fitted and stopped early. */
package org.extremereg.core.boost;
