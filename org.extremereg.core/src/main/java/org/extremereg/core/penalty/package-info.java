/** Estimators with an L1 penalty, on a sparse design. */
package org.extremereg.core.penalty;
