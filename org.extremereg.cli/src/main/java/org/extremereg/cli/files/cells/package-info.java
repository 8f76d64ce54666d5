/** What one cell's text means: a number, a duration or nothing. */
package org.extremereg.cli.files.cells;
