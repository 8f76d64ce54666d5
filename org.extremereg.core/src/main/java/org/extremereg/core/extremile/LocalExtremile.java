package org.extremereg.core.extremile;

import org.extremereg.core.inference.Distortion;
import org.extremereg.core.smoothing.LocalLine;
import org.extremereg.core.smoothing.Window;

/**
 * The local linear extremile (7) in one window: the value at x of the least squares line with
 * weights J(F(Yᵢ | x)) L((Xᵢ − x)/h).
 *
 * <p>Under a trend, a row is high for x merely by lying uphill, which biases (7). So the default
 * ranks the rows about the window's own line, as F(Yᵢ | Xᵢ) in definition (6) does.
 *
 * <p>The error is Σ lᵢ φ(Yᵢ) to first order, where lᵢ are the local linear weights and φ is the
 * influence function. Theorem 1 has J·(Y − ξ) in place of φ, as if F were known. The curve's slope
 * is a {@link LocalSlope}.
 */
final class LocalExtremile {
  /** With fewer effective rows than this, a local line all but interpolates. */
  private static final double FEWEST_ROWS = 2.5;

  /**
   * With fewer than this, or than the r of "the worst of r", the tail is barely seen. It only sets
   * a warning, as do the next two, and all three are judgements.
   */
  private static final double FEW_ROWS = 8;

  /** The most that a trend left in the target may vary over the window, beside the scatter. */
  private static final double STEEPEST = 1;

  /** An estimate may pass the window's extreme row by this share of its range. */
  private static final double OVERSHOOT = 0.01;

  /** The integral of the squared Epanechnikov kernel. */
  private static final double KERNEL_ROUGHNESS = 0.6;

  /** A difference below this, where the target's spread is about 1, is rounding error. */
  private static final double NEGLIGIBLE = 1e-9;

  private final Distortion distortion;

  private final Window window;
  private final LocalLine line;
  private final double[] weights;
  private final double[] influence;
  private final double estimate;

  LocalExtremile(Window rows, Distortion distortion, CdfEstimator cdf) {
    this.distortion = distortion;
    boolean ranked = cdf == CdfEstimator.LOCAL_LINEAR && distortion.outcomes() > 1;
    double trend = ranked ? rows.line().slope(rows.target()) : 0;
    window = trend == 0 ? rows : rows.tilted(trend);
    line = window.line();
    LocalDistribution distribution = new LocalDistribution(window, line, cdf, distortion);
    weights = distribution.weights();
    influence = distribution.influence();
    estimate = window.line(weights).value(window.target());
  }

  static boolean hasEnoughRows(Window window) {
    return window.effectiveRows(window.line()) >= FEWEST_ROWS;
  }

  double estimate() {
    return estimate;
  }

  ErrorSum estimateErrors() {
    return ErrorSum.of(window, line, influence, line::valueWeight);
  }

  /** From the variance (9), ‖L‖² V(x)/(n h f(x)), with kernel estimates of V and the density f. */
  double theoremOneError() {
    double total = 0;
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double term = weights[i] * (window.target()[i] - estimate);
      total += window.weight()[i];
      sum += window.weight()[i] * term * term;
    }
    return Math.sqrt(KERNEL_ROUGHNESS * sum) / total;
  }

  Flaw flaw() {
    if (window.effectiveRows(line) < Math.max(FEW_ROWS, distortion.outcomes())) {
      return Flaw.THIN;
    }
    if (distortion.outcomes() == 1) {
      return Flaw.NONE;
    }
    if (isSteep()) {
      return Flaw.STEEP;
    }
    double lowest = window.target()[0];
    double highest = window.target()[window.size() - 1];
    double slack = OVERSHOOT * (highest - lowest) + NEGLIGIBLE;
    return estimate < lowest - slack || estimate > highest + slack ? Flaw.OVERSHOOT : Flaw.NONE;
  }

  private boolean isSteep() {
    double[] residuals = line.residuals(window.target());
    double slope = line.slope(window.target());
    double excess = 0;
    for (int i = 0; i < residuals.length; i++) {
      double rise = slope * window.offset()[i];
      double scatter = STEEPEST * Math.abs(residuals[i]) + NEGLIGIBLE;
      excess += window.weight()[i] * (rise * rise - scatter * scatter);
    }
    return excess > 0;
  }
}
