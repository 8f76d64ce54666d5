package org.extremereg.core.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.extremereg.core.testing.Results.column;

import java.util.List;
import java.util.SplittableRandom;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Scale;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.InputException;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;

class FailedLevelTest {
  private static final int ROWS = 500;
  private static final ShortfallLearner LEARNER =
      ShortfallLearner.withDefaults().withReplicates(30);
  private static final FitOptions CLAIM = Textbook.of("claim");

  /** Three rows in five have no claim. */
  private static Table claims() {
    SplittableRandom random = new SplittableRandom(4);
    return Table.of(
        column("age", ROWS, i -> random.nextInt(20, 70)),
        column("claim", ROWS, i -> i % 5 < 3 ? 0 : 100 * random.nextExponential()));
  }

  @Test
  void aLevelInAMassOfZerosIsMissingWithThatReasonAndTheOthersAreAsAlone() {
    TailModel model = Results.fit(LEARNER, CLAIM.withLevels(Levels.of(0.1, 0.9)), claims());
    List<Coefficient> rows = model.fits().get(0).coefficients();
    assertThat(rows.subList(0, 4))
        .allMatch(row -> row.level().level() == 0.1 && Double.isNaN(row.estimate()))
        .allMatch(row -> row.scale() == Scale.TARGET);
    assertThat(rows.subList(4, 8))
        .isEqualTo(
            Results.fit(LEARNER, CLAIM.withLevels(Levels.of(0.9)), claims())
                .fits()
                .get(0)
                .coefficients());
    assertThat(model.warnings())
        .anyMatch(
            warning ->
                warning.startsWith(
                    "Level 0.1 was not fitted. \"claim\" is exactly 0 in 300 of 500 rows"));
    Table predictions = Results.predict(model, claims());
    assertThat(predictions.column("Expected shortfall 0.1 (claim)").isMissing(0)).isTrue();
    assertThat(predictions.numbers("Expected shortfall 0.9 (claim)")[0]).isPositive();
  }

  @Test
  void withNoOtherLevelItIsRefusedForTheSameReason() {
    assertThatThrownBy(() -> Results.fit(LEARNER, CLAIM.withLevels(Levels.of(0.1)), claims()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("exactly 0 in 300 of 500 rows", "above 0.6");
  }

  @Test
  void levelsThatFailForOneReasonShareOneWarning() {
    TailModel model =
        Results.fit(LEARNER, CLAIM.withLevels(Levels.of(0.1, 0.2, 0.3, 0.9)), claims());

    assertThat(model.warnings())
        .filteredOn(warning -> warning.contains("not fitted"))
        .singleElement()
        .asString()
        .contains("Level 0.1", "Likewise at levels 0.2, 0.3.");
    assertThat(model.fits().get(0).facts().all(Fact.LevelNotFitted.class)).hasSize(3);
  }
}
