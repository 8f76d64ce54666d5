package org.extremereg.core.shortfall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.shortfall.Fits.DEFAULTS;
import static org.extremereg.core.shortfall.Fits.at;

import java.util.List;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.SharedData;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogLinkTest {
  private static final ShortfallLearner BARE = Fits.bare(ShortfallEstimator.TWO_STEP);

  // Wages tie, so R's quantile may be another minimiser, and the coefficients are a guide.
  @Test
  void matchesROnTheWages() {
    Table expected = SharedData.expected("terms");
    FitOptions options =
        Textbook.of("wage")
            .withFeatures(List.of("education", "experience", "smsa"))
            .withSquare(List.of("experience"))
            .withInteraction("education", "smsa")
            .withLogTarget(true)
            .withLevels(Levels.of(0.1, 0.9))
            .withFolds(0);
    TailModel model = Results.fit(BARE, options, SharedData.data("cps1988"));
    for (int row = 0; row < expected.rows(); row++) {
      assertThat(
              Results.coefficient(
                      model,
                      Measure.EXPECTED_SHORTFALL,
                      expected.numbers("level")[row],
                      expected.column("variable").text(row))
                  .estimate())
          .isCloseTo(expected.numbers("shortfall")[row], withinPercentage(0.1));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.9})
  void aCoefficientForEachCategoryGivesThePlainShortfalls(double level) {
    Table table = Fits.simulated(402, 1).keep(List.of("d", "y"));
    double[] plain = Fits.shortfall(Results.fit(BARE, at(level), table));
    assertThat(Fits.shortfall(Results.fit(BARE, at(level).withLogTarget(true), table)))
        .containsExactly(
            new double[] {Math.log(plain[0]), Math.log(1 + plain[1] / plain[0])}, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.15, 0.85})
  void solvesItsEquationUnderWeightsInAnyUnit(double level) {
    Table drawn = Fits.simulated(500, 2);
    Table table =
        drawn
            .with(Results.column("y", 500, i -> 1e12 * drawn.numbers("y")[i]))
            .with(Results.column("w", 500, i -> 1 + i % 3));
    TailModel model = Results.fit(BARE, at(level).withLogTarget(true).withWeights("w"), table);
    double[] quantiles = Fits.fitted(model, Measure.QUANTILE, table);
    double[] shortfalls = Fits.fitted(model, Measure.EXPECTED_SHORTFALL, table);
    double[] y = table.numbers("y");
    for (String feature : List.of("x", "d")) {
      double sum = 0;
      for (int i = 0; i < y.length; i++) {
        double q = Math.exp(quantiles[i]);
        double z = q + (level > 0.5 ? Math.max(y[i] - q, 0) : Math.min(y[i] - q, 0)) / 0.15;
        sum +=
            table.numbers("w")[i] * (z / Math.exp(shortfalls[i]) - 1) * table.numbers(feature)[i];
      }
      assertThat(sum).isCloseTo(0, within(1e-8));
    }
  }

  @ParameterizedTest
  @EnumSource(names = "TWO_STEP", mode = EnumSource.Mode.EXCLUDE)
  void theOtherEstimatorsRefuseByName(ShortfallEstimator estimator) {
    ShortfallLearner learner = DEFAULTS.withEstimator(estimator);
    assertThat(learner.capabilities().has(Capability.LOG_TARGET)).isFalse();
    assertThatThrownBy(
            () -> Results.fit(learner, at(0.9).withLogTarget(true), Fits.simulated(100, 3)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(Words.option(estimator) + " cannot model the logarithm");
  }
}
