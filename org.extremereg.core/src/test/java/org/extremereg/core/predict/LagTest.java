package org.extremereg.core.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.fit;
import static org.extremereg.core.testing.Results.predict;

import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.testing.Textbook;
import org.extremereg.core.timeseries.TimeSeriesLearner;
import org.junit.jupiter.api.Test;

/** Two series whose rows alternate, with a lag of two periods. */
class LagTest {
  private static final int ROWS = 600;
  private static final String QUANTILE = "Quantile 0.1 (growth)";
  private static final Table PANEL =
      ExampleData.ECONOMY.table().with(column("country", ROWS, row -> row % 2));
  private static final double[] STRESS = PANEL.numbers("stress");
  private static final TailModel MODEL =
      fit(
          TimeSeriesLearner.withDefaults().withOrder("month").withLag(2),
          Textbook.of("growth").withLevels(Levels.of(0.1)).withGroup("country"),
          PANEL);

  @Test
  void linesUpWithEachRowsActualValueAndLooksAheadFromTheLastRows() {
    Predictor predictor = new Predictor(MODEL, PANEL.schema(), false);
    Table predictions = predictor.predict(PANEL, Execution.sequential());
    assertThat(predictions.schema())
        .isEqualTo(Predictor.newColumns(MODEL.spec(), PANEL.schema(), false));
    for (int row = 0; row < ROWS; row++) {
      List<Coefficient> line = MODEL.fits().get(row % 2).coefficients();
      double expected = line.get(0).estimate() + line.get(1).estimate() * STRESS[row];
      assertThat(predictions.numbers(QUANTILE + " 2 periods ahead")[row])
          .isCloseTo(expected, within(1e-12));
      if (row + 4 < ROWS) {
        assertThat(predictions.numbers(QUANTILE)[row + 4]).isCloseTo(expected, within(1e-12));
      }
    }
    assertThat(predictions.numbers(QUANTILE)[3]).isNaN();
    assertThat(predictions.column("Prediction note").text(3)).contains("2 periods earlier");
    assertThat(predictor.warnings()).noneMatch(warning -> warning.contains("missing"));
  }

  @Test
  void ignoresTheOrderOfTheInput() {
    int[] shuffle = IntStream.range(0, ROWS).map(row -> (row * 151 + 7) % ROWS).toArray();
    assertThat(predict(MODEL, PANEL.select(shuffle)).numbers(QUANTILE))
        .isEqualTo(predict(MODEL, PANEL).select(shuffle).numbers(QUANTILE));
  }

  @Test
  void explainsAMissingFeatureInTheRowThatItWouldHaveForecast() {
    Table holed = PANEL.with(column("stress", ROWS, row -> row == 10 ? Double.NaN : STRESS[row]));
    Table predictions = predict(MODEL, holed);
    assertThat(predictions.numbers(QUANTILE)[10]).isFinite();
    assertThat(predictions.column("Prediction note").text(14))
        .isEqualTo("In the row 2 periods earlier: \"stress\" is missing or infinite.");
  }

  @Test
  void needsTheOrderColumnAndATimeInEachRow() {
    assertThatThrownBy(() -> predict(MODEL, PANEL.keep(List.of("stress", "country"))))
        .hasMessageContaining("order column \"month\"");
    Table untimed = PANEL.with(column("month", ROWS, row -> row == 20 ? Double.NaN : row));
    assertThat(predict(MODEL, untimed).column("Prediction note").text(20))
        .contains("no time stamp");
  }
}
