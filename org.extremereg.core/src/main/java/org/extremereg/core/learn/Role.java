package org.extremereg.core.learn;

/**
 * A column that a learner reads besides the target and the features. It is no feature unless the
 * user names it as one, and rows that lack it are skipped.
 *
 * @param purpose what messages call it, such as "instrument"
 * @param nominal whether its values are categories, whatever the column's type
 */
public record Role(String purpose, String column, boolean nominal) {
  public static Role of(String purpose, String column) {
    return new Role(purpose, column, false);
  }
}
