/** Writing a command's results, all or nothing. */
package org.extremereg.cli.files.output;
