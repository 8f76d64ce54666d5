package org.extremereg.core.backtest.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.extremereg.core.backtest.BacktestOptions;
import org.extremereg.core.backtest.BacktestPlan;
import org.extremereg.core.backtest.Forecast;
import org.extremereg.core.backtest.ForecastSign;
import org.extremereg.core.check.Checked;
import org.extremereg.core.check.DataCheck;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.time.TimeColumn;
import org.extremereg.core.data.time.TimeOrder;
import org.extremereg.core.design.Units;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.prepare.CompleteRows;
import org.extremereg.core.learn.prepare.GroupWarnings;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** A table of forecasts as the backtest and the scorer read it: by group, and in time order. */
public final class ForecastTable {
  /**
   * For each row of the time order, and of each forecast's series: five arrays of numbers and one
   * of rows.
   */
  private static final double BYTES_PER_ROW = 44;

  private final BacktestPlan plan;
  private final BacktestOptions options;
  private final ForecastSign sign;
  private final Table table;
  private final IntUnaryOperator sourceRow;

  /** Whether the forecasts are a user's, which may not be what the settings say. */
  private final boolean foreign;

  private final List<Message> warnings;
  private final RowGroups groups;
  private final boolean ordered;
  private final TimeOrder order;

  /**
   * One group's rows that have the actual value and each of some forecasts.
   *
   * @param kept their positions in {@code order}
   */
  public record Complete(TimeOrder order, int[] kept, Table values, List<Message> warnings) {}

  private ForecastTable(
      BacktestPlan plan,
      BacktestOptions options,
      ForecastSign sign,
      Table table,
      IntUnaryOperator sourceRow,
      RowGroups groups,
      @Nullable String time,
      boolean foreign,
      List<Message> warnings) {
    this.plan = plan;
    this.options = options;
    this.sign = sign;
    this.table = table;
    this.sourceRow = sourceRow;
    this.foreign = foreign;
    this.warnings = warnings;
    this.groups = groups;
    this.ordered = time != null || !foreign;
    this.order = TimeOrder.of(table, time);
  }

  public static ForecastTable checked(
      BacktestPlan plan,
      BacktestOptions options,
      ForecastSign sign,
      Table table,
      Execution execution) {
    if (table.rows() == 0) {
      throw new InputException(
          "The table has no rows. Check the filter or the file that it comes from.");
    }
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
    if (options.missing() == MissingValues.FAIL) {
      CompleteRows.requireAll(checked.table().keep(plan.columns()), checked::sourceRow);
    }
    List<Message> warnings = new ArrayList<>(plan.messages());
    warnings.addAll(checked.warnings());
    warnings.addAll(TrainingTable.warnings(table, plan));
    RowGroups groups = RowGroups.of(checked.table(), plan.group(), warnings::add);
    String time =
        plan.order() != null
            ? plan.order()
            : TimeColumn.find(checked.table(), plan.columns(), warnings::add).orElse(null);
    return new ForecastTable(
        plan, options, sign, checked.table(), checked::sourceRow, groups, time, true, warnings);
  }

  public static ForecastTable series(
      BacktestPlan plan, BacktestOptions options, ForecastSign sign, Table table, String group) {
    return new ForecastTable(
        plan,
        options,
        sign,
        table,
        row -> row,
        RowGroups.one(group, table),
        null,
        false,
        List.of());
  }

  public BacktestPlan plan() {
    return plan;
  }

  public long seed() {
    return options.seed();
  }

  public List<String> groups() {
    return groups.names();
  }

  /** Whether a column tells the rows' times. */
  public boolean ordered() {
    return ordered;
  }

  public Complete complete(int group, List<Forecast> forecasts) {
    TimeOrder among = order.among(groups.rows()[group]);
    CompleteRows complete =
        new CompleteRows(table.keep(plan.valueColumns(forecasts)).select(among.rows()));
    Table values = complete.table();
    if (values.rows() > 0) {
      // Refuses, by name, a column whose squares would overflow or vanish.
      values.schema().names().forEach(name -> Units.of(name, values.numbers(name)));
    }
    List<Message> skipped = complete.skippedCount() > 0 ? List.of(complete.warning()) : List.of();
    return new Complete(among, complete.positions(), values, skipped);
  }

  /** Where each of the rows stood in the table that was given. */
  public int[] sourceRows(Complete rows) {
    return Arrays.stream(rows.kept())
        .map(k -> sourceRow.applyAsInt(rows.order().rows()[k]))
        .toArray();
  }

  /** The rows of a group that have no time, and so no place in its order. */
  public int untimed(int group, Complete rows) {
    return groups.rows()[group].length - rows.order().rows().length;
  }

  public Outcomes outcomes(Complete rows, Forecast forecast) {
    return Outcomes.facing(
        forecast.level(),
        rows.values().numbers(plan.actual()),
        signed(rows, forecast.quantile()),
        signed(rows, forecast.shortfall()));
  }

  /** A forecast column, signed as the actual values are; empty if there is none. */
  public double[] signed(Complete rows, @Nullable String column) {
    double[] forecasts = column == null ? new double[0] : rows.values().numbers(column);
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
   * Judges each group at each key, and gives {@code warn} the table's warnings and the groups'.
   * Refuses a table in which nothing could be judged.
   */
  public <K, R> List<R> judgeAll(
      List<K> keys, Judge<K, R> judge, Consumer<Message> warn, Execution execution) {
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
    warnings.forEach(warn);
    merged.list().forEach(warn);
    return all.stream().map(Judged::result).toList();
  }
}
