package org.extremereg.core.learn;

/** What happens to a row with a missing, NaN or infinite cell in a column that is used. */
public enum MissingValues {
  /**
   * As {@link #SKIP} while that costs a few percent of the rows, and otherwise as {@link #FILL}.
   */
  AUTO,
  /**
   * A number becomes its column's median, with an indicator, and a missing category is a category.
   * Only a linear learner fills, and only features that are not in focus; other rows are skipped.
   */
  FILL,
  /** It is left out, and counted in a warning. */
  SKIP,
  /** The analysis stops with an error that names the column and the row. */
  FAIL
}
