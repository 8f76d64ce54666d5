package org.extremereg.core.timeseries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.model.Measure.QUANTILE;
import static org.extremereg.core.testing.Results.coefficient;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.fit;
import static org.extremereg.core.testing.Results.notes;
import static org.extremereg.core.testing.Results.predict;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.Timing;
import org.extremereg.core.run.Message;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The simulated economy, cut into three countries of 200 periods and stacked. */
class PanelTest {
  private static final Table ECONOMY = ExampleData.ECONOMY.table();
  private static final int ROWS = 600;
  private static final Table STACKED =
      Table.of(
          TextColumn.of(
              "country",
              IntStream.range(0, ROWS).mapToObj(row -> "ABC".charAt(row / 200) + "").toList()),
          column("period", ROWS, row -> row % 200),
          ECONOMY.column("stress"),
          ECONOMY.column("growth"));
  private static final FitOptions LOWER = Textbook.of("growth").withLevels(Levels.of(0.1));
  private static final TimeSeriesLearner LAGGED =
      TimeSeriesLearner.withDefaults().withOrder("period").withLag(1);
  private static final TimeSeriesLearner POOLED = LAGGED.withPanel("country");

  // R 4.2 with quantreg 5.94: rq(growth ~ stress, 0.1) on the periods up to each of 20 to 199, with
  // stress lagged within the country, and S = sum(3 * (3 * k)^2 * (slope[k] - slope[199])^2) /
  // 597^2.
  @Test
  void matchesARefitAtTheEndOfEveryPeriod() {
    TailModel model = fit(POOLED, LOWER, STACKED);
    Coefficient slope = coefficient(model, QUANTILE, 0.1, "stress");
    assertThat(slope.estimate()).isCloseTo(-1.90860573716, within(1e-9));
    assertThat(597 * Math.pow(slope.estimate() / slope.statistic(), 2))
        .isCloseTo(6.03835746201, withinPercentage(1e-5));
    assertThat(model.spec().featureNames()).containsExactly("stress");
    assertThat(notes(model, "Rows lost to the lag")).containsExactly("3");
    assertThat(model.warnings()).noneMatch(warning -> warning.contains("order column"));
  }

  @ParameterizedTest
  @EnumSource(TimeSeriesInference.class)
  void ignoresTheOrderOfTheRows(TimeSeriesInference inference) {
    TimeSeriesLearner learner = POOLED.withInference(inference).withReplicates(20);
    Table shuffled =
        STACKED.select(IntStream.range(0, ROWS).map(row -> (row * 151 + 7) % ROWS).toArray());
    assertThat(fit(learner, LOWER, shuffled).fits()).isEqualTo(fit(learner, LOWER, STACKED).fits());
  }

  /** Copies share every shock, so they must not narrow an interval as independent units would. */
  @ParameterizedTest
  @EnumSource(TimeSeriesInference.class)
  void copiesOfOneSeriesAddNoPrecision(TimeSeriesInference inference) {
    Table one = ECONOMY.with(column("period", ROWS, row -> row));
    Table nine =
        one.select(IntStream.range(0, 9 * ROWS).map(row -> row % ROWS).toArray())
            .with(column("country", 9 * ROWS, row -> Math.floorDiv(row, ROWS)));
    FitOptions options = LOWER.withFeatures(List.of("stress"));
    Coefficient alone =
        coefficient(
            fit(LAGGED.withInference(inference).withReplicates(200), options, one),
            QUANTILE,
            0.1,
            "stress");
    Coefficient pooled =
        coefficient(
            fit(POOLED.withInference(inference).withReplicates(200), options, nine),
            QUANTILE,
            0.1,
            "stress");
    assertThat(pooled.estimate()).isCloseTo(alone.estimate(), within(1e-9));
    // Independent units would give a third. The densities' bandwidths do shrink with the rows.
    assertThat((pooled.upper() - pooled.lower()) / (alone.upper() - alone.lower()))
        .isBetween(0.7, 1.4);
  }

  @Test
  void predictsAndForecastsWithinEachUnit() {
    TailModel model = fit(POOLED, LOWER, STACKED);
    double[] stress = STACKED.numbers("stress");
    IntToDoubleFunction line =
        row ->
            coefficient(model, QUANTILE, 0.1, "Intercept").estimate()
                + coefficient(model, QUANTILE, 0.1, "stress").estimate() * stress[row];
    double[] predicted = predict(model, STACKED).numbers("Quantile 0.1 (growth)");
    assertThat(predicted[200]).isNaN();
    assertThat(predicted[201]).isCloseTo(line.applyAsDouble(200), within(1e-12));
    assertThat(Double.parseDouble(notes(model, "Next-period quantile (B)").get(0)))
        .isCloseTo(line.applyAsDouble(399), within(1e-12));
    assertThatThrownBy(() -> predict(model, STACKED.keep(List.of("period", "stress"))))
        .hasMessageContaining("\"country\"");
  }

  @Test
  void takesUnitsThatEnterLateOrLackAName() {
    List<String> names =
        IntStream.range(0, ROWS)
            .mapToObj(row -> row == 7 ? "" : row == 599 ? "D" : STACKED.column("country").text(row))
            .toList();
    Table uneven =
        STACKED
            .with(TextColumn.of("country", names))
            .select(IntStream.range(0, ROWS).filter(row -> row < 200 || row >= 300).toArray());
    TailModel model = fit(POOLED.withLag(2), LOWER, uneven);
    assertThat(notes(model, "Rows used")).containsExactly("" + (197 + 98 + 197));
    assertThat(notes(model, "Next-period quantile (D)")).hasSize(1);
    assertThat(model.messages().toString()).contains("In \"A\"", "1 gap", "Skipped 1 row");
  }

  @Test
  void refusesALagThatWouldCrossUnitsAndPoolsWithoutOne() {
    assertThatThrownBy(() -> fit(LAGGED, LOWER, STACKED))
        .hasMessageContainingAll("\"country\"", "\"Panel\"", "\"Group\"");
    assertThatThrownBy(() -> fit(LAGGED.withOrder(null), LOWER, STACKED))
        .hasMessageContaining("\"Panel\"");
    assertThatThrownBy(() -> fit(LAGGED, LOWER, STACKED.keep(List.of("period", "growth"))))
        .hasMessageContaining("\"Panel\"");
    assertThat(fit(LAGGED.withLag(0), LOWER, STACKED).messages())
        .anyMatch(note -> note.kind() == Message.Kind.NOTE && note.text().contains("\"Panel\""));
    TimeSeriesLearner hac = LAGGED.withLag(0).withInference(TimeSeriesInference.HAC);
    assertThatThrownBy(() -> fit(hac, LOWER, STACKED)).hasMessageContaining("\"Panel\"");
    assertThat(fit(LAGGED, LOWER.withGroup("country"), STACKED).fits()).hasSize(3);
  }

  @Test
  void needsATimeAndWarnsOfAShortPanel() {
    assertThat(fit(POOLED.withOrder(null), LOWER, STACKED).spec().timing())
        .isEqualTo(new Timing("period", 1, "country"));
    assertThatThrownBy(
            () -> fit(POOLED.withOrder(null), LOWER, STACKED.keep(List.of("country", "growth"))))
        .hasMessageContaining("\"Order\"");
    Table wide =
        STACKED
            .with(column("period", ROWS, row -> row % 6))
            .with(column("country", ROWS, row -> Math.floorDiv(row, 6)));
    assertThat(fit(POOLED, LOWER, wide).warnings())
        .anyMatch(warning -> warning.contains("only 5 periods"));
  }
}
