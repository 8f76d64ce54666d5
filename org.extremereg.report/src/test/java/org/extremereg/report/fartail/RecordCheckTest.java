package org.extremereg.report.fartail;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordCheckTest {
  /** In R, qbinom(c(0.005, 0.995), 100, 0.1) is 3 and 18. */
  @ParameterizedTest
  @CsvSource({"2,true", "3,false", "18,false", "19,true"})
  void aCountIsAMissOnlyBeyondChance(int passed, boolean missed) {
    RecordCheck check = new RecordCheck("high", false, 100, passed, 10);

    assertThat(check.missed()).isEqualTo(missed);
    assertThat(check.sentence().contains("misses")).isEqualTo(missed);
  }
}
