package org.extremereg.core.passes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.testing.CutTable;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.SharedData;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fit in passes against the fit in memory, which the solver's tests hold to ojAlgo and R. */
class ExactPassesTest {
  private static final Learner QUANTILE =
      QuantileLearner.withDefaults().withInference(QuantileInference.NONE);
  private static final Learner SHORTFALL =
      ShortfallLearner.withDefaults().withInference(ShortfallInference.NONE);
  private static final FitOptions Y = Textbook.of("y").withFolds(0);

  private static Comparison compare(Learner learner, FitOptions options, Table table, long seed) {
    return Comparison.of(
        learner, options.withSeed(seed), table, CutTable.ragged(table, 7, seed), Comparison.TIGHT);
  }

  /** Keeping the ties of one level would take over 2 MB. */
  private static void assertLittleIsKept(Comparison both) {
    assertThat(both.table().mostBytes()).isLessThan(3 << 19);
    assertThat(both.table().passes()).isLessThanOrEqualTo(12);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 17, 400})
  void anyPartitioningGivesTheSameFit(int parts) {
    Table table = Simulated.mixed(20_000, 1);
    Comparison.of(
            QUANTILE,
            Y.withWeights("w").withLevels(Levels.of(0.02, 0.5, 0.9)),
            table,
            CutTable.even(table, parts),
            Comparison.TIGHT)
        .hasSameLoss()
        .hasSameEstimates()
        .hasSameWarnings();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void termsAreThoseOfAllTheRows(long seed) {
    FitOptions options =
        Y.withWeights("w")
            .withLog(List.of("z"))
            .withSmooth(List.of("x"))
            .withSquare(List.of("z"))
            .withInteraction("z", "kind")
            .withBaseline("kind", "b");
    Table table = Simulated.mixed(20_000, seed);
    compare(QUANTILE, options, table, seed).hasSameLoss().hasSameEstimates().hasSameWarnings();
    compare(SHORTFALL, options.withLevels(Levels.of(0.2, 0.8)), table, seed).hasSameEstimates();
    compare(SHORTFALL, options.withLogTarget(true).withLevels(Levels.of(0.2, 0.8)), table, seed)
        .hasSameEstimates();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void aMassOfZerosIsNeverKept(long seed) {
    // The plane lies in the mass, barely in it, barely out of it, and clear of it.
    Comparison both =
        compare(
            QUANTILE,
            Y.withLevels(Levels.of(0.3, 0.64, 0.68, 0.9)),
            Simulated.claims(60_000, seed),
            seed);
    both.hasSameLoss().hasSameEstimates().hasSameWarnings();
    assertLittleIsKept(both);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void repeatedRowsAreNeverAllKept(long seed) {
    Comparison both =
        compare(
            QUANTILE,
            Y.withLevels(Levels.of(0.25, 0.5, 0.75, 0.95)),
            Simulated.counts(60_000, seed),
            seed);
    both.hasSameLoss().hasSameEstimates();
    assertLittleIsKept(both);
  }

  @Test
  void equalOptimaAreSettledByTheSameRule() {
    Table table =
        Table.of(
            Results.column("y", 10_000, i -> (i * 7919) % 10_000),
            Results.column("x", 10_000, i -> i % 2));
    Comparison both =
        compare(QUANTILE, Y.withFeatures(List.of("x")).withLevels(Levels.of(0.1, 0.5)), table, 1);
    both.hasSameLoss().hasSameEstimates();
    assertThat(Results.notes(both.inPasses(), "Unique solution")).containsExactly("no", "no");
  }

  @Test
  void rowsSortedByTheTargetGiveTheSameFit() {
    Table table = Simulated.mixed(20_000, 4);
    compare(QUANTILE, Y, table.select(Rows.ascending(table.numbers("y"))), 4)
        .hasSameLoss()
        .hasSameEstimates();
  }

  @Test
  void manyLevelsTakeTurns() {
    Levels levels = Levels.of(IntStream.range(1, 20).mapToDouble(k -> k / 20.0).toArray());
    compare(QUANTILE, Y.withLevels(levels), Simulated.mixed(10_000, 5), 5)
        .hasSameLoss()
        .hasSameEstimates();
  }

  @ParameterizedTest
  @CsvSource({
    "natality2022, BirthWeight",
    "jtpa, earnings",
    "nmes1988, visits",
    "car_claims, claimcst0",
    "pension401k, net_tfa"
  })
  void realTablesGiveTheSameFit(String name, String target) {
    Table table = SharedData.data(name);
    FitOptions options =
        Textbook.of(target).withFolds(0).withLevels(Levels.of(0.05, 0.25, 0.5, 0.9));
    Budget budget = Comparison.TIGHT;
    Comparison.of(QUANTILE, options, table, CutTable.ragged(table, 5, 1), budget)
        .hasSameLoss()
        .hasSameEstimates();
    Comparison.of(
            SHORTFALL, options.withLevels(Levels.of(0.9)), table, CutTable.even(table, 3), budget)
        .hasSameEstimates();
  }
}
