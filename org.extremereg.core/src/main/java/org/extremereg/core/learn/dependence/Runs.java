package org.extremereg.core.learn.dependence;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Table;
import org.extremereg.core.passes.Pass;
import org.extremereg.core.passes.RowSample;
import org.extremereg.core.run.Seeds;

/**
 * A pass that draws a share of the rows in short runs. In a sorted table, a sample of single rows
 * would hold no two of one subject or hour, and so show no dependence.
 */
public record Runs(List<String> columns, double share, long seed) implements Pass<RowSample.Drawn> {
  private static final int LENGTH = 20;

  @Override
  public RowSample.Drawn scan(long firstRow, Iterator<Table> batches) {
    List<List<Column>> pieces = new ArrayList<>();
    for (long next = firstRow; batches.hasNext(); ) {
      Table batch = batches.next();
      long first = next;
      int[] drawn =
          IntStream.range(0, batch.rows())
              .filter(row -> Seeds.uniform(seed, (first + row) / LENGTH) < share)
              .toArray();
      if (drawn.length > 0) {
        pieces.add(batch.keep(columns).select(drawn).columns());
      }
      next += batch.rows();
    }
    return new RowSample.Drawn(pieces);
  }

  @Override
  public RowSample.Drawn merge(RowSample.Drawn earlier, RowSample.Drawn later) {
    earlier.pieces().addAll(later.pieces());
    return earlier;
  }
}
