package org.extremereg.core.passes;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Table;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a batch count, and which of its rows.
 *
 * @param nominal the columns that are read as categories
 * @param filled the columns whose missing cells do not cost the row
 * @param totalsFrom targets at least this far from zero sum up the other rows
 */
public record RowFilter(
    List<String> columns,
    String target,
    List<String> nominal,
    Set<String> filled,
    @Nullable String weights,
    MissingCodes codes,
    double totalsFrom)
    implements Serializable {
  /** What becomes of a row. */
  enum Fate {
    USED,
    INCOMPLETE,
    WEIGHTLESS,
    TOTAL
  }

  public RowFilter withTotalsFrom(double size) {
    return new RowFilter(columns, target, nominal, filled, weights, codes, size);
  }

  public RowFilter withCodes(MissingCodes all) {
    return new RowFilter(columns, target, nominal, filled, weights, all, totalsFrom);
  }

  public RowFilter withFilled(Set<String> names) {
    return new RowFilter(columns, target, nominal, Set.copyOf(names), weights, codes, totalsFrom);
  }

  public RowFilter without(List<String> features) {
    Predicate<String> stays = name -> !features.contains(name);
    return new RowFilter(
        columns.stream().filter(stays).toList(),
        target,
        nominal.stream().filter(stays).toList(),
        filled,
        weights,
        codes,
        totalsFrom);
  }

  /** The columns, with the codes made missing and the nominal ones as text. */
  public Table clean(Table batch) {
    Table table = batch.keep(columns);
    for (String name : nominal) {
      table = table.with(table.column(name).asCategories());
    }
    return codes.apply(table, columns);
  }

  Fate[] fates(Table clean) {
    Fate[] fates = new Fate[clean.rows()];
    Arrays.fill(fates, Fate.USED);
    if (weights != null) {
      double[] values = clean.numbers(weights);
      Arrays.setAll(fates, row -> values[row] == 0 ? Fate.WEIGHTLESS : Fate.USED);
    }
    for (Column column : clean.columns()) {
      if (filled.contains(column.name())) {
        continue;
      }
      for (int row = column.nextMissing(0); row < fates.length; row = column.nextMissing(row + 1)) {
        fates[row] = Fate.INCOMPLETE;
      }
    }
    if (Double.isFinite(totalsFrom)) {
      double[] values = clean.numbers(target);
      for (int row = 0; row < fates.length; row++) {
        if (Double.isFinite(values[row]) && Math.abs(values[row]) >= totalsFrom) {
          fates[row] = Fate.TOTAL;
        }
      }
    }
    return fates;
  }

  static int[] used(Fate[] fates) {
    int[] rows = new int[fates.length];
    int count = 0;
    for (int row = 0; row < fates.length; row++) {
      rows[count] = row;
      count += fates[row] == Fate.USED ? 1 : 0;
    }
    return Arrays.copyOf(rows, count);
  }

  /** The positions of the {@link #usable} rows. */
  public int[] usableRows(Table table) {
    return used(fates(clean(table)));
  }

  /** The rows of a table that a fit uses. */
  public Table usable(Table table) {
    Table clean = clean(table);
    return clean.select(used(fates(clean)));
  }
}
