package org.extremereg.core.complier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Facts;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;

class ComplierSelfCheckTest {
  /**
   * Of the untreated as they come, far more than a quarter lie below the compliers' quantile:
   * never-takers do worse.
   */
  @Test
  void heldOutRowsCountAsFarAsTheyAreCompliers() {
    TailModel model =
        Results.fit(Trials.ESTIMATES_ONLY, Textbook.of("y"), Trials.simulate(6_000, 2, 1));
    Facts facts = model.fits().get(0).facts();
    assertThat(facts.first(Fact.Verdict.class).orElseThrow().outcome())
        .isEqualTo(Fact.Verdict.Outcome.PASSED);
    assertThat(facts.all(Fact.Calibration.class))
        .filteredOn(c -> c.measure() == Measure.QUANTILE && c.feature().equals("taken"))
        .flatExtracting(Fact.Calibration::bins)
        .hasSize(2)
        .allSatisfy(bin -> assertThat(bin.observed().estimate()).isCloseTo(0.25, within(0.02)));
  }
}
