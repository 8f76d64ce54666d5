package org.extremereg.core.backtest.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.backtest.BacktestOptions;
import org.extremereg.core.backtest.BacktestPlan;
import org.extremereg.core.backtest.Forecast;
import org.extremereg.core.backtest.ForecastSign;
import org.extremereg.core.check.Checked;
import org.extremereg.core.check.DataCheck;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailChoice;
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

  /** So many series are enough to tell whether a table's periods overlap. */
  private static final int SERIES_ASKED = 15;

  /**
   * One group's rows that have the actual value and each of some forecasts.
   *
   * @param kept their positions in {@code order}
   * @param values with the forecasts signed as the actual values are
   * @param unforecast the positions, after the first kept, of actual values without a quantile
   */
  public record Complete(
      TimeOrder order, int[] kept, Table values, int[] unforecast, List<Message> warnings) {}

  public static ForecastTable checked(
      BacktestPlan plan,
      BacktestOptions options,
      ForecastSign sign,
      Table table,
      Execution execution) {
    requireRoom(plan, table);
    List<String> values = plan.valueColumns(plan.forecasts());
    Checked checked =
        DataCheck.of(plan.actual())
            .withInputs(values.subList(1, values.size()))
            .withLevels(plan.levels())
            .withGroup(plan.group())
            .withCodes(MissingCodes.parse(options.missingValueCodes()))
            .run(table.keep(plan.columnsToLoad()), table, execution);
    SeriesRows rows =
        SeriesRows.of(
            checked, plan.columns(), plan.group(), plan.order(), options.missing(), false);
    List<Message> warnings = new ArrayList<>(plan.messages());
    warnings.addAll(checked.warnings());
    warnings.addAll(TrainingTable.warnings(table, plan));
    warnings.addAll(rows.warnings());
    return new ForecastTable(plan, options, sign, rows, true, warnings).withOverlap();
  }

  /**
   * Our own forecasters' table. It has no codes or totals to find, and leaves no doubt about its
   * tail and sign.
   */
  public static ForecastTable ours(BacktestPlan plan, BacktestOptions options, Table table) {
    requireRoom(plan, table);
    if (plan.group() == null) {
      ForecasterOutput.requireOneSeries(table);
    }
    Table used =
        MissingCodes.parse(options.missingValueCodes())
            .apply(table.keep(plan.columnsToLoad()), plan.valueColumns(plan.forecasts()));
    SeriesRows rows =
        SeriesRows.of(
            used, row -> row, plan.columns(), plan.group(), plan.order(), options.missing(), false);
    boolean lower = plan.forecasts().get(0).level().tail() == Tail.LOWER;
    return new ForecastTable(
            plan,
            options.withTail(lower ? TailChoice.LOWER : TailChoice.UPPER),
            lower ? ForecastSign.OPPOSITE : ForecastSign.SAME,
            rows,
            true,
            Stream.concat(plan.messages().stream(), rows.warnings().stream()).toList())
        .withOverlap();
  }

  private static void requireRoom(BacktestPlan plan, Table table) {
    SeriesRows.requireRows(table);
    Limits.requireMemory(
        BYTES_PER_ROW * table.rows() * (1 + plan.forecasts().size()),
        "Testing " + Words.count(table.rows(), "row"));
  }

  /** With the horizon that the rows show, unless another than 1 was asked for. */
  private ForecastTable withOverlap() {
    int stated = ForecasterOutput.horizon(rows.table());
    int periods = stated > 0 ? stated : overlap();
    if (periods <= plan.horizon()) {
      return this;
    }
    Message found =
        Message.note(
            "The periods of %s overlap, as each spans %d rows.",
            Words.quote(plan.actual()), periods);
    boolean asked = plan.horizon() > 1;
    Message told =
        asked
            ? found
                .as(Message.Kind.WARNING)
                .withRemedy("For the tests to hold, give that for %s.", Words.setting("Horizon"))
            : found.withDetail("The tests allow for it.");
    List<Message> all = Stream.concat(warnings.stream(), Stream.of(told)).toList();
    return new ForecastTable(
        asked ? plan : plan.withHorizon(periods), options, sign, rows, foreign, all);
  }

  private int overlap() {
    Forecast first = plan.forecasts().get(0);
    int[] periods =
        IntStream.range(0, Math.min(SERIES_ASKED, groups().size()))
            .map(group -> OverlapCheck.periods(outcomes(complete(group, List.of(first)), first)))
            .sorted()
            .toArray();
    return periods[periods.length / 2];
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
    double[] all = rows.table().numbers(plan.actual());
    // A forecast for the next period has neither an outcome nor a time yet.
    TimeOrder among =
        rows.order()
            .among(
                Arrays.stream(rows.rowsOfGroup()[group])
                    .filter(row -> Double.isFinite(all[row]) || hasTime(row))
                    .toArray());
    List<Message> told = new ArrayList<>();
    Table listed = rows.table().keep(plan.valueColumns(forecasts)).select(among.rows());
    for (Forecast forecast : foreign ? forecasts : List.<Forecast>of()) {
      listed = AlignedForecasts.of(listed, plan, forecast, sign, told::add);
    }
    CompleteRows complete = new CompleteRows(listed);
    Table values = complete.table();
    if (values.rows() > 0) {
      // Refuses, by name, a column whose squares would overflow or vanish.
      values.schema().names().forEach(name -> Units.of(name, values.numbers(name)));
    }
    int[] kept = complete.positions();
    double[] actual = listed.numbers(plan.actual());
    int first = kept.length == 0 ? 0 : kept[0];
    int end = actual.length;
    while (end > 0 && kept.length > 0 && !Double.isFinite(actual[end - 1])) {
      end--;
    }
    if (complete.skippedCount() > 0) {
      // Forecasts start after some rows, and run ahead of the outcomes.
      boolean expected = kept.length == end - first || (kept.length > 0 && isOurs());
      told.add(complete.warning().as(expected ? Message.Kind.NOTE : Message.Kind.WARNING));
    }
    List<double[]> quantiles =
        forecasts.stream().map(Forecast::quantile).map(listed::numbers).toList();
    int[] unforecast =
        IntStream.range(first, end)
            .filter(t -> Double.isFinite(actual[t]) && actual[t] != 0)
            .filter(t -> quantiles.stream().anyMatch(q -> !Double.isFinite(q[t])))
            .toArray();
    return new Complete(among, kept, values, unforecast, told);
  }

  private boolean hasTime(int row) {
    return Double.isFinite(rows.order().timeOf(row));
  }

  private boolean isOurs() {
    return rows.table().schema().names().contains(ForecasterOutput.NOTE);
  }

  /** Where each of the rows stood in the table that was given. */
  public int[] sourceRows(Complete complete) {
    int[] inOrder = complete.order().rows();
    return Arrays.stream(complete.kept()).map(k -> inOrder[k]).map(rows.sourceRow()).toArray();
  }

  /** The outcomes of a group that have no time, and so no place in its order. */
  public long untimed(int group) {
    double[] actual = rows.table().numbers(plan.actual());
    return Arrays.stream(rows.rowsOfGroup()[group])
        .filter(row -> Double.isFinite(actual[row]) && !hasTime(row))
        .count();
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
    return column == null ? new double[0] : complete.values().numbers(column);
  }

  /** Stops if a forecast is not what the settings take it for, unless the user insists. */
  public List<Message> doubts(int group, Forecast forecast, Outcomes outcomes) {
    if (!foreign) {
      return List.of();
    }
    List<Message> found =
        new PlausibilityCheck(plan, forecast, outcomes, options.tail()).messages();
    for (Message message : found) {
      if (message.kind() == Message.Kind.STOP) {
        String name = Words.quote(groups().get(group));
        Message stop = plan.group() == null ? message : message.withPrefix("Group " + name + ": ");
        // A stop shows no warnings, and a code for "missing" may be its cause.
        throw new InputException(
            warnings.stream()
                .filter(w -> w.kind() != Message.Kind.NOTE)
                .reduce(stop, Message::because));
      }
    }
    return found;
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
