/** The prediction interval learner on raw tables, beside its peers. */
package org.extremereg.bench.portfolio;
