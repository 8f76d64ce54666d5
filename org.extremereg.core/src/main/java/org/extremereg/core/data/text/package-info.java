/**
 * What a column of text holds: numbers, durations, dates or categories. The file reader and the
 * tables that arrive with numbers as text share these rules.
 */
package org.extremereg.core.data.text;
