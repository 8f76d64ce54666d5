/** Which of a file's rows are titles, names, data, totals and notes. */
package org.extremereg.cli.files.layout;
