package org.extremereg.plugin.table;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataType;
import org.knime.core.data.MissingCell;
import org.knime.core.data.RowKey;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.data.time.localdate.LocalDateCellFactory;
import org.knime.core.data.time.localdatetime.LocalDateTimeCellFactory;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;

/** Turns core's tables into KNIME's. Dates have a time of day only if a row needs one. */
public final class TableWriter {
  private TableWriter() {}

  public static BufferedDataTable write(Table table, ExecutionContext context)
      throws CanceledExecutionException {
    Set<String> timed =
        table.columns().stream()
            .filter(column -> column instanceof DateColumn dates && hasTimeOfDay(dates))
            .map(Column::name)
            .collect(Collectors.toSet());
    BufferedDataContainer container = context.createDataContainer(Specs.of(table.schema(), timed));
    try {
      for (int row = 0; row < table.rows(); row++) {
        context.checkCanceled();
        container.addRowToTable(
            new DefaultRow(RowKey.createRowKey((long) row), cells(table, row, "", timed)));
      }
    } finally {
      container.close();
    }
    return container.getTable();
  }

  /** A row's cells. The missing ones carry {@code reason}, unless that is empty. */
  public static DataCell[] cells(Table table, int row, String reason) {
    return cells(table, row, reason, Set.of());
  }

  private static boolean hasTimeOfDay(DateColumn dates) {
    return Arrays.stream(dates.millis())
        .anyMatch(time -> Math.abs(time % Duration.ofDays(1).toMillis()) > 0);
  }

  private static DataCell[] cells(Table table, int row, String reason, Set<String> timed) {
    DataCell missing = reason.isEmpty() ? DataType.getMissingCell() : new MissingCell(reason);
    DataCell[] cells = new DataCell[table.columns().size()];
    for (int k = 0; k < cells.length; k++) {
      cells[k] = cell(table.columns().get(k), row, missing, timed);
    }
    return cells;
  }

  private static DataCell cell(Column column, int row, DataCell missing, Set<String> timed) {
    if (column instanceof NumberColumn numbers) {
      double value = numbers.values()[row];
      return Double.isNaN(value) ? missing : new DoubleCell(value);
    }
    if (column.isMissing(row)) {
      return missing;
    }
    if (column instanceof DateColumn dates) {
      LocalDateTime time =
          LocalDateTime.ofInstant(Instant.ofEpochMilli((long) dates.millis()[row]), ZoneOffset.UTC);
      return timed.contains(column.name())
          ? LocalDateTimeCellFactory.create(time)
          : LocalDateCellFactory.create(time.toLocalDate());
    }
    return new StringCell(column.text(row));
  }
}
