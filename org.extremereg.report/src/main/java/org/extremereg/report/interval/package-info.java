/** The verdict, reading, tables and charts of an interval model. Internal to the module. */
package org.extremereg.report.interval;
