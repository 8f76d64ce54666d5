/** Weights under which the rows of each arm stand for the whole population. */
package org.extremereg.core.effect.weights;
