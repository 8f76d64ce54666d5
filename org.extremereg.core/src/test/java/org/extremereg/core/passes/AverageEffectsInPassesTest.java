package org.extremereg.core.passes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.column;

import java.util.SplittableRandom;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Scale;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.testing.CutTable;
import org.extremereg.core.testing.Results;
import org.junit.jupiter.api.Test;

class AverageEffectsInPassesTest {
  @Test
  void onALogLinkTheSampleGivesTheMeanAndItsErrorAllowsForThat() {
    int rows = 6_000;
    SplittableRandom random = new SplittableRandom(1);
    NumberColumn x = column("x", rows, i -> random.nextDouble());
    Table table =
        Table.of(x, column("y", rows, i -> Math.exp(x.values()[i] + 0.3 * random.nextGaussian())));
    Comparison both =
        Comparison.of(
            QuantileLearner.withDefaults(),
            FitOptions.of("y").withLevels(Levels.of(0.5)).withLogTarget(true).withFolds(0),
            table,
            CutTable.even(table, 3),
            Comparison.TIGHT);
    Coefficient exact =
        Results.coefficient(both.inMemory(), Measure.QUANTILE, 0.5, "average effect of x");
    Coefficient sampled =
        Results.coefficient(both.inPasses(), Measure.QUANTILE, 0.5, "average effect of x");
    assertThat(exact.estimate()).isCloseTo(Math.E - 1, withinPercentage(5));
    assertThat(sampled.scale()).isEqualTo(Scale.TARGET);
    assertThat(exact.estimate()).isStrictlyBetween(sampled.lower(), sampled.upper());
  }
}
