package org.extremereg.core.forecast;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.backtest.BacktestResult;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.backtest.Check;
import org.extremereg.core.backtest.Ranking;
import org.extremereg.core.backtest.ScoreResult;
import org.extremereg.core.backtest.TrafficLight;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TableBuilder;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.Note;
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
    List<Message> messages) {
  private static final String PREFIX = "forecast_";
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
  public BacktestResult backtest() {
    return new BacktestResult(
        plan.backtest(), series.stream().flatMap(s -> s.record().stream()).toList(), List.of());
  }

  /** The ranking of the methods. */
  public Table scores() {
    List<Ranking> rankings = series.stream().flatMap(s -> s.league().stream()).toList();
    return new ScoreResult(plan.backtest(), rankings, List.of(), true, List.of()).scores();
  }

  /** The backtest's tests, without its alarm for a single reading: this one is read every day. */
  public Table tests() {
    Table tests = backtest().tests();
    Column names = tests.column("Test");
    return tests.select(
        IntStream.range(0, tests.rows())
            .filter(row -> !names.text(row).equals(Check.ALARM.label()))
            .toArray());
  }

  /** Whether the past forecasts understate the risk, by the alarm that may be read every period. */
  public boolean alarm() {
    return backtest().anytimeAlarm();
  }

  /** The last 250 periods' zone at the farthest level; the worst of several series. */
  public TrafficLight trafficLight() {
    return series.stream()
        .flatMap(one -> one.record().stream().limit(1))
        .map(BacktestSeries::recentTrafficLight)
        .max(Comparator.naturalOrder())
        .orElse(TrafficLight.GREEN);
  }

  /** The alarm as a plain sentence. */
  public String verdict() {
    return backtest().anytimeVerdict();
  }

  public Table summary() {
    TableBuilder table = new TableBuilder(plan.summarySchema());
    ForecastOptions options = plan.options();
    for (SeriesForecast one : series) {
      BiConsumer<String, Object> add = rows(table, one.group(), NO_LEVEL);
      add.accept("Taken for", one.takenFor());
      add.accept("Unit of loss", one.unit(options.target()));
      add.accept("Method", Words.option(options.method()));
      add.accept("Horizon", options.horizon());
      add.accept("Periods", one.periods());
      add.accept("Last period", one.lastPeriod());
      add.accept("Last value", one.lastValue());
      if (options.method() == ForecastMethod.COMBINED) {
        for (Map.Entry<ForecastMethod, Double> weight : one.weights().entrySet()) {
          double rounded = Math.rint(1000 * weight.getValue()) / 1000;
          add.accept("Weight of " + Words.option(weight.getKey()), rounded);
        }
      }
      for (int k = 0; k < one.next().size(); k++) {
        summariseLevel(one, k, rows(table, one.group(), one.next().get(k).level().level()));
      }
    }
    failures.forEach(
        (group, reason) -> rows(table, group, NO_LEVEL).accept("Not forecast", reason));
    warnings().forEach(warning -> rows(table, "", NO_LEVEL).accept(Note.WARNING, warning));
    return table.build();
  }

  private void summariseLevel(SeriesForecast one, int level, BiConsumer<String, Object> add) {
    NextRisk next = one.next().get(level);
    add.accept("Next value at risk", next.valueAtRisk());
    add.accept("Next expected shortfall", next.expectedShortfall());
    if (!one.record().isEmpty()) {
      BacktestSeries past = one.record().get(level);
      add.accept("Forecasts tested", past.rows());
      add.accept("Exceedances", past.exceedances().length);
      add.accept("Exceedances, last 250 periods", past.recentExceedances());
      add.accept("Traffic light, last 250 periods", Words.option(past.recentTrafficLight()));
    }
  }

  /** Adds rows, each from a name and a number or a text. */
  private BiConsumer<String, Object> rows(TableBuilder table, String group, double level) {
    return (name, value) -> {
      double number = value instanceof Number figure ? figure.doubleValue() : Double.NaN;
      String text = value instanceof Number ? Words.exact(number) : value.toString();
      table.add(
          plan.group() == null
              ? List.of(level, name, text, number)
              : List.of(group, level, name, text, number));
    };
  }

  /**
   * Flow variables, whose names and types depend on the levels alone. Over several series, a loss
   * is the largest and the traffic light the worst.
   */
  public Map<String, Object> variables() {
    Map<String, Object> variables = new LinkedHashMap<>();
    variables.put(PREFIX + "var", largest(0, NextRisk::valueAtRisk));
    variables.put(PREFIX + "es", largest(0, NextRisk::expectedShortfall));
    List<TailLevel> levels = plan.options().tailLevels();
    for (int k = 0; k < levels.size(); k++) {
      String level = ForecastPlan.confidenceOf(levels.get(k)).replace('.', '_').replace("%", "");
      variables.put(PREFIX + "var_" + level, largest(k, NextRisk::valueAtRisk));
      variables.put(PREFIX + "es_" + level, largest(k, NextRisk::expectedShortfall));
    }
    variables.put(PREFIX + "alarm", alarm());
    variables.put(PREFIX + "verdict", verdict());
    boolean tested = series.stream().anyMatch(one -> !one.record().isEmpty());
    variables.put(PREFIX + "traffic_light", tested ? Words.option(trafficLight()) : "");
    variables.put(PREFIX + "exceeded", series.stream().anyMatch(SeriesForecast::justExceeded));
    variables.put(PREFIX + "last_period", series.isEmpty() ? "" : series.get(0).lastPeriod());
    return Collections.unmodifiableMap(variables);
  }

  /** The flow variables with empty values, for a host that needs their names before the run. */
  public static Map<String, Object> placeholders(ForecastPlan plan) {
    return new ForecastResult(plan, List.of(), Map.of(), Table.of(), new int[0], List.of())
        .variables();
  }

  private double largest(int level, ToDoubleFunction<NextRisk> loss) {
    return series.stream()
        .map(one -> one.next().get(level))
        .mapToDouble(loss)
        .max()
        .orElse(Double.NaN);
  }

  /** The texts of the messages that need attention. */
  public List<String> warnings() {
    return Message.warnings(messages);
  }
}
