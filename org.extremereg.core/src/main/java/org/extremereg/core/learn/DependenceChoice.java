package org.extremereg.core.learn;

/** Whether intervals, tests and folds allow for rows that depend on one another. */
public enum DependenceChoice {
  /** Where the data show it, along a time column or within a repeated identifier. */
  AUTO,
  /** Rows are independent, except within the clusters that the user names. */
  NONE;

  public static final String HELP =
      "Auto looks for rows that depend on one another, along a time column or within a repeated identifier, and lets the intervals, tests and folds allow for it. None takes the rows to be independent.";
  public static final String ORDER_HELP =
      "The column that holds the rows' dates or years, along which they may depend on one another. Left empty, it is the table's time column.";
}
