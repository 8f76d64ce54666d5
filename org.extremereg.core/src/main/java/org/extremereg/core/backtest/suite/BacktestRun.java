package org.extremereg.core.backtest.suite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.BacktestPlan;
import org.extremereg.core.backtest.BacktestResult;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.backtest.Forecast;
import org.extremereg.core.backtest.RecentRecord;
import org.extremereg.core.backtest.SupervisoryBacktest;
import org.extremereg.core.backtest.input.ForecastTable;
import org.extremereg.core.backtest.input.ForecastTable.Judged;
import org.extremereg.core.backtest.input.Outcomes;
import org.extremereg.core.data.Column;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;

/** Tests one series for each group and forecast. */
public record BacktestRun(ForecastTable rows) {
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
    int[] absent = unforecast(outcomes, complete);
    int[] periods = merged(complete.kept(), absent);
    int[] counted =
        merged(
            Arrays.stream(outcomes.exceedances()).map(t -> complete.kept()[t]).toArray(), absent);
    Coverage supervised =
        new Coverage(
            periods.length,
            Arrays.stream(counted)
                .map(position -> Arrays.binarySearch(periods, position))
                .toArray(),
            outcomes.share(),
            plan.horizon());
    Coverage last = supervised.recent();
    String period = RecentRecord.periodOf(times);
    double[] actual = complete.values().numbers(plan.actual());
    RecentRecord recent =
        new RecentRecord(
            period,
            period.equals(RecentRecord.DAY)
                && plan.horizon() == 1
                && Arrays.stream(actual).anyMatch(value -> value < 0),
            last.rows(),
            Arrays.stream(counted, counted.length - last.count(), counted.length)
                .mapToObj(position -> exceedance(position, forecast, complete, times))
                .toList(),
            last.trafficLight());
    BacktestSuite suite =
        new BacktestSuite(
            outcomes,
            supervised,
            SupervisoryBacktest.of(forecast.level(), recent),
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
            actual,
            rows.signed(complete, forecast.quantile()),
            rows.signed(complete, forecast.shortfall()),
            outcomes.exceedances(),
            suite.tests(),
            supervised.trafficLight(),
            absent.length,
            recent,
            suite.alarm(),
            sourceRows),
        outcomes.rows(),
        warnings);
  }

  /** Under the supervisors' rules, a day without a forecast is an exceedance. */
  private int[] unforecast(Outcomes outcomes, ForecastTable.Complete complete) {
    return rows.ordered()
            && outcomes.rows() > 0
            && rows.plan().horizon() == 1
            && SupervisoryBacktest.covers(outcomes.share())
        ? complete.unforecast()
        : new int[0];
  }

  private RecentRecord.Exceedance exceedance(
      int position, Forecast forecast, ForecastTable.Complete complete, Column times) {
    int t = Arrays.binarySearch(complete.kept(), position);
    String actual = rows.plan().actual();
    return t < 0
        ? new RecentRecord.Exceedance(
            BacktestSeries.stamp(complete.order().times(), position),
            rows.rows().table().numbers(actual)[complete.order().rows()[position]],
            Double.NaN)
        : new RecentRecord.Exceedance(
            BacktestSeries.stamp(times, t),
            complete.values().numbers(actual)[t],
            rows.signed(complete, forecast.quantile())[t]);
  }

  private static int[] merged(int[] some, int[] others) {
    return IntStream.concat(Arrays.stream(some), Arrays.stream(others)).sorted().toArray();
  }
}
