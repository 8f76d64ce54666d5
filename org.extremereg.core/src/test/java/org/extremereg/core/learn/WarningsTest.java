package org.extremereg.core.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.fit;

import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.testing.Textbook;
import org.extremereg.core.timeseries.TimeSeriesLearner;
import org.junit.jupiter.api.Test;

/** Settings that can be honoured, but probably mislead. */
class WarningsTest {
  private static final Table ECONOMY = ExampleData.ECONOMY.table();
  private static final int ROWS = ECONOMY.rows();
  private static final FitOptions MEDIAN =
      Textbook.of("growth").withFeatures(List.of("stress")).withLevels(Levels.of(0.5));
  private static final Learner QUANTILE =
      QuantileLearner.withDefaults().withInference(QuantileInference.NID);

  @Test
  void namesWhatRestsOnFewOfManyClusters() {
    Table table =
        ECONOMY
            .with(column("year", ROWS, row -> Math.floorDiv(row, 12)))
            .with(column("war", ROWS, row -> row >= 576 ? 1 : 0))
            .with(column("era", ROWS, row -> row < 36 ? 1 : row < 300 ? 2 : 3));
    FitOptions clustered = MEDIAN.withCluster("year").withNominal(List.of("era"));
    assertThat(fit(QUANTILE, clustered, table).warnings()).isEmpty();
    assertThat(
            fit(QUANTILE, clustered.withFeatures(List.of("stress", "war", "era")), table)
                .warnings())
        .singleElement()
        .asString()
        .contains("clusters stand behind \"war\", \"era=1\", so");
  }

  @Test
  void saysWhenAFeaturesGapsCostMuchOfTheTable() {
    FitOptions options = MEDIAN.withFeatures(List.of("stress", "rare"));
    Table gapped =
        ECONOMY.with(column("rare", ROWS, row -> row % 4 == 0 ? Math.sin(row) : Double.NaN));
    assertThat(fit(QUANTILE, options, gapped).warnings())
        .anyMatch(warning -> warning.contains("\"rare\". That is 75% of the rows"));
    Table empty = ECONOMY.with(column("rare", ROWS, row -> row < 3 ? Math.sin(row) : Double.NaN));
    assertThatThrownBy(() -> fit(QUANTILE, options, empty))
        .hasMessageContainingAll("Too few rows", "Skipped 597 rows", "\"rare\"");
  }

  @Test
  void doubtsASignificanceLevelGivenAsTheConfidence() {
    assertThat(plan(QUANTILE, MEDIAN.withConfidence(0.05)).warnings())
        .singleElement()
        .asString()
        .contains("only 5%", "set it to 95%");
  }

  @Test
  void datesOrderASeriesWithoutBeingChosen() {
    TimeSeriesLearner lagged = TimeSeriesLearner.withDefaults().withLag(1);
    Table newestFirst =
        ECONOMY.select(IntStream.range(0, ROWS).map(row -> ROWS - 1 - row).toArray());
    TailModel model = fit(lagged, MEDIAN, newestFirst);
    assertThat(model.spec().timing().order()).isEqualTo("month");
    assertThat(model.fits().get(0).coefficients())
        .isEqualTo(fit(lagged.withOrder("month"), MEDIAN, ECONOMY).fits().get(0).coefficients());
  }

  @Test
  void theTargetsPastJoinsTheFeaturesOnceAndOnlyWithALag() {
    TimeSeriesLearner lagged = TimeSeriesLearner.withDefaults().withLag(1);
    Plan offered = plan(lagged, Textbook.of("growth").withLaggedTarget(true));
    assertThat(offered.spec().featureNames()).containsExactly("stress", "growth");
    assertThat(offered.warnings()).anyMatch(warning -> warning.startsWith("Left out"));
    assertThat(
            plan(lagged, MEDIAN.withFeatures(List.of("growth")).withLaggedTarget(true))
                .spec()
                .featureNames())
        .containsExactly("growth");
    assertThatThrownBy(() -> plan(lagged.withLag(0), MEDIAN.withLaggedTarget(true)))
        .hasMessageContaining("only with a lag");
  }

  @Test
  void saysThatAModelledVarianceKnowsNothingOfSampling() {
    Table table = ECONOMY.with(column("weight", ROWS, row -> 1 + row % 3));
    ShortfallLearner shortfall = ShortfallLearner.withDefaults();
    assertThat(fit(shortfall, MEDIAN.withWeights("weight"), table).warnings())
        .noneMatch(warning -> warning.contains("weights"));
    assertThat(
            fit(
                    shortfall.withInference(ShortfallInference.NID),
                    MEDIAN.withWeights("weight").withDependence(DependenceChoice.NONE),
                    table)
                .warnings())
        .singleElement()
        .asString()
        .contains("weights do not depend on the target");
  }

  private static Plan plan(Learner learner, FitOptions options) {
    return new Analysis(learner, options).plan(ECONOMY.schema());
  }
}
