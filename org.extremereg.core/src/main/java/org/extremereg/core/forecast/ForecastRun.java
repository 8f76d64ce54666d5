package org.extremereg.core.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.backtest.input.RowGroups;
import org.extremereg.core.check.Checked;
import org.extremereg.core.check.DataCheck;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.data.time.TimeColumn;
import org.extremereg.core.data.time.TimeOrder;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.prepare.CompleteRows;
import org.extremereg.core.learn.prepare.GroupWarnings;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** Cuts a table into series, forecasts each, and puts the forecasts back beside their rows. */
record ForecastRun(ForecastPlan plan) {
  /** For each row and level: its four cells, and the backtest's arrays. */
  private static final double BYTES_KEPT = 100;

  /** The same while a series is at work: two numbers for each of a dozen forecasts, twice over. */
  private static final double BYTES_AT_WORK = 500;

  private static final String NEXT = "Next period";
  private static final String TOO_EARLY = "Too few earlier rows";
  private static final String NO_PLACE = "Not part of a series";

  /** Exactly one of {@code forecast} and {@code failure} is present. */
  private record Done(@Nullable SeriesForecast forecast, String failure, List<Message> warnings) {}

  ForecastResult run(Table table, Execution execution) {
    ForecastOptions options = plan.options();
    if (table.rows() == 0) {
      throw new InputException(
          "The table has no rows. Check the filter or the file that it comes from.");
    }
    Checked checked =
        DataCheck.of(options.target())
            .withInputs(options.features())
            .withGroup(options.group())
            .withCodes(MissingCodes.parse(options.series().missingValueCodes()))
            .run(table.keep(plan.columnsToLoad()), table, execution);
    Table data = checked.table();
    if (options.series().missing() == MissingValues.FAIL) {
      CompleteRows.requireAll(data.keep(plan.columns()), checked::sourceRow);
    }
    List<Message> warnings = new ArrayList<>(plan.messages());
    warnings.addAll(checked.warnings());
    RowGroups groups = RowGroups.of(data, options.group(), warnings::add);
    requireMemory(table.rows(), groups, execution);
    String time =
        options.series().order() != null
            ? options.series().order()
            : TimeColumn.find(data, plan.columns(), warnings::add).orElse(null);
    TimeOrder order = TimeOrder.of(data, time);
    Cells cells = new Cells(table.rows(), groups.names().size(), checked);
    List<Done> done =
        execution
            .phase("Forecasting", 0, 1)
            .map(
                groups.names().size(),
                (g, part) ->
                    forecast(g, groups, checked, order.among(groups.rows()[g]), cells, part));
    Map<String, String> failures = new LinkedHashMap<>();
    GroupWarnings merged = new GroupWarnings();
    for (int g = 0; g < done.size(); g++) {
      if (done.get(g).forecast() == null) {
        failures.put(groups.names().get(g), done.get(g).failure());
        merged.add(
            groups.names().get(g),
            List.of(Message.warning("Not forecast.").withDetail("%s", done.get(g).failure())));
      }
    }
    if (failures.size() == done.size()) {
      String where =
          options.group() == null
              ? ""
              : "No group could be forecast. In " + Words.quote(groups.names().get(0)) + ": ";
      throw new InputException(where + done.get(0).failure());
    }
    IntStream.range(0, done.size())
        .forEach(g -> merged.add(groups.names().get(g), done.get(g).warnings()));
    warnings.addAll(merged.list());
    return new ForecastResult(
        plan,
        done.stream().flatMap(one -> Stream.ofNullable(one.forecast())).toList(),
        failures,
        cells.table(),
        Arrays.stream(groups.rows()).mapToInt(rows -> checked.sourceRow(rows[0])).toArray(),
        warnings);
  }

  private void requireMemory(int rows, RowGroups groups, Execution execution) {
    int longest = Arrays.stream(groups.rows()).mapToInt(some -> some.length).max().orElse(0);
    double atWork = Math.min(rows, (double) longest * execution.threads());
    Limits.requireMemory(
        plan.options().levels().values().size() * (BYTES_KEPT * rows + BYTES_AT_WORK * atWork),
        "Forecasting " + Words.count(rows, "row"));
  }

  private Done forecast(
      int g, RowGroups groups, Checked data, TimeOrder order, Cells cells, Execution execution) {
    int[] rows = order.rows();
    try {
      SeriesRun run =
          new SeriesRun(
              plan,
              groups.names().get(g),
              data.table(),
              order,
              data::sourceRow,
              execution.phase("Forecasting", 0, 0.8));
      SeriesForecast forecast = run.result(execution.phase("Testing the forecasts", 0.8, 1));
      for (int k = 0; k < rows.length; k++) {
        double[] values = run.cells(k);
        cells.set(cells.ofRow(rows[k]), values, Double.isNaN(values[0]) ? TOO_EARLY : "");
      }
      int horizon = plan.options().horizon();
      cells.set(
          cells.ofNext(g),
          run.cells(rows.length),
          horizon == 1 ? NEXT : "Next " + horizon + " periods");
      return new Done(forecast, "", run.warnings());
    } catch (InputException e) {
      String reason = String.valueOf(e.getMessage());
      IntStream.concat(Arrays.stream(rows).map(cells::ofRow), IntStream.of(cells.ofNext(g)))
          .forEach(row -> cells.set(row, new double[0], reason));
      return new Done(null, reason, List.of());
    }
  }

  /** The appended columns. Each series writes rows of its own, so threads may share it. */
  private final class Cells {
    private final List<String> names = plan.appendedSchema().names();
    private final int inputRows;
    private final Checked checked;
    private final double[][] numbers;
    private final String[] notes;

    Cells(int inputRows, int groups, Checked checked) {
      this.inputRows = inputRows;
      this.checked = checked;
      this.numbers = new double[names.size() - 1][inputRows + groups];
      this.notes = new String[inputRows + groups];
      Arrays.stream(numbers).forEach(column -> Arrays.fill(column, Double.NaN));
      Arrays.fill(notes, NO_PLACE);
    }

    int ofRow(int checkedRow) {
      return checked.sourceRow(checkedRow);
    }

    int ofNext(int group) {
      return inputRows + group;
    }

    void set(int row, double[] values, String note) {
      for (int j = 0; j < values.length; j++) {
        numbers[j][row] = values[j];
      }
      notes[row] = note;
    }

    Table table() {
      List<Column> columns = new ArrayList<>();
      for (int j = 0; j < numbers.length; j++) {
        columns.add(new NumberColumn(names.get(j), numbers[j]));
      }
      columns.add(TextColumn.of(names.get(numbers.length), Arrays.asList(notes)));
      return Table.of(columns);
    }
  }
}
