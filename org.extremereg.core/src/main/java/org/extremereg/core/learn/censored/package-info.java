/** Open cases: rows whose target is known only to lie beyond the value that they show. */
package org.extremereg.core.learn.censored;
