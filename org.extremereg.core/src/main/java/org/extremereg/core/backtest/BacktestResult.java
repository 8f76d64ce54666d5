package org.extremereg.core.backtest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.extremereg.core.backtest.suite.AnytimeAlarm;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.model.ResultTable;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * What a backtest found.
 *
 * @param series each group's levels in turn
 */
public record BacktestResult(
    BacktestPlan plan, List<BacktestSeries> series, List<Message> messages) {
  private static final String PREFIX = "backtest_";
  private static final List<Check> SCORES = List.of(Check.PINBALL, Check.FZ0);

  public BacktestResult {
    series = List.copyOf(series);
    messages = List.copyOf(messages);
  }

  /** The scores and tests, with the columns of {@link BacktestPlan#testsSchema}. */
  public Table tests() {
    Table tests = ResultTable.ofTests(series.stream().flatMap(s -> s.tests().stream()).toList());
    List<Column> columns = new ArrayList<>(tests.columns());
    if (plan.group() != null) {
      columns.add(0, forEachTest(BacktestPlan.GROUP, BacktestSeries::group));
    }
    if (plan.hasRivals()) {
      columns.add(forEachTest(BacktestPlan.FORECAST, one -> one.forecast().quantile()));
    }
    return Table.of(columns);
  }

  private TextColumn forEachTest(String name, Function<BacktestSeries, String> cell) {
    return TextColumn.of(
        name, series.stream().flatMap(s -> s.tests().stream().map(test -> cell.apply(s))).toList());
  }

  /**
   * Whether the series together raise the alarm that may be read every period. It takes the mean of
   * their evidence, so its guarantee holds for any number of them.
   */
  public boolean anytimeAlarm() {
    return anytimeEvidence() >= AnytimeAlarm.threshold(plan.confidence());
  }

  /** The mean evidence of the series; NaN if none is tested. */
  public double anytimeEvidence() {
    return series.stream()
        .mapToDouble(one -> one.statistic(Check.ANYTIME_ALARM))
        .filter(evidence -> !Double.isNaN(evidence))
        .average()
        .orElse(Double.NaN);
  }

  /** Whether a series would raise that alarm if it were the only one. */
  public boolean anytimeAlarm(BacktestSeries one) {
    return one.statistic(Check.ANYTIME_ALARM) >= AnytimeAlarm.threshold(plan.confidence());
  }

  /** The one verdict for a record that is read after every period. */
  public String anytimeVerdict() {
    return new BacktestVerdict(this, true).sentence();
  }

  /** Whether any series raises the alarm. */
  public boolean alarm() {
    return series.stream().anyMatch(BacktestSeries::alarm);
  }

  /** The worst zone of any series. */
  public TrafficLight trafficLight() {
    return worst(BacktestSeries::trafficLight);
  }

  private TrafficLight worst(Function<BacktestSeries, TrafficLight> zone) {
    return series.stream().map(zone).max(Comparator.naturalOrder()).orElse(TrafficLight.GREEN);
  }

  /** The one verdict for a single review. */
  public String verdict() {
    return new BacktestVerdict(this, false).sentence();
  }

  /**
   * Flow variables: each value is a Boolean, Integer, Double or String. The names and types never
   * depend on the data, and a number that is not defined is NaN. Over several series, counts are
   * summed, scores averaged, and p-values the smallest.
   */
  public Map<String, Object> variables() {
    Map<String, Object> variables = new LinkedHashMap<>();
    variables.put(PREFIX + "alarm", alarm());
    variables.put(PREFIX + "traffic_light", Words.option(trafficLight()));
    variables.put(PREFIX + "verdict", verdict());
    variables.put(PREFIX + "rows", series.stream().mapToInt(BacktestSeries::rows).sum());
    variables.put(
        PREFIX + "exceedances", series.stream().mapToInt(s -> s.exceedances().length).sum());
    variables.put(
        PREFIX + "expected_exceedances",
        series.stream().mapToDouble(BacktestSeries::expectedExceedances).sum());
    for (Check check : Check.values()) {
      String name = PREFIX + check.name().toLowerCase(Locale.ROOT);
      if (SCORES.contains(check)) {
        variables.put(name + "_score", defined(check).average().orElse(Double.NaN));
      } else if (check == Check.RECENT_TRAFFIC_LIGHT) {
        variables.put(name, Words.option(worst(BacktestSeries::recentTrafficLight)));
      } else if (check == Check.ANYTIME_ALARM) {
        variables.put(name, anytimeAlarm());
        variables.put(name + "_p_value", Math.min(1, 1 / anytimeEvidence()));
      } else if (check != Check.TRAFFIC_LIGHT) {
        variables.put(name + "_p_value", defined(check).min().orElse(Double.NaN));
      }
    }
    variables.putAll(supervisoryVariables(PREFIX));
    return Collections.unmodifiableMap(variables);
  }

  /**
   * The flow variables of the {@link SupervisoryBacktest}, from the series with the most exceptions
   * at 99%. They are NaN or empty where it does not apply.
   */
  public Map<String, Object> supervisoryVariables(String prefix) {
    List<SupervisoryBacktest> all = series.stream().flatMap(s -> s.supervisory().stream()).toList();
    Optional<SupervisoryBacktest> worst =
        all.stream()
            .filter(SupervisoryBacktest::basel)
            .max(
                Comparator.comparing(SupervisoryBacktest::fullYear)
                    .thenComparingInt(SupervisoryBacktest::exceptions));
    boolean breached = all.stream().anyMatch(SupervisoryBacktest::breachesDeskLimit);
    Map<String, Object> variables = new LinkedHashMap<>();
    variables.put(
        prefix + "multiplier", worst.map(SupervisoryBacktest::multiplier).orElse(Double.NaN));
    variables.put(
        prefix + "frtb_multiplier",
        worst.map(SupervisoryBacktest::frtbMultiplier).orElse(Double.NaN));
    variables.put(prefix + "desk_limit", all.isEmpty() ? "" : breached ? "breached" : "kept");
    variables.put(prefix + "exception_dates", worst.map(SupervisoryBacktest::dates).orElse(""));
    return variables;
  }

  /** The flow variables with empty values, for a host that needs their names before the run. */
  public static Map<String, Object> placeholders(BacktestPlan plan) {
    return new BacktestResult(plan, List.of(), List.of()).variables();
  }

  private DoubleStream defined(Check check) {
    return series.stream()
        .flatMap(s -> s.result(check).stream())
        .mapToDouble(test -> SCORES.contains(check) ? test.statistic() : test.pValue())
        .filter(value -> !Double.isNaN(value));
  }

  /** The texts of the messages that need attention. */
  public List<String> warnings() {
    return Message.warnings(messages);
  }
}
