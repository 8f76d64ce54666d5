/** Effects that are planted on real outcomes, and trials of the planned size. */
package org.extremereg.bench.effect;
