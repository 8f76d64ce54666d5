/** Collecting a file's columns, and settling their types. */
package org.extremereg.cli.files.columns;
