package org.extremereg.core.complier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.complier.Trials.ESTIMATES_ONLY;
import static org.extremereg.core.testing.Results.coefficient;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.fit;
import static org.extremereg.core.testing.Results.notes;

import java.util.List;
import java.util.SplittableRandom;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.smoothing.BandwidthSearch;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The weights on simulated trials, whose true effect is known. */
class ComplierWeightsTest {
  private static final double LEVEL = 0.3;
  private static final FitOptions OPTIONS = Textbook.of("y").withLevels(Levels.of(LEVEL));

  /** With 30,000 rows the standard error is about 0.025; the as-treated bias is near 0.4. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0; 1 cell, 0 continuous features",
        "2; 2 cells, 1 continuous feature",
        "4; 4 cells, 2 continuous features",
        "12; one index of the features"
      })
  void removeTheBiasOfTheAsTreatedEstimate(int features, String weightModel) {
    TailModel model = fit(ESTIMATES_ONLY, OPTIONS, Trials.simulate(30_000, features, features));
    assertThat(notes(model, "Weight model")).containsExactly(weightModel);
    for (Measure measure : ESTIMATES_ONLY.measures()) {
      assertThat(effect(model, measure).estimate()).isCloseTo(Trials.EFFECT, within(0.08));
    }
    assertThat(effect(model, Measure.AS_TREATED_EXPECTED_SHORTFALL).estimate())
        .isGreaterThan(Trials.EFFECT + 0.3);
    assertThat(Double.parseDouble(notes(model, "Complier share").get(0)))
        .isCloseTo(2.0 / 3, within(0.015));
  }

  /** The treatment has no effect, and the standard error is about 0.03. */
  @ParameterizedTest
  @CsvSource({"true, one index of the features", "false, '2 cells, 0 continuous features'"})
  void followAnOfferThatIsCurvedInAFeatureOrSureForSomeRows(boolean curved, String weightModel) {
    int rows = 20_000;
    SplittableRandom random = new SplittableRandom(1);
    double[] x = new double[rows];
    double[] offer = new double[rows];
    double[] taken = new double[rows];
    double[] y = new double[rows];
    for (int i = 0; i < rows; i++) {
      x[i] = curved ? random.nextGaussian() : Math.floorDiv(random.nextInt(3), 2);
      double chance = curved ? 1 / (1 + Math.exp(1 - Math.min(3, x[i] * x[i]))) : 0.5 + 0.5 * x[i];
      int type = random.nextInt(6);
      offer[i] = random.nextDouble() < chance ? 1 : 0;
      taken[i] = type < 2 ? type : offer[i];
      y[i] = 0.5 * x[i] * x[i] + (type < 2 ? 1.4 * type - 0.7 : 0) + random.nextGaussian();
    }
    Table table =
        Table.of(
            column("x", rows, i -> x[i]),
            column("offer", rows, i -> offer[i]),
            column("taken", rows, i -> taken[i]),
            column("y", rows, i -> y[i]));
    if (curved) {
      table =
          table
              .with(column("a", rows, i -> random.nextDouble()))
              .with(column("b", rows, i -> random.nextDouble()));
    }
    TailModel model = fit(ESTIMATES_ONLY, OPTIONS, table);
    assertThat(notes(model, "Weight model")).containsExactly(weightModel);
    assertThat(effect(model, Measure.EXPECTED_SHORTFALL).estimate()).isCloseTo(0, within(0.1));
  }

  @Test
  void thinCellsBecomeAnIndexUnlessTheyWereAskedFor() {
    Table table = Trials.simulate(600, 12, 1);
    List<String> binary = List.of("x1", "x3", "x5", "x7", "x9", "x11");
    assertThat(notes(fit(ESTIMATES_ONLY, OPTIONS.withFeatures(binary), table), "Weight model"))
        .containsExactly("one index of the features");
    assertThat(fit(ESTIMATES_ONLY.withWeightFeatures(binary), OPTIONS, table).warnings())
        .anyMatch(warning -> warning.contains("64 cells"));
  }

  @Test
  void anIndexDoesNotDependOnUnitsOrOnTheTail() {
    Table table = Trials.simulate(800, 6, 2);
    Table moved =
        table
            .with(column("x2", 800, i -> 7 - 3e9 * table.numbers("x2")[i]))
            .with(column("y", 800, i -> -1e-6 * table.numbers("y")[i]));
    TailModel mirrored = fit(ESTIMATES_ONLY, OPTIONS.withLevels(Levels.of(0.7)), moved);
    assertThat(-1e6 * coefficient(mirrored, Measure.EXPECTED_SHORTFALL, 0.7, "taken").estimate())
        .isCloseTo(
            effect(fit(ESTIMATES_ONLY, OPTIONS, table), Measure.EXPECTED_SHORTFALL).estimate(),
            within(1e-8));
  }

  @Test
  void theReportedBandwidthIsInTheTargetsUnitsAndRepeatsTheFit() {
    Table table = Trials.simulate(800, 0, 3);
    TailModel chosen = fit(ESTIMATES_ONLY, OPTIONS, table);
    double bandwidth = Double.parseDouble(notes(chosen, "Bandwidth").get(0));
    TailModel given = fit(ESTIMATES_ONLY.withBandwidth(bandwidth), OPTIONS, table);
    assertThat(effect(given, Measure.EXPECTED_SHORTFALL).estimate())
        .isCloseTo(effect(chosen, Measure.EXPECTED_SHORTFALL).estimate(), within(1e-9));
  }

  /** Each standard error, from 40 replicates, is uncertain by about 11%. */
  @Test
  void aBootstrapOfPartOfManyRowsFollowsTheSquareRootLaw() {
    ComplierLearner learner =
        ESTIMATES_ONLY.withInference(ComplierInference.BOOTSTRAP).withReplicates(40);
    TailModel large = fit(learner, OPTIONS, Trials.simulate(400_000, 0, 4));
    TailModel small = fit(learner, OPTIONS, Trials.simulate(4_000, 0, 4));
    assertThat(notes(large, "Rows in the bootstrap")).containsExactly("100000");
    assertThat(10 * effect(large, Measure.EXPECTED_SHORTFALL).standardError())
        .isCloseTo(effect(small, Measure.EXPECTED_SHORTFALL).standardError(), withinPercentage(40));
  }

  @Test
  void theSearchFromAnEarlierChoiceFindsTheSameMinimum() {
    BandwidthSearch grid = new BandwidthSearch(8, Math.sqrt(2), 9);
    for (double start : new double[] {Double.NaN, 8, 2, 0.5}) {
      assertThat(grid.best(start, h -> 1 + Math.abs(h - 2), Execution.sequential()))
          .isCloseTo(2, within(1e-12));
    }
  }

  private static Coefficient effect(TailModel model, Measure measure) {
    return coefficient(model, measure, LEVEL, "taken");
  }
}
