package org.extremereg.core.fartail;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;

class LimitWarningTest {
  @Test
  void aCapIsWarnedOfOnlyUntilItIsGivenAsTheLimit() {
    SplittableRandom random = new SplittableRandom(1);
    Table claims =
        Table.of(
            Results.column("claim", 2_000, i -> Math.min(20, Math.exp(1 + random.nextGaussian()))));
    FitOptions options = Textbook.of("claim").withLevels(Levels.of(0.95)).withFolds(0);
    assertThat(Results.fit(FarTailLearner.withDefaults(), options, claims).warnings())
        .anyMatch(warning -> warning.contains("sit at 20"));
    assertThat(
            Results.fit(FarTailLearner.withDefaults().withLimit(20.0), options, claims).warnings())
        .noneMatch(warning -> warning.contains("sit at 20"));
  }
}
