package org.extremereg.core.shortfall.irock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.core.testing.Results.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.shortfall.Fits;
import org.extremereg.core.shortfall.ShortfallEstimator;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.SharedData;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;

/** i-Rock where the paper's bins would be thin. */
class RecursiveSplitsTest {
  private static final Execution ONE = Execution.sequential();
  private static final ShortfallLearner IROCK =
      ShortfallLearner.withDefaults()
          .withEstimator(ShortfallEstimator.IROCK)
          .withInference(ShortfallInference.NONE);
  private static final List<String> FEATURES = List.of("a", "b", "c", "rare", "u", "v");

  @Test
  void noBinIsThinButThatOfACategoryWhichIsItselfSoRare() {
    for (int seed = 0; seed < 10; seed++) {
      Table table = mixed(2_000, seed);
      double[][] columns =
          Stream.concat(Stream.of("a"), FEATURES.stream())
              .map(table::numbers)
              .toArray(double[][]::new);
      double[] rare = table.numbers("rare");
      int[][] bins = Rows.byCode(RecursiveSplits.of(columns, 100, ONE));
      assertThat(bins.length).isGreaterThan(FEATURES.size());
      for (int[] bin : bins) {
        assertThat(Arrays.stream(bin).mapToDouble(i -> rare[i]).distinct()).hasSize(1);
        assertThat(bin.length)
            .isGreaterThanOrEqualTo(rare[bin[0]] == 1 ? (int) Arrays.stream(rare).sum() : 100);
      }
    }
  }

  @Test
  void findsAKnownShortfall() {
    TailModel model = fit(mixed(40_000, 1), 0.9);
    assertThat(Results.notes(model, "Binning")).hasSize(1);
    assertThat(model.warnings()).isEmpty();
    // The highest tenth of a uniform has the mean 0.95.
    assertThat(Fits.shortfall(model))
        .containsExactly(new double[] {0.95, 1.95, 0, 0, -2, 1.95, 0}, within(0.02));
  }

  @Test
  void theOrderOfTheRowsAndTheUnitsOfAFeatureDoNotMatter() {
    Table table = mixed(3_000, 2);
    Table changed =
        table
            .with(column("u", 3_000, i -> 7 + table.numbers("u")[i] / 10))
            .select(IntStream.range(0, 3_000).map(i -> 2_999 - i).toArray());
    double[] expected = Fits.shortfall(fit(table, 0.9));
    expected[5] *= 10;
    expected[0] -= 7 * expected[5];
    assertThat(Fits.shortfall(fit(changed, 0.9))).containsExactly(expected, within(1e-7));
  }

  @Test
  void stopsAndNamesTwoStepWhereTheShortfallIsFarFromLinear() {
    Table table = mixed(5_000, 3);
    Table interacted =
        table.with(
            column(
                "y",
                5_000,
                i -> table.numbers("y")[i] + 20 * table.numbers("a")[i] * table.numbers("b")[i]));
    assertThatThrownBy(() -> fit(interacted, 0.9))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("0.9", "far from linear", "two-step");
  }

  @Test
  void stopsRatherThanPredictNegativeBirthWeights() {
    Table births = SharedData.data("natality2022");
    FitOptions lowest = Textbook.of("BirthWeight").withLevels(Levels.of(0.05));
    assertThatThrownBy(() -> Results.fit(IROCK, lowest, births))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("0.05", "far from linear", "two-step");
  }

  @Test
  void theDefaultWidensTheStandardErrorsOfTheSandwichByOneFactor() {
    Table table = mixed(2_000, 4);
    FitOptions options = Textbook.of("y").withLevels(Levels.of(0.9)).withFolds(0);
    for (ShortfallEstimator estimator : ShortfallEstimator.values()) {
      if (estimator.isBinned()) {
        ShortfallLearner learner = IROCK.withEstimator(estimator);
        TailModel usual =
            Results.fit(learner.withInference(ShortfallInference.AUTO), options, table);
        TailModel named =
            Results.fit(learner.withInference(ShortfallInference.SANDWICH), options, table);
        double[] widened = Fits.shortfall(usual, Coefficient::standardError);
        double[] plain = Fits.shortfall(named, Coefficient::standardError);
        double factor = widened[0] / plain[0];
        assertThat(factor).isBetween(1.0, 1.05);
        assertThat(widened)
            .containsExactly(
                Arrays.stream(plain).map(error -> factor * error).toArray(), within(1e-12));
      }
    }
  }

  private static TailModel fit(Table table, double level) {
    return Results.fit(IROCK, Textbook.of("y").withLevels(Levels.of(level)), table);
  }

  /** Three fair dummies, one that 3% of rows have, and two uniform features. */
  private static Table mixed(int rows, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Column> columns = new ArrayList<>();
    for (String name : List.of("a", "b", "c", "rare")) {
      double share = name.equals("rare") ? 0.03 : 0.5;
      columns.add(column(name, rows, i -> random.nextDouble() < share ? 1 : 0));
    }
    columns.add(column("u", rows, i -> random.nextDouble()));
    columns.add(column("v", rows, i -> random.nextDouble()));
    Table table = Table.of(columns);
    return table.with(
        column(
            "y",
            rows,
            i -> {
              double sum = table.numbers("a")[i] + table.numbers("u")[i];
              return sum - 2 * table.numbers("rare")[i] + (1 + sum) * random.nextDouble();
            }));
  }
}
