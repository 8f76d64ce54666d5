/** The stage that checks a finished fit, above all on held-out rows. */
package org.extremereg.core.learn.validate;
