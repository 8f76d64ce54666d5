package org.extremereg.core.backtest.suite;

import java.util.Arrays;
import org.extremereg.core.backtest.input.Outcomes;
import org.extremereg.core.inference.StandardNormal;

/**
 * The second test of Acerbi and Székely (2014): Z = 1 − Σ 1{y &gt; q} y/e over nα, which is 0 on
 * average for correct forecasts and negative if exceedances are too many or too large.
 *
 * <p>They simulate its distribution from each day's whole forecast distribution, which a table does
 * not hold. Here an excess is taken to be generalized Pareto with the mean e − q, and the sum to be
 * the shifted gamma with the same three cumulants.
 */
final class AcerbiSzekely {
  /** The tail of a t₅, which is usual for daily returns over their volatility. */
  private static final double SHAPE = 0.2;

  /** The variance and third central moment of an excess of mean 1. */
  private static final double VARIANCE = 1 / (1 - 2 * SHAPE);

  private static final double THIRD = 2 * (1 + SHAPE) / ((1 - 3 * SHAPE) * (1 - 2 * SHAPE));

  private AcerbiSzekely() {}

  static TestStatistic test(Outcomes outcomes) {
    double[] e = outcomes.shortfall();
    if (Arrays.stream(e).anyMatch(value -> value <= 0)) {
      return TestStatistic.undefined(
          "it needs every shortfall forecast to lie on the tail's side of zero");
    }
    double share = outcomes.share();
    double variance = 0;
    double third = 0;
    for (int t = 0; t < e.length; t++) {
      double gap = Math.max(0, 1 - outcomes.quantile()[t] / e[t]);
      double square = 1 + VARIANCE * gap * gap;
      double cube = 1 + 3 * VARIANCE * gap * gap + THIRD * gap * gap * gap;
      variance += share * (square - share);
      third += share * (cube - 3 * share * square + 2 * share * share);
    }
    double sum =
        Arrays.stream(outcomes.exceedances()).mapToDouble(t -> outcomes.actual()[t] / e[t]).sum();
    double z = (sum - outcomes.expected()) / Math.sqrt(variance);
    return TestStatistic.of(
        1 - sum / outcomes.expected(), upperTail(z, third / Math.pow(variance, 1.5)));
  }

  /** Wilson and Hilferty's cube root, which also holds as the skewness vanishes. */
  private static double upperTail(double z, double skewness) {
    double normal =
        skewness > 1e-6 ? 6 / skewness * (Math.cbrt(1 + skewness * z / 2) - 1) + skewness / 6 : z;
    return StandardNormal.cdf(-normal);
  }
}
