package org.extremereg.core.learn.prepare;

import java.util.ArrayList;
import java.util.List;
import org.extremereg.core.data.Schema;
import org.extremereg.core.design.DesignRules;
import org.extremereg.core.design.Source;

/**
 * The categories of a column that get a coefficient. A rare one's would be nearly its rows'
 * outcomes, under what may be a person's name.
 *
 * @param kept in their order, and then the pool if it has a coefficient
 * @param pooled the number of categories that have none of their own
 * @param other what those count as, and what a new category does
 * @param fill what a missing cell counts as
 */
record Pooling(List<String> kept, int pooled, String other, String fill) {
  private static final int RARE_ROWS = 10;

  /** In a small table a category of a few rows may be an ordinary one. */
  private static final double RARE_SHARE = 0.05;

  /**
   * The fewest rows for a coefficient; {@code named} tells whether the user asked for the column.
   */
  static double fewestRows(CategoryCounts column, boolean named) {
    return Math.min(named ? DesignRules.FEW_ROWS : RARE_ROWS, RARE_SHARE * (double) column.rows());
  }

  /** The first category stays however rare it is, if it is the user's baseline. */
  static Pooling of(CategoryCounts column, double fewestRows, boolean keepsFirst) {
    List<String> all = column.categories();
    long[] counts = column.counts();
    List<String> kept = new ArrayList<>();
    long pool = 0;
    for (int code = 0; code < counts.length; code++) {
      if ((double) counts[code] >= fewestRows || (code == 0 && keepsFirst)) {
        kept.add(all.get(code));
      } else {
        pool += counts[code];
      }
    }
    int pooled = all.size() - kept.size();
    String gap = Schema.uniqueName(Source.Pooled.MISSING, all);
    long gaps = column.gaps();
    if (gaps >= DesignRules.FEW_ROWS) {
      kept.add(gap);
    } else {
      pool += gaps;
    }
    // A pool that is itself rare joins the baseline.
    boolean apart = kept.isEmpty() || pool >= DesignRules.FEW_ROWS;
    String other = apart ? Schema.uniqueName(Source.Pooled.OTHER, all) : kept.get(0);
    if (apart) {
      kept.add(other);
    }
    return new Pooling(List.copyOf(kept), pooled, other, kept.contains(gap) ? gap : other);
  }
}
