package org.extremereg.core.backtest.suite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.BacktestPlan;
import org.extremereg.core.backtest.BacktestResult;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.backtest.Forecast;
import org.extremereg.core.backtest.input.ForecastTable;
import org.extremereg.core.backtest.input.ForecastTable.Judged;
import org.extremereg.core.backtest.input.Outcomes;
import org.extremereg.core.data.Column;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;

/** Tests one series for each group and forecast. */
public record BacktestRun(ForecastTable rows) {
  private static final double BASEL_SHARE = 0.01;

  public BacktestResult run(Execution execution) {
    Execution testing = execution.phase("Testing the forecasts", 0, 1);
    Diagnosed<List<BacktestSeries>> series =
        rows.judgeAll(rows.plan().forecasts(), this::test, testing);
    return new BacktestResult(rows.plan(), series.value(), series.diagnostics().messages());
  }

  /** Tests rows that are complete and in order already, under the given time stamps. */
  public List<BacktestSeries> ofOneSeries(
      Column times, Column labels, int[] sourceRows, Execution execution) {
    return rows.plan().forecasts().stream()
        .map(
            f ->
                test(0, f, rows.complete(0, List.of(f)), times, labels, sourceRows, execution)
                    .result())
        .toList();
  }

  private Judged<BacktestSeries> test(int group, Forecast forecast, Execution execution) {
    ForecastTable.Complete complete = rows.complete(group, List.of(forecast));
    Column times = complete.order().times().select(complete.kept());
    Column labels = complete.order().labels().select(complete.kept());
    return test(group, forecast, complete, times, labels, rows.sourceRows(complete), execution);
  }

  private Judged<BacktestSeries> test(
      int group,
      Forecast forecast,
      ForecastTable.Complete complete,
      Column times,
      Column labels,
      int[] sourceRows,
      Execution execution) {
    BacktestPlan plan = rows.plan();
    Outcomes outcomes = rows.outcomes(complete, forecast);
    BacktestSuite suite =
        new BacktestSuite(
            outcomes,
            supervised(outcomes, complete),
            forecast,
            labels,
            plan,
            rows.seed(),
            execution);
    List<Message> warnings = new ArrayList<>(complete.order().stampWarnings());
    warnings.addAll(complete.warnings());
    warnings.addAll(outcomes.fewExpected(forecast.level(), plan.horizon()));
    warnings.addAll(rows.doubts(group, forecast, outcomes));
    return new Judged<>(
        new BacktestSeries(
            rows.groups().get(group),
            forecast,
            times,
            labels,
            complete.values().numbers(plan.actual()),
            rows.signed(complete, forecast.quantile()),
            rows.signed(complete, forecast.shortfall()),
            outcomes.exceedances(),
            suite.tests(),
            suite.trafficLight(),
            suite.recentTrafficLight(),
            suite.alarm(),
            sourceRows),
        outcomes.rows(),
        warnings);
  }

  /**
   * What the traffic light counts: under Basel's rule, a day without a forecast is an exceedance.
   */
  private Coverage supervised(Outcomes outcomes, ForecastTable.Complete complete) {
    int horizon = rows.plan().horizon();
    int[] absent = complete.unforecast();
    if (!rows.ordered() || horizon > 1 || outcomes.share() != BASEL_SHARE || absent.length == 0) {
      return outcomes.coverage(horizon);
    }
    int[] kept = complete.kept();
    int[] days = IntStream.concat(Arrays.stream(kept), Arrays.stream(absent)).sorted().toArray();
    int[] counted =
        IntStream.concat(
                Arrays.stream(outcomes.exceedances()).map(t -> kept[t]), Arrays.stream(absent))
            .map(position -> Arrays.binarySearch(days, position))
            .sorted()
            .toArray();
    return new Coverage(days.length, counted, BASEL_SHARE, 1);
  }
}
