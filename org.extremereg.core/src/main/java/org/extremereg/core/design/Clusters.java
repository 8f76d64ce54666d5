package org.extremereg.core.design;

import org.jspecify.annotations.Nullable;

/**
 * Rows that may depend on one another: {@code ofRow[i]} is between 0 and {@code count} − 1.
 *
 * @param crossed a second way in which they may, as a panel's periods are beside its subjects
 */
public record Clusters(int[] ofRow, int count, @Nullable Clusters crossed) {
  public Clusters(int[] ofRow, int count) {
    this(ofRow, count, null);
  }

  /** The number that sets the degrees of freedom. */
  public int fewest() {
    return crossed == null ? count : Math.min(count, crossed.count());
  }
}
