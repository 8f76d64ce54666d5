/** From a table to the arms of each group, and from their estimates to the result. */
package org.extremereg.core.effect.analysis;
