/** The rows of an Excel workbook. */
package org.extremereg.cli.files.xlsx;
