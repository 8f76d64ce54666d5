package org.extremereg.core.forecast;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.backtest.BacktestResult;
import org.extremereg.core.backtest.Ranking;
import org.extremereg.core.backtest.ScoreResult;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Table;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * What the forecaster found.
 *
 * @param series those that could be forecast
 * @param failures the reason for each other group
 * @param appended one row for each of the input's, in its order, then each group's next period
 * @param nextPeriodSources for each of those last rows, an input row of its group
 */
public record ForecastResult(
    ForecastPlan plan,
    List<SeriesForecast> series,
    Map<String, String> failures,
    Table appended,
    int[] nextPeriodSources,
    List<Message> messages)
    implements RiskResult {
  private static final double NO_LEVEL = Double.NaN;

  public ForecastResult {
    series = List.copyOf(series);
    failures = Collections.unmodifiableMap(new LinkedHashMap<>(failures));
    messages = List.copyOf(messages);
  }

  /** The input with the forecasts beside it. A next period's row holds only its group. */
  public Table predictions(Table input) {
    int rows = input.rows();
    int[] plain = IntStream.range(0, appended.rows()).map(row -> row < rows ? row : -1).toArray();
    int[] grouped =
        IntStream.concat(IntStream.range(0, rows), Arrays.stream(nextPeriodSources)).toArray();
    Stream<Column> own =
        input.columns().stream()
            .map(c -> c.select(c.name().equals(plan.group()) ? grouped : plain));
    return Table.of(Stream.concat(own, appended.columns().stream()).toList());
  }

  /** The chosen method's past forecasts of the returns, with their tests. */
  @Override
  public BacktestResult backtest() {
    return new BacktestResult(
        plan.backtest(), series.stream().flatMap(s -> s.record().stream()).toList(), List.of());
  }

  /** The ranking of the methods. */
  public Table scores() {
    List<Ranking> rankings = series.stream().flatMap(s -> s.league().stream()).toList();
    return new ScoreResult(plan.backtest(), rankings, List.of(), true, List.of()).scores();
  }

  public Table summary() {
    RiskSummary summary = new RiskSummary(plan.group() != null);
    ForecastOptions options = plan.options();
    for (SeriesForecast one : series) {
      RiskSummary.Rows rows = summary.rows(one.group(), NO_LEVEL);
      rows.add("Taken for", one.takenFor());
      rows.add("Unit of loss", one.unit(options.target()));
      rows.add("Method", Words.option(options.method()));
      rows.add("Horizon", options.horizon());
      rows.add("Periods", one.periods());
      rows.add("Last period", one.lastPeriod());
      rows.add("Last value", one.lastValue());
      if (options.method() == ForecastMethod.COMBINED) {
        for (Map.Entry<ForecastMethod, Double> weight : one.weights().entrySet()) {
          double rounded = Math.rint(1000 * weight.getValue()) / 1000;
          rows.add("Weight of " + Words.option(weight.getKey()), rounded);
        }
      }
      for (int k = 0; k < one.next().size(); k++) {
        NextRisk next = one.next().get(k);
        RiskSummary.Rows level = summary.rows(one.group(), next.level().level());
        level.addNext(next.valueAtRisk(), next.expectedShortfall());
        if (!one.record().isEmpty()) {
          level.addRecord(one.record().get(k));
        }
      }
    }
    failures.forEach((group, reason) -> summary.rows(group, NO_LEVEL).add("Not forecast", reason));
    return summary.table(warnings());
  }

  /**
   * Flow variables, whose names and types depend on the levels alone. Over several series, a loss
   * is the largest, or NaN if their units differ, and the traffic light the worst.
   */
  public Map<String, Object> variables() {
    return variables(
        level -> largest(level, NextRisk::valueAtRisk),
        level -> largest(level, NextRisk::expectedShortfall),
        series.isEmpty() ? "" : series.get(0).lastPeriod());
  }

  /** The flow variables with empty values, for a host that needs their names before the run. */
  public static Map<String, Object> placeholders(ForecastPlan plan) {
    return new ForecastResult(plan, List.of(), Map.of(), Table.of(), new int[0], List.of())
        .variables();
  }

  /** Whether all series' losses are of one kind, such as percent, and so can be compared. */
  public boolean inOneUnit() {
    return series.stream().map(SeriesForecast::input).distinct().count() <= 1;
  }

  private double largest(int level, ToDoubleFunction<NextRisk> loss) {
    if (!inOneUnit()) {
      return Double.NaN;
    }
    return series.stream()
        .map(one -> one.next().get(level))
        .mapToDouble(loss)
        .max()
        .orElse(Double.NaN);
  }
}
