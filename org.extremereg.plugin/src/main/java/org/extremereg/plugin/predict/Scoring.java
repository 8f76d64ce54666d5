package org.extremereg.plugin.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.plugin.table.Specs;
import org.extremereg.plugin.table.TableReader;
import org.extremereg.plugin.table.TableWriter;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.RowKey;
import org.knime.core.data.append.AppendedColumnRow;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.v2.RowCursor;
import org.knime.core.data.v2.RowRead;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.streamable.RowInput;
import org.knime.core.node.streamable.RowOutput;

/** One run of a model over a KNIME table or stream. Only a batch of rows is in memory at a time. */
final class Scoring {
  private static final int BATCH_ROWS = 1 << 16;

  /** Streamed rows are held with all their cells, and the next node waits for them. */
  private static final int STREAMED_ROWS = 1 << 10;

  private static final double BYTES_PER_ROW_ID = 100;

  private final ModelSpec model;
  private final DataTableSpec added;
  private final TableReader reader;
  private final Predictor predictor;

  Scoring(TailModel model, DataTableSpec input, PredictorSettings settings) {
    Schema schema = Specs.schema(input);
    this.model = model.spec();
    this.added = addedColumns(model.spec(), input, settings);
    this.reader =
        new TableReader(
            input,
            Predictor.inputColumns(model.spec(), schema, settings.options()),
            TableReader.categoricalColumns(model.spec()));
    this.predictor = new Predictor(model, schema, settings.options());
  }

  static DataTableSpec addedColumns(
      ModelSpec model, DataTableSpec input, PredictorSettings settings) {
    return Specs.beside(
        input, Predictor.newColumns(model, Specs.schema(input), settings.options()));
  }

  List<Message> warnings() {
    return predictor.messages();
  }

  /** The table with the new columns beside it; its own cells are not copied. */
  BufferedDataTable append(BufferedDataTable table, ExecutionContext context, Execution execution)
      throws CanceledExecutionException {
    long size = table.size();
    int batchRows = Predictor.needsWholeTable(model) ? TableReader.requireSize(table) : BATCH_ROWS;
    BufferedDataContainer container = context.createDataContainer(added);
    try (RowCursor cursor = reader.open(table)) {
      for (long done = 0; done < size; done += batchRows) {
        int rows = (int) Math.min(batchRows, size - done);
        double from = (double) done / (double) size;
        double to = (double) (done + rows) / (double) size;
        appendBatch(cursor, rows, container, execution.phase("Predicting", from, to));
      }
    } finally {
      container.close();
    }
    return context.createJoinedTable(
        table, container.getTable(), context.createSilentSubProgress(0));
  }

  void stream(RowInput input, RowOutput output, ExecutionContext context, Execution execution)
      throws InterruptedException, CanceledExecutionException {
    if (Predictor.needsWholeTable(model)) {
      output.setFully(append(collect(input, context), context, execution));
      return;
    }
    List<DataRow> rows;
    do {
      rows = poll(input);
      Supplier<RowRead> source = rows.stream().map(RowRead::from).iterator()::next;
      Table predictions =
          predictor.predict(reader.read(source, rows.size(), execution.inner()), execution.inner());
      for (int row = 0; row < rows.size(); row++) {
        output.push(new AppendedColumnRow(rows.get(row), cells(predictions, row)));
      }
    } while (rows.size() == STREAMED_ROWS);
    output.close();
  }

  private void appendBatch(
      RowCursor cursor, int rows, BufferedDataContainer container, Execution execution) {
    Limits.requireMemory(BYTES_PER_ROW_ID * rows, "Predicting " + Words.count(rows, "row"));
    List<String> keys = new ArrayList<>(rows);
    Supplier<RowRead> source =
        () -> {
          RowRead row = cursor.forward();
          keys.add(row.getRowKey().getString());
          return row;
        };
    Table batch = reader.read(source, rows, execution.phase("Predicting", 0, 0.3));
    Table predictions = predictor.predict(batch, execution.phase("Predicting", 0.3, 1));
    for (int row = 0; row < rows; row++) {
      execution.checkCancelled();
      container.addRowToTable(new DefaultRow(new RowKey(keys.get(row)), cells(predictions, row)));
    }
  }

  private static DataCell[] cells(Table predictions, int row) {
    // The note is the first column after the numbers.
    Column note =
        predictions.columns().stream()
            .filter(TextColumn.class::isInstance)
            .findFirst()
            .orElseThrow();
    return TableWriter.cells(predictions, row, note.text(row));
  }

  private static List<DataRow> poll(RowInput input) throws InterruptedException {
    List<DataRow> rows = new ArrayList<>();
    while (rows.size() < STREAMED_ROWS) {
      DataRow row = input.poll();
      if (row == null) {
        break;
      }
      rows.add(row);
    }
    return rows;
  }

  private static BufferedDataTable collect(RowInput input, ExecutionContext context)
      throws InterruptedException, CanceledExecutionException {
    BufferedDataContainer container = context.createDataContainer(input.getDataTableSpec());
    try {
      for (DataRow row = input.poll(); row != null; row = input.poll()) {
        context.checkCanceled();
        container.addRowToTable(row);
      }
    } finally {
      container.close();
    }
    return container.getTable();
  }
}
