package org.extremereg.core.extremile;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.extremereg.core.model.Measure;
import org.extremereg.core.smoothing.TailWindow;

/**
 * A Pareto tail fitted above an anchor quantile, and what it implies further out (Section 4.2).
 *
 * @param index the tail index γ of equation (14), with tⱼ = 1/j and J = 9
 * @param logAnchor the logarithm of the quantile at level 1 − α
 * @param share α = k/n
 * @param tailRows the effective rows above the anchor, α(Σw)²/Σw²
 * @param flaw why there is no fit, if the index is NaN
 */
record PowerLawTail(double index, double logAnchor, double share, double tailRows, Flaw flaw)
    implements LocalTail {
  /** The paper's J, at which V_J is least. */
  private static final int QUANTILES = 9;

  private static final double SUM_OF_LOGS =
      IntStream.rangeClosed(1, QUANTILES).mapToDouble(Math::log).sum();

  /** V_J of Theorem 2, about 1.25. */
  private static final double VARIANCE_FACTOR =
      (IntStream.rangeClosed(1, QUANTILES).map(j -> (2 * (QUANTILES - j) + 1) * j).sum()
              - QUANTILES * QUANTILES)
          / (SUM_OF_LOGS * SUM_OF_LOGS);

  private static final double LOG_LOG_TWO = Math.log(Math.log(2));

  /** The index is a ratio of two quantiles at the least. */
  private static final double FEWEST_TAIL_ROWS = 2;

  /** With fewer, the highest of the nine quantiles is the window's maximum. */
  static final double FEW_TAIL_ROWS = QUANTILES;

  /** From here an index of 1 is within two standard errors, unless the tail has 80 rows or more. */
  private static final double NEAR_ONE = 0.8;

  static PowerLawTail missing(Flaw flaw) {
    return new PowerLawTail(Double.NaN, Double.NaN, Double.NaN, Double.NaN, flaw);
  }

  static PowerLawTail fit(TailWindow window, double share) {
    return average(window, new double[] {share});
  }

  /** The mean of the fits at several anchors (Supplement C): of the index and of log quantiles. */
  static PowerLawTail average(TailWindow window, double[] shares) {
    double share =
        shares.length == 1
            ? shares[0]
            : Math.exp(Arrays.stream(shares).map(Math::log).average().orElseThrow());
    double tailRows = share * window.effectiveRows();
    if (tailRows < FEWEST_TAIL_ROWS - 1e-9) {
      return missing(Flaw.TOO_FEW_TAIL_ROWS);
    }
    double index = 0;
    double logAnchor = 0;
    for (double own : shares) {
      double anchor = window.quantileBeyond(own);
      if (anchor <= 0) {
        return missing(Flaw.ANCHOR_NOT_POSITIVE);
      }
      double ownIndex = 0;
      for (int j = 2; j <= QUANTILES; j++) {
        ownIndex += Math.log(window.quantileBeyond(own / j) / anchor) / SUM_OF_LOGS;
      }
      index += ownIndex / shares.length;
      logAnchor += (Math.log(anchor) + ownIndex * Math.log(own / share)) / shares.length;
    }
    Flaw flaw = index == 0 ? Flaw.TIED : tailRows < FEW_TAIL_ROWS ? Flaw.THIN_TAIL : Flaw.NONE;
    return new PowerLawTail(index, logAnchor, share, tailRows, flaw);
  }

  boolean exists() {
    return !Double.isNaN(index);
  }

  /** The tail index, whose variance is V_J γ²/m for m tail rows. */
  @Override
  public CurveValue tailIndex(PointwiseIntervals intervals, double bandwidth) {
    return exists()
        ? intervals.onLogScale(index, Math.sqrt(VARIANCE_FACTOR / tailRows), bandwidth, flaw)
        : CurveValue.missing(bandwidth, flaw);
  }

  /**
   * The Weissman quantile (11) with {@code beyond} = p of the distribution above it, times c(γ): 1
   * for the quantile, Γ(1 − γ)(log 2)^γ for the extremile (12), 1/(1 − γ) for the shortfall.
   *
   * <p>The logarithm's variance is γ²/m · [1 + V_J (log(α/p) + c′/c)²]. Theorem 2 drops the 1,
   * which is the anchor's variance, and c′/c.
   */
  @Override
  public CurveValue extrapolate(
      Measure measure,
      double beyond,
      IntervalFormula formula,
      PointwiseIntervals intervals,
      double bandwidth) {
    boolean mean = measure != Measure.QUANTILE;
    if (!exists() || (mean && index >= 1)) {
      return CurveValue.missing(bandwidth, exists() ? Flaw.INFINITE_MEAN : flaw);
    }
    double distance = Math.log(share / beyond);
    double estimate = Math.exp(logAnchor + index * distance + logFactor(measure, index));
    double spread =
        formula == IntervalFormula.PAPER
            ? VARIANCE_FACTOR * distance * distance
            : 1 + VARIANCE_FACTOR * Math.pow(distance + logFactorSlope(measure), 2);
    Flaw worst = mean && index > NEAR_ONE ? Flaw.NEAR_INFINITE_MEAN : flaw;
    return Double.isFinite(estimate)
        ? intervals.onLogScale(estimate, index * Math.sqrt(spread / tailRows), bandwidth, worst)
        : CurveValue.missing(bandwidth, Flaw.TOO_LARGE);
  }

  /** log c(γ). */
  static double logFactor(Measure measure, double index) {
    return switch (measure) {
      case EXTREMILE -> LogGamma.value(1 - index) + index * LOG_LOG_TWO;
      case EXPECTED_SHORTFALL -> -Math.log1p(-index);
      default -> 0;
    };
  }

  private double logFactorSlope(Measure measure) {
    return switch (measure) {
      case EXTREMILE -> LOG_LOG_TWO - Digamma.value(1 - index);
      case EXPECTED_SHORTFALL -> 1 / (1 - index);
      default -> 0;
    };
  }
}
