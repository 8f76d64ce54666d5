package org.extremereg.core.timeseries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.fit;
import static org.extremereg.core.testing.Results.notes;
import static org.extremereg.core.testing.Results.predict;

import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.forecast.RiskForecaster;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A year in one column and its month or quarter in another, against the series in its own order.
 */
class TimePartsTest {
  private static final int ROWS = 600;
  private static final Table SERIES = ExampleData.ECONOMY.table().keep(List.of("stress", "growth"));
  private static final FitOptions LOWER =
      Textbook.of("growth").withFeatures(List.of("stress")).withLevels(Levels.of(0.1));
  private static final TimeSeriesLearner LAGGED = TimeSeriesLearner.withDefaults().withLag(1);
  private static final TailModel RIGHT = fit(LAGGED, LOWER, SERIES);
  private static final String PREDICTION = "Quantile 0.1 (growth)";
  private static final int[] SHUFFLE =
      IntStream.range(0, ROWS).map(t -> (t * 151 + 7) % ROWS).toArray();
  private static final Column MONTHS = column("month", ROWS, t -> t % 12 + 1);

  static Stream<Table> layouts() {
    LocalDate start = LocalDate.of(2019, 3, 1);
    return Stream.of(
        with(years("year", 12), MONTHS),
        with(years("Year", 12), texts("Month", t -> Month.of(t % 12 + 1).name().substring(0, 3))),
        with(years("Jahr", 4), texts("Quartal", t -> "Q" + (t % 4 + 1))),
        with(
            column("YEAR", ROWS, t -> start.plusDays(t).getYear()),
            column("MONTH", ROWS, t -> start.plusDays(t).getMonthValue()),
            column("DAY", ROWS, t -> start.plusDays(t).getDayOfMonth())));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("layouts")
  void ordersShuffledRowsForTheFitAndThePredictor(Table table) {
    Table shuffled = table.select(SHUFFLE);
    List<String> names = table.schema().names();
    TailModel found = fit(LAGGED, LOWER, shuffled);
    assertThat(coefficients(found)).isEqualTo(coefficients(RIGHT));
    assertThat(found.messages().toString())
        .contains("put in order of time", names.get(0), names.get(1))
        .doesNotContain("repeats", "gap");
    assertThat(coefficients(fit(LAGGED.withOrder(names.get(0)), LOWER, shuffled)))
        .isEqualTo(coefficients(RIGHT));
    assertThat(predict(found, shuffled).numbers(PREDICTION))
        .isEqualTo(predict(RIGHT, SERIES).select(SHUFFLE).numbers(PREDICTION));
  }

  @Test
  void ordersFallingYearsOfRisingMonths() {
    int[] rows = IntStream.range(0, ROWS).map(t -> ROWS - 12 - t / 12 * 12 + t % 12).toArray();
    TailModel model = fit(LAGGED, LOWER, with(years("year", 12), MONTHS).select(rows));
    assertThat(coefficients(model)).isEqualTo(coefficients(RIGHT));
    assertThat(notes(model, "Last period")).containsExactly("1899-12-01");
  }

  @Test
  void leavesASortedTableItsTrend() {
    TailModel model =
        fit(
            LAGGED,
            Textbook.of("growth").withLevels(Levels.of(0.1)),
            with(years("year", 12), MONTHS));
    assertThat(model.spec().featureNames()).containsExactly("year", "month", "stress");
  }

  @Test
  void doesNotSortAFiscalYearFromJanuary() {
    Table fiscal = with(years("year", 12), column("month", ROWS, t -> (t + 6) % 12 + 1));
    assertThat(coefficients(fit(LAGGED.withOrder("year"), LOWER, fiscal)))
        .isEqualTo(coefficients(RIGHT));
  }

  @Test
  void findsAPanelOfQuarters() {
    Table panel =
        with(
            column("firm", ROWS, t -> Math.floorDiv(t, 200)),
            column("year", ROWS, t -> 1950 + Math.floorDiv(t % 200, 4)),
            column("quarter", ROWS, t -> t % 4 + 1));
    assertThatThrownBy(() -> fit(LAGGED, LOWER, panel))
        .hasMessageContainingAll("\"firm\"", "Panel");
    TimeSeriesLearner pooled = LAGGED.withPanel("firm");
    Table counted = panel.with(column("period", ROWS, t -> t % 200));
    assertThat(coefficients(fit(pooled, LOWER, panel)))
        .isEqualTo(coefficients(fit(pooled.withOrder("period"), LOWER, counted)));
  }

  @Test
  void ordersTheForecastersRows() {
    RiskForecaster forecaster = RiskForecaster.of("growth");
    Table shuffled = with(years("year", 12), MONTHS).select(SHUFFLE);
    assertThat(next(forecaster, shuffled)).isEqualTo(next(forecaster, SERIES));
    assertThat(next(forecaster.withOrder("year"), shuffled)).isEqualTo(next(forecaster, SERIES));
  }

  private static double next(RiskForecaster forecaster, Table table) {
    return forecaster
        .run(table, Execution.sequential())
        .appended()
        .numbers("Quantile 0.01 (growth)")[ROWS];
  }

  private static List<Coefficient> coefficients(TailModel model) {
    return model.fits().get(0).coefficients();
  }

  private static Column years(String name, int periods) {
    return column(name, ROWS, t -> 1850 + Math.floorDiv(t, periods));
  }

  private static Column texts(String name, IntFunction<String> text) {
    return TextColumn.of(name, IntStream.range(0, ROWS).mapToObj(text).toList());
  }

  private static Table with(Column... times) {
    List<Column> columns = new ArrayList<>(List.of(times));
    columns.addAll(SERIES.columns());
    return Table.of(columns);
  }
}
