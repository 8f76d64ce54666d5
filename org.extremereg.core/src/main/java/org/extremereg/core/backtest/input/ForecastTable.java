package org.extremereg.core.backtest.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.extremereg.core.backtest.BacktestOptions;
import org.extremereg.core.backtest.BacktestPlan;
import org.extremereg.core.backtest.Forecast;
import org.extremereg.core.backtest.ForecastSign;
import org.extremereg.core.check.Checked;
import org.extremereg.core.check.DataCheck;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.time.TimeOrder;
import org.extremereg.core.design.Units;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.prepare.CompleteRows;
import org.extremereg.core.learn.prepare.GroupWarnings;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * A table of forecasts as the backtest and the scorer read it: by group, and in time order.
 *
 * @param foreign whether the forecasts are a user's, which may not be what the settings say
 */
public record ForecastTable(
    BacktestPlan plan,
    BacktestOptions options,
    ForecastSign sign,
    SeriesRows rows,
    boolean foreign,
    List<Message> warnings) {
  /**
   * For each row of the time order, and of each forecast's series: five arrays of numbers and one
   * of rows.
   */
  private static final double BYTES_PER_ROW = 44;

  /**
   * One group's rows that have the actual value and each of some forecasts.
   *
   * @param kept their positions in {@code order}
   */
  public record Complete(TimeOrder order, int[] kept, Table values, List<Message> warnings) {}

  public static ForecastTable checked(
      BacktestPlan plan,
      BacktestOptions options,
      ForecastSign sign,
      Table table,
      Execution execution) {
    SeriesRows.requireRows(table);
    Limits.requireMemory(
        BYTES_PER_ROW * table.rows() * (1 + plan.forecasts().size()),
        "Testing " + Words.count(table.rows(), "row"));
    List<String> values = plan.valueColumns(plan.forecasts());
    Checked checked =
        DataCheck.of(plan.actual())
            .withInputs(values.subList(1, values.size()))
            .withLevels(plan.levels())
            .withGroup(plan.group())
            .withCodes(MissingCodes.parse(options.missingValueCodes()))
            .run(table.keep(plan.columnsToLoad()), table, execution);
    SeriesRows rows =
        SeriesRows.of(checked, plan.columns(), plan.group(), plan.order(), options.missing());
    List<Message> warnings = new ArrayList<>(plan.messages());
    warnings.addAll(checked.warnings());
    warnings.addAll(TrainingTable.warnings(table, plan));
    warnings.addAll(rows.warnings());
    return new ForecastTable(plan, options, sign, rows, true, warnings);
  }

  public static ForecastTable series(
      BacktestPlan plan, BacktestOptions options, ForecastSign sign, Table table, String group) {
    return new ForecastTable(plan, options, sign, SeriesRows.one(group, table), false, List.of());
  }

  public long seed() {
    return options.seed();
  }

  public List<String> groups() {
    return rows.groups();
  }

  /** Whether a column tells the rows' times. */
  public boolean ordered() {
    return rows.timed() || !foreign;
  }

  public Complete complete(int group, List<Forecast> forecasts) {
    TimeOrder among = rows.order(group);
    CompleteRows complete =
        new CompleteRows(rows.table().keep(plan.valueColumns(forecasts)).select(among.rows()));
    Table values = complete.table();
    if (values.rows() > 0) {
      // Refuses, by name, a column whose squares would overflow or vanish.
      values.schema().names().forEach(name -> Units.of(name, values.numbers(name)));
    }
    List<Message> skipped = complete.skippedCount() > 0 ? List.of(complete.warning()) : List.of();
    return new Complete(among, complete.positions(), values, skipped);
  }

  /** Where each of the rows stood in the table that was given. */
  public int[] sourceRows(Complete complete) {
    int[] inOrder = complete.order().rows();
    return Arrays.stream(complete.kept()).map(k -> inOrder[k]).map(rows.sourceRow()).toArray();
  }

  /** The rows of a group that have no time, and so no place in its order. */
  public int untimed(int group, Complete complete) {
    return rows.rowsOfGroup()[group].length - complete.order().rows().length;
  }

  public Outcomes outcomes(Complete complete, Forecast forecast) {
    return Outcomes.facing(
        forecast.level(),
        complete.values().numbers(plan.actual()),
        signed(complete, forecast.quantile()),
        signed(complete, forecast.shortfall()));
  }

  /** A forecast column, signed as the actual values are; empty if there is none. */
  public double[] signed(Complete complete, @Nullable String column) {
    double[] forecasts = column == null ? new double[0] : complete.values().numbers(column);
    return sign == ForecastSign.SAME
        ? forecasts
        : Arrays.stream(forecasts).map(f -> 0 - f).toArray();
  }

  /** Signs that a forecast is not what the settings take it for. */
  public List<Message> doubts(Forecast forecast, Outcomes outcomes) {
    return foreign
        ? new PlausibilityCheck(plan, forecast, outcomes, options.tail()).warnings()
        : List.of();
  }

  /** What was made of one group's rows, and of how many. */
  public record Judged<R>(R result, int rows, List<Message> warnings) {}

  /** Judges one group at one forecast or level. */
  public interface Judge<K, R> {
    Judged<R> judge(int group, K key, Execution execution);
  }

  /**
   * Judges each group at each key, with the table's warnings and the groups'. Refuses a table in
   * which nothing could be judged.
   */
  public <K, R> Diagnosed<List<R>> judgeAll(List<K> keys, Judge<K, R> judge, Execution execution) {
    int count = keys.size();
    List<Judged<R>> all =
        execution.map(
            groups().size() * count,
            (index, part) -> judge.judge(index / count, keys.get(index % count), part));
    if (all.stream().allMatch(one -> one.rows() == 0)) {
      throw new InputException(
          Message.stop("No row has both an actual value and its forecasts.")
              .withDetail("%s", String.join(" ", Message.warnings(all.get(0).warnings())))
              .withRemedy("Fill in those values or choose other columns."));
    }
    GroupWarnings merged = new GroupWarnings();
    for (int index = 0; index < all.size(); index++) {
      merged.add(groups().get(index / count), all.get(index).warnings());
    }
    List<Message> found = Stream.concat(warnings.stream(), merged.list().stream()).toList();
    return new Diagnosed<>(all.stream().map(Judged::result).toList(), Diagnostics.of(found));
  }
}
