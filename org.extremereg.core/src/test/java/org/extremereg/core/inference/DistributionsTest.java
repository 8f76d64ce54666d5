package org.extremereg.core.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

/** Far tails against R 4.2.2; each comment is the call. */
class DistributionsTest {
  private static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, withinPercentage(1e-10));
  }

  @Test
  void normal() {
    assertClose(StandardNormal.quantile(1e-17), -8.4937932241096); // qnorm(1e-17)
    assertClose(StandardNormal.quantile(1e-300), -37.0470962993612); // qnorm(1e-300)
    assertClose(StandardNormal.cdf(-10), 7.61985302416053e-24); // pnorm(-10)
    assertClose(StandardNormal.cdf(-37), 5.72557122252458e-300); // pnorm(-37)
    assertClose(StandardNormal.density(30), 1.47364613487855e-196); // dnorm(30)
    // qnorm(2^-51, lower.tail = FALSE)
    assertClose(Reference.normal().criticalValue(1 - 0x1p-50), 8.04139995909654);
  }

  @Test
  void chiSquared() {
    // pchisq(c(100, 1000), c(1, 5), lower.tail = FALSE)
    assertClose(Reference.normal().pValue(100, 1), 1.52397060483211e-23);
    assertClose(Reference.normal().pValue(1000, 5), 6.0100776879208e-214);
  }

  @Test
  void student() {
    // qt(c(0.025, 2^-41, 2^-41), c(2.5, 3, 1000), lower.tail = FALSE)
    assertClose(Reference.student(2.5).criticalValue(0.95), 3.57465484200369);
    assertClose(Reference.student(3).criticalValue(1 - 0x1p-40), 13434.5622899383);
    assertClose(Reference.student(1000).criticalValue(1 - 0x1p-40), 7.23751064877037);
    // pf(c(1e6, 500 / 4), c(1, 4), c(7.5, 200), lower.tail = FALSE)
    assertClose(Reference.student(7.5).pValue(1e6, 1), 1.70389873038747e-20);
    assertClose(Reference.student(200).pValue(500, 4), 2.83860840454063e-53);
  }

  @Test
  void aStatisticThatIsMissingOrAtAnEndHasItsPValue() {
    for (Reference reference : new Reference[] {Reference.normal(), Reference.student(9)}) {
      assertThat(reference.pValue(Double.NaN, 2)).isNaN();
      assertThat(reference.pValue(0, 2)).isOne();
      assertThat(reference.pValue(Double.POSITIVE_INFINITY, 2)).isZero();
    }
  }
}
