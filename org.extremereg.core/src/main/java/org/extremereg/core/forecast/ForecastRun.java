package org.extremereg.core.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.backtest.BacktestOptions;
import org.extremereg.core.backtest.input.ForecasterOutput;
import org.extremereg.core.backtest.input.SeriesRows;
import org.extremereg.core.check.Checked;
import org.extremereg.core.check.DataCheck;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.data.time.TimeOrder;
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

  private static final String TOO_EARLY = "Too few earlier rows";
  private static final String NO_PLACE = "Not part of a series";

  /** Exactly one of {@code forecast} and {@code failure} is present. */
  private record Done(@Nullable SeriesForecast forecast, String failure, List<Message> warnings) {}

  ForecastResult run(Table table, Execution execution) {
    ForecastOptions options = plan.options();
    SeriesRows.requireRows(table);
    Checked checked =
        DataCheck.of(options.target())
            .withInputs(options.features())
            .withGroup(options.group())
            .withCodes(MissingCodes.parse(options.series().missingValueCodes()))
            .run(table.keep(plan.columnsToLoad()), table, execution);
    BacktestOptions shared = options.series();
    SeriesRows series =
        SeriesRows.of(
            checked, plan.columns(), shared.group(), shared.order(), shared.missing(), true);
    List<String> groups = series.groups();
    requireMemory(table.rows(), series, execution);
    Cells cells = new Cells(plan.appendedSchema().names(), table.rows() + groups.size());
    List<Done> done =
        execution
            .phase("Forecasting", 0, 1)
            .map(groups.size(), (g, part) -> forecast(series, g, cells, table.rows() + g, part));
    Map<String, String> failures = new LinkedHashMap<>();
    GroupWarnings merged = new GroupWarnings();
    for (int g = 0; g < done.size(); g++) {
      if (done.get(g).forecast() == null) {
        String reason = done.get(g).failure();
        failures.put(groups.get(g), reason);
        merged.add(
            groups.get(g), List.of(Message.warning("Not forecast.").withDetail("%s", reason)));
      }
    }
    if (failures.size() == done.size()) {
      String where = "No group could be forecast. In " + Words.quote(groups.get(0)) + ": ";
      throw new InputException((options.group() == null ? "" : where) + done.get(0).failure());
    }
    IntStream.range(0, done.size()).forEach(g -> merged.add(groups.get(g), done.get(g).warnings()));
    return new ForecastResult(
        plan,
        done.stream().flatMap(one -> Stream.ofNullable(one.forecast())).toList(),
        failures,
        cells.table(),
        Arrays.stream(series.rowsOfGroup()).mapToInt(rows -> checked.sourceRow(rows[0])).toArray(),
        Stream.of(plan.messages(), checked.warnings(), series.warnings(), merged.list())
            .flatMap(List::stream)
            .toList());
  }

  private void requireMemory(int rows, SeriesRows series, Execution execution) {
    int longest = Arrays.stream(series.rowsOfGroup()).mapToInt(some -> some.length).max().orElse(0);
    double atWork = Math.min(rows, (double) longest * execution.threads());
    Limits.requireMemory(
        plan.options().levels().values().size() * (BYTES_KEPT * rows + BYTES_AT_WORK * atWork),
        "Forecasting " + Words.count(rows, "row"));
  }

  /** Writes the group's cells, with those of its next period in the row {@code next}. */
  private Done forecast(SeriesRows series, int group, Cells cells, int next, Execution execution) {
    TimeOrder order = series.order(group);
    int[] rows = Arrays.stream(order.rows()).map(series.sourceRow()).toArray();
    try {
      SeriesRun run =
          new SeriesRun(
              plan,
              series.groups().get(group),
              series.table(),
              order,
              rows,
              execution.phase("Forecasting", 0, 0.8));
      SeriesForecast forecast = run.result(execution.phase("Testing the forecasts", 0.8, 1));
      for (int k = 0; k < rows.length; k++) {
        double[] values = run.cells(k);
        cells.set(rows[k], values, Double.isNaN(values[0]) ? TOO_EARLY : "");
      }
      cells.set(next, run.cells(rows.length), ForecasterOutput.next(plan.options().horizon()));
      return new Done(forecast, "", run.warnings());
    } catch (InputException e) {
      String reason = String.valueOf(e.getMessage());
      IntStream.concat(Arrays.stream(rows), IntStream.of(next))
          .forEach(row -> cells.set(row, new double[0], reason));
      return new Done(null, reason, List.of());
    }
  }

  /** The appended columns. Each series writes rows of its own, so threads may share it. */
  private record Cells(List<String> names, double[][] numbers, String[] notes) {
    Cells(List<String> names, int rows) {
      this(names, new double[names.size() - 1][rows], new String[rows]);
      Arrays.stream(numbers).forEach(column -> Arrays.fill(column, Double.NaN));
      Arrays.fill(notes, NO_PLACE);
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
