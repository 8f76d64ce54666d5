package org.extremereg.core.complier;

import java.util.Arrays;
import org.extremereg.core.design.Design;
import org.extremereg.core.linear.LeastSquares;
import org.extremereg.core.run.Execution;
import org.extremereg.core.smoothing.Kernel;
import org.extremereg.core.smoothing.NadarayaWatson;

/**
 * Step 1 of Wei, Tan and He (2024): the chance that each row is a complier, equation (3.10),
 *
 * <pre>κ = 1 − D (1 − v) / (1 − π) − (1 − D) v / π.</pre>
 *
 * Immutable; a bootstrap sample is given as the number of times that it holds each row.
 */
final class ComplierWeights {
  /** The paper keeps κ within [10/n, 1 − 10/n], which is too tight below 100 rows. */
  private static final double CLIPPED_ROWS = 10;

  private static final double WIDEST_CLIP = 0.1;

  /**
   * The calibration's half-width is this many standard deviations, times n^(−1/3): twice the
   * target's widest, as it smooths a noisier weight. Set by judgement; {@code ./bench complier} and
   * {@code complier-defaults} check it.
   */
  private static final double CALIBRATION_WIDTH = 8;

  /**
   * A row whose π or 1 − π is less than this part of its average has no rows to be compared with.
   * The calibration leaves it out, so that no row weighs more than 50 others.
   */
  private static final double LEAST_RELATIVE_CHANCE = 0.02;

  private final Trial trial;
  private final Probabilities probabilities;
  private final boolean calibrated;
  private final boolean balanced;
  private final int[][] arms;
  private final double clip;
  private final double encouragedShare;

  /** The clipped κ of (3.13), with the π and the bandwidths behind it. */
  record Fit(double[] kappa, double[] pi, Bandwidths bandwidths) {}

  ComplierWeights(Trial trial, WeightFeatures features, ComplierOptions options) {
    this.trial = trial;
    probabilities = new Probabilities(trial, features, options);
    calibrated = features.calibrated();
    balanced = calibrated && features.curved();
    arms = WeightFeatures.none(trial.rows()).cellsBy(trial.treated());
    clip = Math.min(CLIPPED_ROWS / trial.rows(), WIDEST_CLIP);
    encouragedShare = Arrays.stream(trial.encouraged()).sum() / trial.rows();
  }

  /** The target's spread, which turns a bandwidth into the target's units. */
  double spread() {
    return probabilities.spread();
  }

  /** The weights of a sample. The searches for bandwidths set out from {@code start}. */
  Fit fit(double[] counts, Bandwidths start, Execution execution) {
    Probabilities.Fit fit = probabilities.fit(counts, start, execution);
    double[] kappa = new double[counts.length];
    Arrays.setAll(kappa, row -> clipped(kappa(row, fit.v()[row], fit.pi()[row])));
    if (calibrated && Arrays.stream(fit.pi()).anyMatch(this::isComparable)) {
      calibrate(kappa, fit.pi(), counts, execution);
    }
    return new Fit(kappa, fit.pi(), fit.bandwidths());
  }

  boolean isComparable(double pi) {
    return pi >= LEAST_RELATIVE_CHANCE * encouragedShare
        && 1 - pi >= LEAST_RELATIVE_CHANCE * (1 - encouragedShare);
  }

  /**
   * The regressions' weights. A curve that the equation lacks biases the effect if the chance of an
   * offer follows it too. Overlap weights (Li, Morgan and Zaslavsky 2018) then give the treated and
   * the untreated compliers the same features.
   */
  double[] inRegressions(Fit fit, double[] counts) {
    double[] weights = new double[counts.length];
    for (int row = 0; row < weights.length; row++) {
      double other = trial.treated()[row] == 1 ? 1 - fit.pi()[row] : fit.pi()[row];
      weights[row] = counts[row] * fit.kappa()[row] * (balanced ? clipped(other) : 1);
    }
    return weights;
  }

  private double kappa(int row, double v, double pi) {
    return trial.treated()[row] == 1 ? 1 - (1 - v) / (1 - pi) : 1 - v / pi;
  }

  /** 0/0 arises where all rows share one value of V, which reveals no complier. */
  private double clipped(double kappa) {
    return kappa > clip ? Math.min(kappa, 1 - clip) : clip;
  }

  /**
   * Smoothing over features, and clipping the noise that it leaves, bias κ. Abadie's (2003) weight,
   * which has V itself for v, is noisy but unbiased. So in each arm κ is rescaled to share its
   * local mean along the one axis that the tail regressions depend on: the residual of Y.
   */
  private void calibrate(double[] kappa, double[] pi, double[] all, Execution execution) {
    double[] counts = new double[kappa.length];
    double[] unbiased = new double[kappa.length];
    for (int row = 0; row < kappa.length; row++) {
      if (isComparable(pi[row])) {
        counts[row] = all[row];
        unbiased[row] = kappa(row, trial.encouraged()[row], pi[row]);
      }
    }
    double[][] axis = {residuals(kappa, all, execution)};
    double[] width = {CALIBRATION_WIDTH / Math.cbrt(kappa.length)};
    double[] wanted =
        NadarayaWatson.binned(unbiased, arms, axis)
            .fit(Kernel.EPANECHNIKOV, width, counts, execution);
    double[] present =
        NadarayaWatson.binned(kappa, arms, axis).fit(Kernel.EPANECHNIKOV, width, counts, execution);
    Arrays.setAll(
        kappa,
        row -> isComparable(pi[row]) ? clipped(kappa[row] * wanted[row] / present[row]) : clip);
  }

  private double[] residuals(double[] kappa, double[] counts, Execution execution) {
    Design design = trial.design();
    double[] weights = new double[kappa.length];
    Arrays.setAll(weights, row -> counts[row] * kappa[row]);
    LeastSquares regression = new LeastSquares(design.columns(), weights, execution);
    double[] coefficients = regression.fit(design.target(), execution);
    return ScaledVariable.standardise(
        regression.residuals(design.target(), coefficients, execution), counts);
  }
}
