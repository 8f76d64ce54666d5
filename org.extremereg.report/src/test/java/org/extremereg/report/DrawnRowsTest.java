package org.extremereg.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.report.Examples.EXECUTION;
import static org.extremereg.report.Examples.numbers;
import static org.extremereg.report.Examples.options;
import static org.extremereg.report.Examples.texts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.Backtest;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.fartail.FarTailLearner;
import org.extremereg.core.forecast.ForecastResult;
import org.extremereg.core.forecast.RiskForecaster;
import org.extremereg.core.timeseries.TimeSeriesLearner;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.junit.jupiter.api.Test;

/** A mark names the row whose value it shows, however the rows were ordered, grouped or skipped. */
class DrawnRowsTest {
  @Test
  void thinnedDotsOfGroupsWithMissingCells() {
    Random random = new Random(1);
    int rows = 9000;
    Table data =
        Table.of(
            texts("g", rows, i -> i % 3 == 0 ? "a" : "b"),
            numbers("x", rows, i -> i % 11 == 0 ? Double.NaN : random.nextDouble()),
            numbers("y", rows, i -> i % 13 == 0 ? Double.NaN : 1 / random.nextDouble()));
    View view = Examples.quantile(data, options("y", 0.9).withGroup("g")).report();

    assertShowsOwnRows(view, row -> data.numbers("y")[row]);
    assertThat(view.rows().length).isBetween(1000, 6000);
    assertThat(View.fromJson(view.toJson()).rows()).isEqualTo(view.rows());
    assertShowsOwnRows(
        Examples.fit(FarTailLearner.withDefaults(), options("y", 0.999).withGroup("g"), data)
            .report(),
        row -> data.numbers("y")[row]);
  }

  @Test
  void aLaggedSeriesNamesTheOutcomesRow() {
    Table data = shuffled(ExampleData.ECONOMY.table());
    Examples.Fitted fitted =
        Examples.fit(
            TimeSeriesLearner.withDefaults().withOrder("month").withLag(2),
            options("growth", 0.1),
            data);

    assertShowsOwnRows(fitted.report(), row -> data.numbers("growth")[row]);
    assertShowsOwnRows(
        fitted.curves(CurveOptions.withDefaults().withFeature("stress")),
        row -> data.numbers("growth")[row]);
  }

  @Test
  void exceedancesOfABacktest() {
    Table data =
        shuffled(ExampleData.ECONOMY.table())
            .with(numbers("q", 600, i -> i % 7 == 0 ? Double.NaN : -1))
            .with(texts("g", 600, i -> i % 2 == 0 ? "a" : "b"));
    Backtest backtest =
        Backtest.of("growth")
            .withQuantiles(List.of("q"))
            .withLevels(Levels.of(0.1))
            .withOrder("month")
            .withGroup("g");

    assertShowsOwnRows(
        Views.backtest(backtest.run(data, EXECUTION)), row -> data.numbers("growth")[row]);
  }

  @Test
  void exceedancesOfTheForecaster() {
    Table data = shuffled(ExampleData.PRICES.table().select(IntStream.range(0, 700).toArray()));
    ForecastResult result = RiskForecaster.of("close").withOrder("date").run(data, EXECUTION);
    double[] returns = result.predictions(data).numbers("Return (close)");

    assertShowsOwnRows(Views.forecast(result), row -> returns[row]);
  }

  private static Table shuffled(Table table) {
    List<Integer> rows = new ArrayList<>(IntStream.range(0, table.rows()).boxed().toList());
    Collections.shuffle(rows, new Random(1));
    return table.select(rows.stream().mapToInt(row -> row).toArray());
  }

  private static void assertShowsOwnRows(View view, IntToDoubleFunction value) {
    List<Points> data =
        Examples.first(view).panels().stream()
            .flatMap(panel -> panel.series().stream())
            .filter(
                series ->
                    series.shape() != Series.Shape.CURVE && series.shape() != Series.Shape.WHISKERS)
            .map(Series::points)
            .toList();
    assertThat(data).anyMatch(points -> points.size() > 0);
    for (Points points : data) {
      assertThat(IntStream.of(points.rows()).mapToDouble(value).toArray())
          .containsExactly(points.y(), within(1e-12));
    }
  }
}
