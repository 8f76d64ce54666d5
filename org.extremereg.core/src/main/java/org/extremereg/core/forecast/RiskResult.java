package org.extremereg.core.forecast;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.backtest.BacktestResult;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.backtest.Check;
import org.extremereg.core.backtest.TrafficLight;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** What the forecast of a series and that of a book both say of their past forecasts. */
public interface RiskResult {
  String PREFIX = "forecast_";

  /** The past forecasts with their tests, the farthest level first. */
  BacktestResult backtest();

  List<Message> messages();

  /** The backtest's tests, without its alarm for a single reading: this one is read every day. */
  default Table tests() {
    Table tests = backtest().tests();
    Column names = tests.column("Test");
    return tests.select(
        IntStream.range(0, tests.rows())
            .filter(row -> !names.text(row).equals(Check.ALARM.label()))
            .toArray());
  }

  /** Whether the past forecasts understate the risk, by the alarm that may be read every period. */
  default boolean alarm() {
    return backtest().anytimeAlarm();
  }

  /** The last 250 periods' zone at the farthest level; the worst of several series. */
  default TrafficLight trafficLight() {
    return farthest()
        .map(BacktestSeries::recentTrafficLight)
        .max(Comparator.naturalOrder())
        .orElse(TrafficLight.GREEN);
  }

  /** The alarm, or else the worst traffic light, as a plain sentence. */
  default String verdict() {
    return backtest().anytimeVerdict();
  }

  /** The texts of the messages that need attention. */
  default List<String> warnings() {
    return Message.warnings(messages());
  }

  /** The flow variables, given the next losses at each level, counted from the farthest. */
  default Map<String, Object> variables(
      IntToDoubleFunction valueAtRisk, IntToDoubleFunction shortfall, String lastPeriod) {
    Map<String, Object> variables = new LinkedHashMap<>();
    variables.put(PREFIX + "var", valueAtRisk.applyAsDouble(0));
    variables.put(PREFIX + "es", shortfall.applyAsDouble(0));
    List<TailLevel> levels = backtest().plan().levels();
    for (int k = 0; k < levels.size(); k++) {
      variables.put(variable("var", levels.get(k)), valueAtRisk.applyAsDouble(k));
      variables.put(variable("es", levels.get(k)), shortfall.applyAsDouble(k));
    }
    variables.put(PREFIX + "alarm", alarm());
    variables.put(PREFIX + "verdict", verdict());
    boolean tested = farthest().findAny().isPresent();
    variables.put(PREFIX + "traffic_light", tested ? Words.option(trafficLight()) : "");
    variables.put(
        PREFIX + "exceeded",
        farthest().anyMatch(one -> Arrays.binarySearch(one.exceedances(), one.rows() - 1) >= 0));
    variables.put(PREFIX + "last_period", lastPeriod);
    variables.putAll(backtest().supervisoryVariables(PREFIX));
    return Collections.unmodifiableMap(variables);
  }

  /** Such as forecast_es_97_5. */
  static String variable(String measure, TailLevel level) {
    String digits = ForecastPlan.confidenceOf(level).replace('.', '_').replace("%", "");
    return PREFIX + measure + "_" + digits;
  }

  private Stream<BacktestSeries> farthest() {
    BacktestResult backtest = backtest();
    TailLevel level = backtest.plan().levels().get(0);
    return backtest.series().stream().filter(one -> one.forecast().level().equals(level));
  }
}
