package org.extremereg.core.backtest;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.extremereg.core.backtest.input.ForecastColumns;
import org.extremereg.core.backtest.input.ForecastTable;
import org.extremereg.core.backtest.input.ForecasterOutput;
import org.extremereg.core.backtest.input.SeriesRows;
import org.extremereg.core.backtest.input.TrainingTable;
import org.extremereg.core.backtest.suite.BacktestRun;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * Checks forecasts from any source against what happened. Immutable: each {@code with} method
 * returns a changed copy. {@link BacktestOptions} explains the options.
 *
 * <pre>{@code
 * Backtest.of("return").withQuantiles(List.of("VaR")).withLevels(Levels.of(0.01)).run(table, execution);
 * }</pre>
 */
public final class Backtest {
  private final String actual;
  private final List<String> quantiles;
  private final List<String> shortfalls;
  private final @Nullable Levels levels;
  private final ForecastSign sign;
  private final BacktestOptions options;

  private Backtest(
      String actual,
      List<String> quantiles,
      List<String> shortfalls,
      @Nullable Levels levels,
      ForecastSign sign,
      BacktestOptions options) {
    this.actual = actual;
    this.quantiles = List.copyOf(quantiles);
    this.shortfalls = List.copyOf(shortfalls);
    this.levels = levels;
    this.sign = sign;
    this.options = options;
  }

  /** The defaults: every forecast of this column that the predictor has added to the table. */
  public static Backtest of(String actual) {
    return new Backtest(
        actual, List.of(), List.of(), null, ForecastSign.SAME, BacktestOptions.DEFAULTS);
  }

  /** Tests these quantile forecasts, with no shortfall forecasts unless those are named too. */
  public Backtest withQuantiles(List<String> columns) {
    return new Backtest(actual, columns, shortfalls, levels, sign, options);
  }

  public Backtest withShortfalls(List<String> columns) {
    return new Backtest(actual, quantiles, columns, levels, sign, options);
  }

  /** The level of the named forecasts, or a choice among the predictor's levels. */
  public Backtest withLevels(Levels levels) {
    return new Backtest(actual, quantiles, shortfalls, levels, sign, options);
  }

  public Backtest withTail(TailChoice tail) {
    return with(options.withTail(tail));
  }

  public Backtest withSign(ForecastSign sign) {
    return new Backtest(actual, quantiles, shortfalls, levels, sign, options);
  }

  public Backtest withOrder(@Nullable String column) {
    return with(options.withOrder(column));
  }

  /** Tests each value of this column as a series of its own. */
  public Backtest withGroup(@Nullable String column) {
    return with(options.withGroup(column));
  }

  public Backtest withHorizon(int periods) {
    return with(options.withHorizon(periods));
  }

  /** A test rejects when its p-value is below 1 − {@code confidence}. */
  public Backtest withConfidence(double confidence) {
    return with(options.withConfidence(confidence));
  }

  public Backtest withMissing(MissingValues missing) {
    return with(options.withMissing(missing));
  }

  public Backtest withMissingValueCodes(String codes) {
    return with(options.withMissingValueCodes(codes));
  }

  /** The seed of the p-values that are simulated. */
  public Backtest withSeed(long seed) {
    return with(options.withSeed(seed));
  }

  /** Checks the options against a table's columns; throws {@link InputException} if they clash. */
  public BacktestPlan plan(Schema schema) {
    String order = options.order();
    String group = options.group();
    List<Message> warnings = new ArrayList<>(FitOptions.confidenceWarnings(options.confidence()));
    ForecastColumns chosen = chosen(schema);
    Optional<ForecasterOutput.Losses> ours = ours(chosen);
    String actual = ours.map(ForecasterOutput.Losses::actual).orElse(chosen.actual());
    List<Forecast> forecasts =
        ours.map(ForecasterOutput.Losses::forecasts).orElseGet(() -> chosen.find(warnings::add));
    Set<String> consulted = new HashSet<>(TrainingTable.columns(schema));
    consulted.addAll(List.of(chosen.actual(), ForecasterOutput.NOTE));
    forecasts.forEach(forecast -> consulted.addAll(forecast.columns()));
    if (ours.isPresent()) {
      // The table is planned again once loaded, and must then be known by the same names.
      schema.names().stream().filter(ForecasterOutput::isInOwnUnits).forEach(consulted::add);
    }
    consulted.addAll(SeriesRows.consulted(schema, order));
    BacktestPlan plan =
        new BacktestPlan(
            actual,
            forecasts,
            order == null ? null : schema.require(order, "order").name(),
            group == null ? null : schema.require(group, "group").name(),
            options.confidence(),
            warnings,
            options.horizon(),
            schema.names().stream().filter(consulted::contains).toList());
    requireDistinct(plan);
    return plan;
  }

  /** Runs the tests; throws {@link InputException} if the data do not allow it. */
  public BacktestResult run(Table table, Execution execution) {
    try {
      return new BacktestRun(checked(table, execution)).run(execution);
    } catch (OutOfMemoryError e) {
      throw Limits.outOfMemory("This backtest", e);
    }
  }

  /**
   * For our own forecaster: tests one series whose rows are complete, in order and checked already.
   */
  public List<BacktestSeries> runSeries(
      Table table,
      String group,
      Column times,
      Column labels,
      int[] sourceRows,
      Execution execution) {

    return new BacktestRun(series(table, group)).ofOneSeries(times, labels, sourceRows, execution);
  }

  ForecastTable checked(Table table, Execution execution) {
    BacktestPlan plan = plan(table.schema());
    return ours(chosen(table.schema())).isPresent()
        ? ForecastTable.ours(plan, options, table)
        : ForecastTable.checked(plan, options, sign, table, execution);
  }

  private ForecastColumns chosen(Schema schema) {
    String name = schema.requireNumber(actual, "actual").name();
    return new ForecastColumns(schema, name, quantiles, shortfalls, levels, options.tail());
  }

  private Optional<ForecasterOutput.Losses> ours(ForecastColumns chosen) {
    return sign == ForecastSign.NEXT ? Optional.empty() : ForecasterOutput.find(chosen);
  }

  ForecastTable series(Table table, String group) {
    return ForecastTable.series(plan(table.schema()), options, sign, table, group);
  }

  private static void requireDistinct(BacktestPlan plan) {
    List<String> columns = new ArrayList<>(List.of(plan.actual()));
    plan.forecasts().forEach(forecast -> columns.addAll(forecast.columns()));
    Stream.of(plan.order(), plan.group()).filter(Objects::nonNull).forEach(columns::add);
    for (String column : columns) {
      if (columns.indexOf(column) != columns.lastIndexOf(column)) {
        throw new InputException(
            Words.quote(column)
                + " is chosen twice. The actual values, each forecast, the order and the group need a column each.");
      }
    }
  }

  private Backtest with(BacktestOptions changed) {
    return new Backtest(actual, quantiles, shortfalls, levels, sign, changed);
  }
}
