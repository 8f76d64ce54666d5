/** The rows of delimited text, in pieces for threads. */
package org.extremereg.cli.files.csv;
