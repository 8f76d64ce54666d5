package org.extremereg.core.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.linearextremile.LinearExtremileLearner;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rows of the coefficient table under the default intervals. */
class DefaultRowsTest {
  private static final Learner QUANTILE = QuantileLearner.withDefaults().withReplicates(50);
  private static final ShortfallLearner SHORTFALL =
      ShortfallLearner.withDefaults().withReplicates(50);

  @Property(tries = 60, seed = "1")
  void statisticPValueAndIntervalAgree(
      @ForAll long seed,
      @ForAll @IntRange(max = 3) int kind,
      @ForAll boolean counts,
      @ForAll boolean logged) {
    SplittableRandom random = new SplittableRandom(seed);
    int rows = random.nextInt(300, 900);
    double[] x = IntStream.range(0, rows).mapToDouble(i -> random.nextExponential()).toArray();
    Table table =
        Table.of(
            Results.column("x", rows, i -> x[i]),
            Results.column("rare", rows, i -> i % 50 < 2 ? 1 : 0),
            Results.column("g", rows, i -> i % 2),
            Results.column(
                "y",
                rows,
                i -> {
                  double y = (2 + x[i]) * Math.exp(random.nextGaussian());
                  return counts ? Math.ceil(y) : y;
                }));
    FitOptions options = at(random.nextBoolean() ? 0.5 : 0.9).withLogTarget(logged);
    TailModel model =
        switch (kind) {
          case 0 -> Results.fit(QUANTILE, options, table);
          case 1 -> Results.fit(SHORTFALL, options, table);
          case 2 -> Results.fit(LinearExtremileLearner.withDefaults(), options, table);
          default -> Results.fit(SHORTFALL.withReference("0"), options.withGroup("g"), table);
        };
    for (Coefficient row : (kind == 3 ? model.comparisons() : model.fits()).get(0).coefficients()) {
      assertThat(row.pValue() < 0.05).isEqualTo(row.lower() > 0 || row.upper() < 0);
      // As a reader would guess it; Student's t for 50 replicates differs by under 0.01.
      assertThat(row.pValue())
          .isCloseTo(2 * StandardNormal.cdf(-Math.abs(row.statistic())), within(0.01));
      double ratio = row.estimate() / row.standardError();
      if (row.measure() == Measure.QUANTILE) {
        assertThat(row.statistic()).isCloseTo(ratio, within(1e-9));
      } else {
        assertThat(Math.abs(row.statistic())).isLessThanOrEqualTo(Math.abs(ratio) + 1e-9);
      }
    }
  }

  /** No replicate can reach beyond a category's own rows. Every true slope is zero. */
  @ParameterizedTest
  @CsvSource({"1,0.5", "1,0.9", "4,0.9"})
  void aCategoryOfFewRowsGetsAnIntervalThatHolds(int few, double level) {
    List<Coefficient> rows =
        slopes(
            SHORTFALL,
            at(level),
            60,
            random ->
                Table.of(
                    Results.column("x", 300, i -> i < few ? 1 : 0),
                    Results.column("y", 300, i -> random.nextGaussian())));
    assertThat(coverage(rows, 0)).isGreaterThan(0.88);
  }

  /** Hardly one sample in 900,000 holds all thirty categories. */
  @Test
  void rareCategoriesCostTheOthersNoReplicates() {
    SplittableRandom random = new SplittableRandom(1);
    Table table =
        Table.of(
            Results.column("kind", 400, i -> i < 30 ? i + 1 : 0),
            Results.column("y", 400, i -> random.nextGaussian()));
    TailModel model = Results.fit(SHORTFALL, at(0.5).withNominal(List.of("kind")), table);
    assertThat(Results.notes(model, "Unusable replicates")).containsOnly("0");
    // The median of 370 normal values has the error √(π/2/370).
    assertThat(Results.coefficient(model, Measure.QUANTILE, 0.5, "Intercept").standardError())
        .isCloseTo(0.065, within(0.03));
  }

  /** Either group's median is 2 or 3 by chance, since P(y ≤ 2) is just over 0.5. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCountNearAStepIsCovered(boolean large) {
    int size = large ? 260_000 : 1_000;
    double below = 0.5 + 0.15 / Math.sqrt(size);
    List<Coefficient> rows =
        slopes(
            QUANTILE,
            at(0.5),
            large ? 6 : 60,
            random ->
                Table.of(
                    Results.column("x", size, i -> i % 2),
                    Results.column(
                        "y",
                        size,
                        i -> (random.nextDouble() < below ? 0 : 3) + random.nextInt(3))));
    assertThat(rows).anyMatch(row -> Math.abs(row.estimate()) > 0.5);
    assertThat(coverage(rows, 0)).isGreaterThan(0.9);
  }

  /** Both medians lie in the middle of a fifth of the rows, and cannot step. */
  @Test
  void aCountFarFromAStepIsKnownExactly() {
    SplittableRandom random = new SplittableRandom(1);
    Table table =
        Table.of(
            Results.column("x", 260_000, i -> i % 2),
            Results.column("y", 260_000, i -> i % 2 + random.nextInt(5)));
    TailModel model = Results.fit(QUANTILE, at(0.5), table);
    assertThat(Results.notes(model, "Inference")).containsExactly("robust sandwich");
    Coefficient slope = Results.coefficient(model, Measure.QUANTILE, 0.5, "x");
    assertThat(slope.lower()).isStrictlyBetween(0.9, 1.0);
    assertThat(model.warnings()).isEmpty();
  }

  private static List<Coefficient> slopes(
      Learner learner, FitOptions options, int samples, Function<SplittableRandom, Table> draw) {
    List<Coefficient> rows = new ArrayList<>();
    for (int seed = 0; seed < samples; seed++) {
      Results.fit(learner, options, draw.apply(new SplittableRandom(seed)))
          .fits()
          .get(0)
          .coefficients()
          .stream()
          .filter(row -> row.variable().equals("x"))
          .forEach(rows::add);
    }
    return rows;
  }

  private static double coverage(List<Coefficient> rows, double truth) {
    return rows.stream()
        .mapToInt(row -> row.lower() <= truth && truth <= row.upper() ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private static FitOptions at(double level) {
    return Textbook.of("y").withLevels(Levels.of(level)).withFolds(0);
  }
}
