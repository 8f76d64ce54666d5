package org.extremereg.core.fartail.years;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.extremereg.core.inference.StandardNormal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual promises totals to 0.1%. */
class YearlyTotalTest {
  private static YearlyClaims exponential(double count) {
    return YearlyClaims.of(rate -> Math.log(count / rate), count);
  }

  /** A geometric number of exponential claims is zero, or else exponential. */
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 30, 1e5})
  void matchesTheClosedFormOfAGeometricSum(double count) {
    YearlyTotal total = new YearlyTotal(exponential(count), 1);
    double quantile = (1 + count) * Math.log(count / (1 + count) / 0.005);
    assertThat(total.quantile(0.005)).isCloseTo(quantile, withinPercentage(0.1));
    assertThat(total.shortfall(0.005)).isCloseTo(quantile + 1 + count, withinPercentage(0.1));
  }

  /** Given their Poisson number, they have a gamma law. */
  @ParameterizedTest
  @CsvSource({"3,0.5", "3,0.005", "400,0.005"})
  void matchesAPoissonMixtureOfGammas(double count, double share) {
    double quantile = new YearlyTotal(exponential(count), 0).quantile(share);
    double beyond =
        IntStream.rangeClosed(1, 1000)
            .mapToDouble(
                n ->
                    Math.exp(n * Math.log(count) - count - Gamma.logGamma(n + 1))
                        * Gamma.regularizedGammaQ(n, quantile))
            .sum();
    assertThat(beyond).isCloseTo(share, withinPercentage(0.1));
  }

  /** A fixed number of them has a gamma law. */
  @Test
  void matchesAFixedCount() {
    double quantile = new YearlyTotal(exponential(50), -1.0 / 50).quantile(0.005);
    assertThat(Gamma.regularizedGammaQ(50, quantile)).isCloseTo(0.005, withinPercentage(0.1));
  }

  @Test
  void keepsTheSpreadOfAMillionClaims() {
    double deviation = Math.sqrt(2e6);
    assertThat((new YearlyTotal(exponential(1e6), 0).quantile(0.005) - 1e6) / deviation)
        .isCloseTo(2.576, within(0.15));
  }

  @Test
  void isZeroInAYearThatUsuallyHasNoClaim() {
    YearlyTotal total = new YearlyTotal(exponential(0.05), 0);
    assertThat(total.quantile(0.1)).isZero();
    assertThat(total.shortfall(0.1)).isCloseTo(0.5, withinPercentage(0.01));
  }

  /**
   * A sum of Lévy claims, whose tail has the shape 2, is a Lévy claim times their number squared.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.001})
  void matchesATailWithoutAMean(double share) {
    YearlyTotal total =
        new YearlyTotal(
            YearlyClaims.of(rate -> Math.pow(StandardNormal.quantile(0.5 + rate / 40), -2), 20), 0);
    double quantile = total.quantile(share);
    double beyond =
        IntStream.rangeClosed(1, 100)
            .mapToDouble(
                n ->
                    Math.exp(n * Math.log(20) - 20 - Gamma.logGamma(n + 1))
                        * (2 * StandardNormal.cdf(n / Math.sqrt(quantile)) - 1))
            .sum();
    assertThat(beyond).isCloseTo(share, withinPercentage(0.5));
    assertThat(total.mean()).isInfinite();
  }

  @Test
  void cutsClaimsAtTheirLimits() {
    YearlyClaims cut = exponential(10).limited(new double[] {1, 3}, new double[] {0.25, 1});
    assertThat(cut.sum(size -> size))
        .isCloseTo(10 * (1 - 0.25 * Math.exp(-1) - 0.75 * Math.exp(-3)), withinPercentage(0.01));
    assertThat(cut.sum(size -> 1)).isCloseTo(10, within(1e-9));
  }
}
