package org.extremereg.core.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;

/**
 * Rows that add up others may be cases of their own kind, as a transaction is beside its steps.
 * Then they have a category to themselves, and it is not called "Total".
 */
record Parents(Table whole, Table used, DataCheck check, RowMarks marks) {
  /** Fewer rows are no kind that a user would study. */
  private static final int FEWEST_ROWS = 3;

  /**
   * Those of the rows that make up categories of a column.
   *
   * @param fitted whether the analysis tells that column's categories apart
   */
  record Category(String column, int[] rows, boolean fitted) {}

  /** The rows are ascending. */
  Optional<Category> among(int[] rows) {
    if (rows.length < FEWEST_ROWS) {
      return Optional.empty();
    }
    return Stream.concat(
            used.columns().stream().filter(this::isFitted),
            whole.columns().stream().filter(TextColumn.class::isInstance))
        .map(column -> new Category(column.name(), own(column, rows), isFitted(column)))
        .filter(category -> category.rows().length > 0)
        .max(Comparator.comparing(Category::fitted).thenComparingInt(c -> c.rows().length));
  }

  /** A slope tells the two values of a flag apart as well. */
  private boolean isFitted(Column column) {
    return column.name().equals(check.group())
        || (check.inputs().contains(column.name())
            && (!(column instanceof NumberColumn numbers)
                || Profile.of(numbers).distinctInSample() == 2));
  }

  private int[] own(Column column, int[] rows) {
    TextColumn text = column.asCategories();
    int[] codes = text.codes();
    int kinds = text.categories().size();
    if (!isFitted(column) && FEWEST_ROWS * kinds > codes.length) {
      return new int[0];
    }
    int[] found = new int[kinds];
    int[] all = new int[kinds];
    Arrays.stream(rows).filter(row -> codes[row] >= 0).forEach(row -> found[codes[row]]++);
    // Where a chain of sums breaks off, the category goes on.
    IntStream.rangeClosed(rows[0], rows[rows.length - 1])
        .filter(row -> codes[row] >= 0)
        .forEach(row -> all[codes[row]]++);
    boolean grouped = column.name().equals(check.group());
    return Arrays.stream(rows)
        .filter(row -> codes[row] >= 0 && found[codes[row]] >= FEWEST_ROWS)
        .filter(row -> 2 * all[codes[row]] < 3 * found[codes[row]])
        .filter(row -> grouped || marks.label(row).isEmpty())
        .toArray();
  }
}
