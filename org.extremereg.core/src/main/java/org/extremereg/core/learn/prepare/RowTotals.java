package org.extremereg.core.learn.prepare;

import java.util.Set;
import org.extremereg.core.data.Table;

/** What is counted in all the usable rows, where only a sample of them may be at hand. */
interface RowTotals {
  /** For a table that holds them all. */
  static RowTotals of(Table rows) {
    return new RowTotals() {
      @Override
      public CategoryCounts categories(String column) {
        return CategoryCounts.of(rows.column(column).asCategories());
      }

      @Override
      public boolean hasGaps(String column) {
        return rows.column(column).nextMissing(0) < rows.rows();
      }

      @Override
      public long rowsWithGaps(Set<String> columns) {
        return new CompleteRows(rows.keep(columns)).skippedCount();
      }
    };
  }

  /** With the user's baseline first. */
  CategoryCounts categories(String column);

  boolean hasGaps(String column);

  long rowsWithGaps(Set<String> columns);
}
