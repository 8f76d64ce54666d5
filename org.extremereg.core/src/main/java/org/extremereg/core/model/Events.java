package org.extremereg.core.model;

/** What a row is, where a far tail counts events by the year. */
public enum Events {
  /** Read from the time column; a fitted model never holds this. */
  AUTO,
  /** Each row is an event of its own, such as a claim. */
  ROWS,
  /** The rows are readings in a series, and a run of extreme ones is one event. */
  STORMS,
  /** Only each year's most extreme value counts. */
  MAXIMA
}
