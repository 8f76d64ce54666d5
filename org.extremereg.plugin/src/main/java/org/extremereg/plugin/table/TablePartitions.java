package org.extremereg.plugin.table;

import java.io.Serializable;
import java.util.Collection;
import java.util.Iterator;
import java.util.stream.LongStream;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.passes.LocalPass;
import org.extremereg.core.passes.Partitions;
import org.extremereg.core.passes.Pass;
import org.extremereg.core.run.Execution;
import org.knime.core.data.v2.RowCursor;
import org.knime.core.node.BufferedDataTable;

/** A KNIME table that is read again for each pass, a batch at a time. */
public final class TablePartitions implements Partitions {
  /** A batch of 1 MB: enough to be worth a thread. */
  private static final int BATCH_CELLS = 1 << 17;

  private final BufferedDataTable table;
  private final Collection<String> categorical;

  /** {@code categorical} are the columns whose values are labels. */
  public TablePartitions(BufferedDataTable table, Collection<String> categorical) {
    this.table = table;
    this.categorical = categorical;
  }

  @Override
  public Schema schema() {
    return Specs.schema(table.getDataTableSpec());
  }

  @Override
  public long rows() {
    return table.size();
  }

  @Override
  public <R extends Serializable> R run(Pass<R> pass, Execution execution) {
    TableReader reader = new TableReader(table.getDataTableSpec(), pass.columns(), categorical);
    int size = Math.max(1, BATCH_CELLS / pass.columns().size());
    try (RowCursor cursor = reader.open(table)) {
      Iterator<LocalPass.Part> parts =
          LongStream.iterate(0, first -> first < rows(), first -> first + size)
              .mapToObj(
                  first -> {
                    int rows = (int) Math.min(size, rows() - first);
                    Table batch = reader.readBatch(cursor::forward, rows, execution.silent());
                    return new LocalPass.Part(first, () -> batch);
                  })
              .iterator();
      return LocalPass.run(pass, parts, rows(), execution);
    }
  }
}
