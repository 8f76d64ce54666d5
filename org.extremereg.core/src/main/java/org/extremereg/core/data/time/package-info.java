/**
 * Dates and time stamps: finding the column that holds them, reading it, and ordering rows by it.
 */
package org.extremereg.core.data.time;
