package org.extremereg.plugin.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.Timing;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Words;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.container.filter.TableFilter;
import org.knime.core.data.v2.RowCursor;
import org.knime.core.data.v2.RowRead;
import org.knime.core.node.BufferedDataTable;

/** Reads some columns of a KNIME table, whole or in batches. The others are never loaded. */
public final class TableReader {
  private static final int MOST_ROWS = Integer.MAX_VALUE - 8;
  private static final int ROWS_PER_REPORT = 256;
  private static final int ROWS_PER_MEMORY_CHECK = 1 << 14;

  /** A text column is copied and sorted when it is complete. */
  private static final double BYTES_PER_TEXT = 16;

  private final List<ColumnSpec> columns = new ArrayList<>();
  private final int[] indices;
  private final CellKind[] kinds;
  private final Set<String> categorical;

  /**
   * Prepares to read those of {@code names} that {@link Schema#find} finds in the table.
   *
   * @param categorical the columns whose values are labels, such as groups and clusters
   */
  public TableReader(DataTableSpec spec, List<String> names, Collection<String> categorical) {
    Schema schema = Specs.schema(spec);
    this.indices =
        found(names, schema).mapToInt(spec::findColumnIndex).distinct().sorted().toArray();
    this.kinds = new CellKind[indices.length];
    this.categorical = found(categorical, schema).collect(Collectors.toSet());
    for (int k = 0; k < indices.length; k++) {
      DataColumnSpec column = spec.getColumnSpec(indices[k]);
      kinds[k] = CellKind.of(column).orElseThrow();
      columns.add(new ColumnSpec(column.getName(), kinds[k].type()));
    }
  }

  /** The columns that a model treats as labels. */
  public static List<String> categoricalColumns(ModelSpec model) {
    Stream<String> features =
        model.features().stream().filter(f -> f.type() == ColumnType.TEXT).map(ColumnSpec::name);
    Stream<String> panel = Optional.ofNullable(model.timing()).map(Timing::panel).stream();
    return Stream.of(features, Stream.ofNullable(model.group()), panel)
        .flatMap(names -> names)
        .toList();
  }

  /** Those columns of the whole table; refuses what will not fit in memory. */
  public static Table readAll(
      BufferedDataTable table,
      List<String> names,
      Collection<String> categorical,
      Execution execution) {
    TableReader reader = new TableReader(table.getDataTableSpec(), names, categorical);
    int rows = requireSize(table);
    // An open cursor would keep KNIME from dropping the table from its cache.
    reader.requireMemory(rows);
    try (RowCursor cursor = reader.open(table)) {
      return reader.read(cursor::forward, rows, execution);
    }
  }

  /** The table's number of rows; refuses more than an array can hold. */
  public static int requireSize(BufferedDataTable table) {
    if (table.size() > MOST_ROWS) {
      throw new InputException(
          Words.format(
              "The table has %,d rows, but at most %,d can be read. Take a sample of them.",
              table.size(), MOST_ROWS));
    }
    return (int) table.size();
  }

  /** A cursor that loads just the columns to be read. */
  public RowCursor open(BufferedDataTable table) {
    return table.cursor(TableFilter.materializeCols(indices));
  }

  /** The next {@code rows} rows of {@code source}. */
  public Table read(Supplier<RowRead> source, int rows, Execution execution) {
    requireMemory(rows);
    return read(source, rows, true, execution);
  }

  /** The same for a few rows, unchecked: a check of a full heap would collect it at every batch. */
  Table readBatch(Supplier<RowRead> source, int rows, Execution execution) {
    return read(source, rows, false, execution);
  }

  private Table read(Supplier<RowRead> source, int rows, boolean checked, Execution execution) {
    ColumnBuffer[] buffers =
        columns.stream()
            .map(column -> new ColumnBuffer(column, categorical.contains(column.name()), rows))
            .toArray(ColumnBuffer[]::new);
    for (int row = 0; row < rows; row++) {
      if (row % ROWS_PER_REPORT == 0) {
        execution.report((double) row / rows);
      }
      if (checked && row % ROWS_PER_MEMORY_CHECK == 0) {
        // Distinct texts take memory that could not be foreseen.
        Limits.requireMemory(textBytes(rows), job(rows));
      }
      add(source.get(), buffers);
    }
    List<Column> complete = new ArrayList<>();
    for (ColumnBuffer buffer : buffers) {
      execution.checkCancelled();
      complete.add(buffer.build());
    }
    return new Table(complete, rows);
  }

  private void requireMemory(int rows) {
    Limits.requireMemory(
        textBytes(rows) + (double) Double.BYTES * (double) (columns.size() - texts()) * rows,
        job(rows));
  }

  private long texts() {
    return columns.stream().filter(column -> column.type() == ColumnType.TEXT).count();
  }

  private double textBytes(int rows) {
    return BYTES_PER_TEXT * (double) texts() * rows;
  }

  private String job(int rows) {
    return "Reading " + Words.count(rows, "row") + " of " + Words.count(columns.size(), "column");
  }

  private static Stream<String> found(Collection<String> names, Schema schema) {
    return names.stream().flatMap(name -> schema.find(name).stream()).map(ColumnSpec::name);
  }

  private void add(RowRead row, ColumnBuffer[] buffers) {
    for (int k = 0; k < indices.length; k++) {
      if (row.isMissing(indices[k])) {
        buffers[k].addMissing();
      } else {
        kinds[k].read(row, indices[k], buffers[k]);
      }
    }
  }
}
