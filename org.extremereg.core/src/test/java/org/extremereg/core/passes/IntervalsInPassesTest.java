package org.extremereg.core.passes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Fitted;
import org.extremereg.core.learn.LargeAnalysis;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.testing.CutTable;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;

/**
 * On a table long enough for the sandwich, passes give the intervals and tests of the fit in
 * memory.
 */
class IntervalsInPassesTest {
  private static final Table TABLE = Simulated.mixed(150_000, 1);
  private static final Budget BUDGET = new Budget(1 << 26, 10_000);
  private static final FitOptions Y =
      Textbook.of("y")
          .withFeatures(List.of("x", "z", "kind"))
          .withSquare(List.of("x"))
          .withFolds(0);

  private static void assertSame(Comparison both) {
    both.hasSameEstimates().hasSameIntervals(1e-7).hasSameWarnings();
    List<TestResult> expected = both.inMemory().fits().get(0).tests();
    List<TestResult> found = both.inPasses().fits().get(0).tests();
    assertThat(found).isNotEmpty().hasSameSizeAs(expected);
    for (int k = 0; k < found.size(); k++) {
      assertThat(found.get(k).statistic())
          .as(found.get(k).test())
          .isCloseTo(expected.get(k).statistic(), withinPercentage(1e-4));
      assertThat(found.get(k).verdict()).isEqualTo(expected.get(k).verdict());
    }
    List<Fact.Overall> overall = both.inMemory().fits().get(0).facts().all(Fact.Overall.class);
    assertThat(both.inPasses().fits().get(0).facts().all(Fact.Overall.class))
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-9, Double.class)
        .isEqualTo(overall);
  }

  @Test
  void quantiles() {
    assertSame(
        Comparison.of(
            QuantileLearner.withDefaults().withTest(List.of("z=1")),
            Y,
            TABLE,
            CutTable.ragged(TABLE, 9, 1),
            BUDGET));
  }

  @Test
  void weightedShortfallsOfBothTails() {
    FitOptions options = Y.withWeights("w").withLevels(Levels.of(0.1, 0.95));
    assertSame(
        Comparison.of(
            ShortfallLearner.withDefaults(), options, TABLE, CutTable.ragged(TABLE, 9, 2), BUDGET));
  }

  @Test
  void shortfallOnALogLink() {
    FitOptions options = Y.withLogTarget(true).withLevels(Levels.of(0.1, 0.95));
    assertSame(
        Comparison.of(
            ShortfallLearner.withDefaults(), options, TABLE, CutTable.even(TABLE, 4), BUDGET));
  }

  @Test
  void repeatedRows() {
    FitOptions options = Y.withLevels(Levels.of(0.95));
    Table repeated = TABLE.select(IntStream.range(0, TABLE.rows()).map(i -> i % 10_000).toArray());
    assertSame(
        Comparison.of(
            QuantileLearner.withDefaults(), options, repeated, CutTable.even(repeated, 4), BUDGET));
  }

  @Test
  void aPlainFitTakesAtMostSixPasses() {
    CutTable cut = CutTable.even(TABLE, 4);
    Fitted fitted =
        new LargeAnalysis(new Analysis(ShortfallLearner.withDefaults(), Textbook.of("y")), BUDGET)
            .run(cut, Execution.sequential());
    assertThat(cut.passes()).isLessThanOrEqualTo(6);
    assertThat(Results.notes(fitted.model(), "Passes over the rows"))
        .containsExactly(String.valueOf(cut.passes()));
    assertThat(fitted.rows().rows()).isEqualTo(10_000);
  }

  @Test
  void threadsChangeNothing() {
    Analysis analysis = new Analysis(ShortfallLearner.withDefaults(), Textbook.of("y"));
    assertThat(
            Results.json(
                new LargeAnalysis(analysis, BUDGET)
                    .run(CutTable.even(TABLE, 7), Execution.of(3, Monitor.NONE))
                    .model()))
        .isEqualTo(
            Results.json(
                new LargeAnalysis(analysis, BUDGET)
                    .run(CutTable.even(TABLE, 7), Execution.sequential())
                    .model()));
  }
}
