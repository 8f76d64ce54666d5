package org.extremereg.core.shortfall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.SharedData;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values from R 4.2: quantreg 5.94's rq for the quantile, then the papers' formulas. */
class ShortfallReferenceTest {
  @ParameterizedTest
  @CsvSource({
    "TWO_STEP, two_step, 1e-8",
    "TWO_STEP, two_step_se_hc0, 1e-8",
    "EXCEEDANCE, exceedance, 1e-8",
    "FZ_TWO_STEP, fz_two_step, 1e-6"
  })
  void matchesROnPublicData(ShortfallEstimator estimator, String column, double tolerance) {
    Table expected = SharedData.expected("shortfall");
    boolean errors = column.endsWith("hc0");
    ShortfallLearner learner =
        Fits.bare(estimator)
            .withInference(errors ? ShortfallInference.SANDWICH : ShortfallInference.NONE);
    for (int row = 0; row < expected.rows(); row++) {
      String data = expected.column("data").text(row);
      double level = expected.numbers("level")[row];
      FitOptions options =
          Textbook.of(expected.column("target").text(row))
              .withFeatures(features(expected, data))
              .withLevels(Levels.of(level));
      Coefficient found =
          Results.coefficient(
              Results.fit(learner, options, SharedData.data(data)),
              Measure.EXPECTED_SHORTFALL,
              level,
              expected.column("variable").text(row));
      assertThat(errors ? found.standardError() : found.estimate())
          .as("%s, %s", data, found)
          .isCloseTo(expected.numbers(column)[row], withinPercentage(100 * tolerance));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "TWO_STEP, 0.1, 283.563867613, 0.179046418096, 1e-8",
    "TWO_STEP, 0.9, 79.8692761863, 0.700905303938, 1e-8",
    "EXCEEDANCE, 0.1, 125.960832502, 0.338550006508, 1e-8",
    "EXCEEDANCE, 0.9, 82.9830584577, 0.699418371373, 1e-8",
    "FZ_TWO_STEP, 0.1, 357.342878575, 0.104736736082, 1e-6",
    "FZ_TWO_STEP, 0.9, 53.9140065178, 0.731743342993, 1e-6"
  })
  void matchesROnEngel(
      ShortfallEstimator estimator,
      double level,
      double intercept,
      double slope,
      double tolerance) {
    FitOptions options = Textbook.of("foodexp").withLevels(Levels.of(level));
    double[] found =
        Fits.shortfall(Results.fit(Fits.bare(estimator), options, ExampleData.ENGEL.table()));
    assertThat(found[0]).isCloseTo(intercept, withinPercentage(100 * tolerance));
    assertThat(found[1]).isCloseTo(slope, withinPercentage(100 * tolerance));
  }

  private static List<String> features(Table expected, String data) {
    return IntStream.range(0, expected.rows())
        .filter(row -> expected.column("data").text(row).equals(data))
        .mapToObj(expected.column("variable")::text)
        .filter(name -> !name.equals("Intercept"))
        .distinct()
        .toList();
  }
}
