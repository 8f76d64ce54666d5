/** Types the text columns that a fit reads, before the pipeline gives them their parts. */
package org.extremereg.core.learn.text;
