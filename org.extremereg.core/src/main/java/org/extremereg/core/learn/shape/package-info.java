/** The stage that chooses the scale of the target and the curves of the features. */
package org.extremereg.core.learn.shape;
