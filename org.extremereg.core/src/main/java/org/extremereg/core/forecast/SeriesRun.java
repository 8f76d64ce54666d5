package org.extremereg.core.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.Backtest;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.backtest.Forecast;
import org.extremereg.core.backtest.Ranking;
import org.extremereg.core.backtest.Scorer;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.data.time.TimeColumn;
import org.extremereg.core.data.time.TimeOrder;
import org.extremereg.core.design.Units;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Forecasts one series, and hands its past forecasts to the backtest and the scorer. */
final class SeriesRun {
  /** The ranking leaves out this many first periods, in which the windows are still short. */
  private static final int LEARNING = 1_000;

  private static final String SHORTFALL = " shortfall";

  private final ForecastPlan plan;
  private final ForecastOptions options;
  private final String group;
  private final TimeOrder order;
  private final int[] sourceRows;
  private final double[] values;
  private final Returns returns;
  private final RollingForecasts forecasts;
  private final int sign;
  private final List<Message> warnings = new ArrayList<>();

  /** Throws {@link InputException} if the series cannot be forecast. */
  SeriesRun(
      ForecastPlan plan,
      String group,
      Table table,
      TimeOrder order,
      int[] sourceRows,
      Execution execution) {
    this.plan = plan;
    this.options = plan.options();
    this.group = group;
    this.order = order;
    this.sourceRows = sourceRows;
    this.sign = options.lossTail().sign();
    Table rows = table.keep(plan.columns()).select(order.rows());
    this.values = rows.numbers(options.target());
    requireOneSeries();
    requirePeriods((int) Arrays.stream(values).filter(Double::isFinite).count());
    if (Arrays.stream(values).filter(Double::isFinite).distinct().limit(2).count() == 1) {
      throw new InputException(
          Words.quote(options.target())
              + " never changes, so it has no risk to forecast. Choose another column.");
    }
    this.returns = returns(table.keep(plan.cashFlows()).select(order.rows()));
    requirePeriods(returns.count());
    // Refuses, by name, values whose squares would overflow or vanish.
    Units.of(options.target(), returns.values());
    if (returns.count() < RollingForecasts.FIRST + options.horizon()) {
      warnings.add(CombinedForecast.untested(returns.count()));
    }
    this.forecasts =
        new RollingForecasts(
            Matrices.scaled(returns.values(), sign),
            options.features().stream()
                .map(f -> returns.lagged(rows.numbers(f)))
                .toArray(double[][]::new),
            options,
            execution);
  }

  private Returns returns(Table cashFlows) {
    Series series = Series.of(options.target(), values, order);
    ForecastInput kind = InputKind.of(series, options, warnings::add);
    boolean levels = kind != ForecastInput.RETURNS;
    Moves moves =
        new Moves(
            series,
            kind,
            levels ? CashFlows.of(series, cashFlows, warnings::add) : new double[values.length]);
    warnings.addAll(order.without(series.copies()).stampWarnings());
    moves.report(options.input(), warnings::add);
    PriceJumps jumps = new PriceJumps(series, moves.list(), kind, options.input(), false);
    if (!levels && options.input() == ForecastInput.AUTO && InputKind.isNamedReturn(series)) {
      jumps.requireNoVastReturn();
    }
    List<Move> counted =
        kind == ForecastInput.PRICES || (levels && InputKind.wanders(series))
            ? jumps.trueMoves(warnings::add)
            : moves.list();
    return new Returns(values, kind, counted, moves.latest());
  }

  private void requireOneSeries() {
    if (values.length > 0 && TimeColumn.holdsSeveralSeries(order.repeats(), values.length)) {
      throw new InputException(
          Words.format(
              "%s repeats a time stamp in %s, so the rows are not one series. Choose the column that tells the series apart for %s, or for %s one with a value for each row.",
              Words.quote(order.labels().name()),
              Words.count(order.repeats(), "row"),
              Words.setting("Group"),
              Words.setting("Order")));
    }
  }

  private void requirePeriods(int periods) {
    if (periods < RollingForecasts.FEWEST) {
      throw new InputException(
          Words.format(
              "%s has %s to learn from, and a forecast needs at least %d. Use a longer history.",
              Words.quote(options.target()),
              Words.count(periods, "period"),
              RollingForecasts.FEWEST));
    }
  }

  List<Message> warnings() {
    return warnings;
  }

  /**
   * The numeric cells of the appended columns for a row, counted in time order. A row's forecast is
   * for the horizon that ends with it; the row after the last has the one that starts there.
   */
  double[] cells(int row) {
    int levels = options.levels().values().size();
    double[] cells = new double[4 * levels + 1];
    Arrays.fill(cells, Double.NaN);
    int period = returns.before(row);
    int first = row == values.length ? period : period - options.horizon() + 1;
    if (first >= 0 && period < returns.count() && returns.row(period) == row) {
      cells[2 * levels] = returns.readable(returns.sum(first, options.horizon()));
    }
    Risks risks = forecasts.of(options.method());
    for (int level = 0; level < levels && first >= 0; level++) {
      double quantile = sign * risks.quantiles()[level][first];
      double shortfall = sign * risks.shortfalls()[level][first];
      if (!Double.isNaN(quantile)) {
        cells[2 * level] = returns.inOwnUnits(row, first, quantile);
        cells[2 * level + 1] = returns.inOwnUnits(row, first, shortfall);
        cells[2 * (levels + level) + 1] = sign * returns.readable(quantile);
        cells[2 * (levels + level) + 2] = sign * returns.readable(shortfall);
      }
    }
    return cells;
  }

  SeriesForecast result(Execution execution) {
    List<TailLevel> levels = options.tailLevels();
    double[] cells = cells(values.length);
    List<NextRisk> next = new ArrayList<>();
    for (int k = 0; k < levels.size(); k++) {
      int losses = 2 * (levels.size() + k) + 1;
      next.add(
          new NextRisk(
              levels.get(k), cells[losses], cells[losses + 1], cells[2 * k], cells[2 * k + 1]));
    }
    int last = returns.lastRow();
    boolean tested = settled() > RollingForecasts.FIRST;
    return new SeriesForecast(
        group,
        returns.kind(),
        returns.count(),
        BacktestSeries.stamp(order.labels(), last),
        values[last],
        next,
        forecasts.lastWeights(),
        tested ? backtest(execution) : List.of(),
        tested
            ? IntStream.range(0, levels.size()).mapToObj(k -> ranking(k, execution)).toList()
            : List.of());
  }

  /** The forecasts made before this period have met their outcome. */
  private int settled() {
    return returns.count() - options.horizon() + 1;
  }

  private List<BacktestSeries> backtest(Execution execution) {
    int from = RollingForecasts.FIRST;
    List<Column> columns = new ArrayList<>(List.of(outcomes(from, returns::readable)));
    Risks risks = forecasts.of(options.method());
    List<Forecast> named = plan.backtest().forecasts();
    for (int k = 0; k < named.size(); k++) {
      columns.add(column(named.get(k).quantile(), risks.quantiles()[k], from, returns::readable));
      String shortfall = Objects.requireNonNull(named.get(k).shortfall());
      columns.add(column(shortfall, risks.shortfalls()[k], from, returns::readable));
    }
    int[] rows =
        IntStream.range(from, settled()).map(t -> returns.row(t + options.horizon() - 1)).toArray();
    Column times = order.times().select(rows);
    Column labels = order.labels().select(rows);
    int[] sources = Arrays.stream(rows).map(k -> sourceRows[k]).toArray();
    return judge()
        .withLevels(new Levels(options.tailLevels().stream().map(TailLevel::level).toList()))
        .runSeries(Table.of(columns), group, times, labels, sources, execution)
        .stream()
        .sorted(Comparator.comparingDouble(one -> one.forecast().level().share()))
        .toList();
  }

  /** On log returns, as scores are published. */
  private Ranking ranking(int level, Execution execution) {
    int from = settled() >= LEARNING + RollingForecasts.FIRST ? LEARNING : RollingForecasts.FIRST;
    DoubleUnaryOperator same = DoubleUnaryOperator.identity();
    List<Column> columns = new ArrayList<>(List.of(outcomes(from, same)));
    List<String> names = Arrays.stream(ForecastMethod.values()).map(Words::option).toList();
    List<String> shortfalls = names.stream().map(name -> name + SHORTFALL).toList();
    for (ForecastMethod method : ForecastMethod.values()) {
      Risks risks = forecasts.of(method);
      columns.add(column(Words.option(method), risks.quantiles()[level], from, same));
      columns.add(column(Words.option(method) + SHORTFALL, risks.shortfalls()[level], from, same));
    }
    Backtest methods =
        judge()
            .withQuantiles(names)
            .withShortfalls(shortfalls)
            .withLevels(Levels.of(options.tailLevels().get(level).level()));
    return Scorer.of(methods).runSeries(Table.of(columns), group, execution).get(0);
  }

  private Backtest judge() {
    return Backtest.of(plan.returnName())
        .withHorizon(options.horizon())
        .withConfidence(options.confidence())
        .withSeed(options.series().seed());
  }

  private Column outcomes(int from, DoubleUnaryOperator unit) {
    return new NumberColumn(
        plan.returnName(),
        IntStream.range(from, settled())
            .mapToDouble(t -> returns.sum(t, options.horizon()))
            .map(unit)
            .toArray());
  }

  private Column column(String name, double[] losses, int from, DoubleUnaryOperator unit) {
    return new NumberColumn(
        name, Arrays.stream(losses, from, settled()).map(loss -> sign * loss).map(unit).toArray());
  }
}
