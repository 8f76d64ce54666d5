package org.extremereg.core.complier;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.extremereg.core.run.Execution;
import org.extremereg.core.smoothing.BandwidthSearch;
import org.extremereg.core.smoothing.Kernel;
import org.extremereg.core.smoothing.NadarayaWatson;
import org.jspecify.annotations.Nullable;

/**
 * The kernel estimates (3.11) of π = P(V = 1 | X) and v = P(V = 1 | Y, D, X). Immutable; a
 * bootstrap sample is given as the number of times that it holds each row.
 *
 * <p>Bandwidths are cross-validated with squared error. The best one for predicting V is too wide
 * for the effect, which it pulls towards the as-treated estimate; the paper's condition (C8) asks
 * for less. So the features' are halved, and the target's candidates shrink like n^(−1/3).
 */
final class Probabilities {
  /** Each candidate is this many times the next: coarse, as every replicate searches again. */
  private static final double STEP = Math.sqrt(2);

  /** From 6.4 spreads, at which a feature is all but ignored, down to 0.1. */
  private static final BandwidthSearch FEATURE_GRID = new BandwidthSearch(6.4, STEP, 13);

  /**
   * Condition (C8) gives a rate and no factor. Set by judgement; {@code ./bench complier} and
   * {@code complier-defaults} check it.
   */
  private static final double UNDERSMOOTHING = 0.5;

  /** From the widest down to a quarter of it. */
  private static final int TARGET_CANDIDATES = 5;

  private final Trial trial;
  private final WeightFeatures features;
  private final Kernel kernel;
  private final double spread;
  private final BandwidthSearch targetGrid;
  private final double[] target;
  private final int[][] cells;
  private final int[][] arms;
  private final @Nullable NadarayaWatson piSmoother;
  private final @Nullable NadarayaWatson vSmoother;

  /** The estimates at every row, and the bandwidths that they used. */
  record Fit(double[] pi, double[] v, Bandwidths bandwidths) {}

  Probabilities(Trial trial, WeightFeatures features, ComplierOptions options) {
    this.trial = trial;
    this.features = features;
    kernel = options.kernelOrder().kernel();
    ScaledVariable outcome = ScaledVariable.of(trial.design().target());
    spread = outcome.spread() * trial.design().targetUnits().scale();
    Double given = options.bandwidth();
    targetGrid =
        given == null
            ? new BandwidthSearch(
                2 * options.kernelOrder().order() / Math.cbrt(trial.rows()),
                STEP,
                TARGET_CANDIDATES)
            : new BandwidthSearch(Math.min(1e100, Math.max(1e-100, given / spread)), STEP, 1);
    target = features.axisCount() == 0 ? outcome.positions() : outcome.drawnIn();
    double[] encouraged = trial.encouraged();
    arms = features.cellsBy(trial.treated());
    if (options.randomised()) {
      cells = new int[][] {IntStream.range(0, trial.rows()).toArray()};
      piSmoother = NadarayaWatson.of(encouraged, cells, new double[0][]);
    } else {
      cells = features.cells();
      piSmoother =
          features.isIndex() ? null : NadarayaWatson.of(encouraged, cells, features.axes());
    }
    vSmoother =
        features.isIndex()
            ? null
            : NadarayaWatson.of(encouraged, arms, withTarget(features.axes()));
  }

  /** The target's spread, which turns a bandwidth into the target's units. */
  double spread() {
    return spread;
  }

  /** The estimates in a sample. The searches for bandwidths set out from {@code start}. */
  Fit fit(double[] counts, Bandwidths start, Execution execution) {
    NadarayaWatson pi = piSmoother != null ? piSmoother : piOnIndex(counts, execution);
    NadarayaWatson v = vSmoother != null ? vSmoother : vOnIndex(counts, execution);
    Bandwidths chosen = crossValidate(pi, v, counts, start, execution);
    return new Fit(
        pi.fit(kernel, forPi(chosen.instrument()), counts, execution),
        v.fit(kernel, forV(chosen.target(), chosen.features()), counts, execution),
        chosen);
  }

  private Bandwidths crossValidate(
      NadarayaWatson pi, NadarayaWatson v, double[] counts, Bandwidths start, Execution execution) {
    DoubleUnaryOperator errorOfPi = h -> pi.leaveOneOutError(kernel, forPi(h), counts, execution);
    double inPi =
        pi.smooths()
            ? FEATURE_GRID.best(start.instrument() / UNDERSMOOTHING, errorOfPi, execution)
            : Double.NaN;
    if (!v.smooths()) {
      return new Bandwidths(UNDERSMOOTHING * inPi, Double.NaN, Double.NaN);
    }
    DoubleUnaryOperator errorOfV =
        h -> v.leaveOneOutError(kernel, forV(targetGrid.widest(), h), counts, execution);
    double inV =
        features.axisCount() > 0
            ? FEATURE_GRID.best(start.features() / UNDERSMOOTHING, errorOfV, execution)
            : Double.NaN;
    double ofTarget =
        targetGrid.best(
            start.target(),
            h -> v.leaveOneOutError(kernel, forV(h, inV), counts, execution),
            execution);
    return new Bandwidths(UNDERSMOOTHING * inPi, UNDERSMOOTHING * inV, ofTarget);
  }

  private double[] forPi(double ofFeatures) {
    double[] bandwidths = new double[features.axisCount()];
    Arrays.fill(bandwidths, ofFeatures);
    return bandwidths;
  }

  private double[] forV(double ofTarget, double ofFeatures) {
    double[] bandwidths = Arrays.copyOf(forPi(ofFeatures), features.axisCount() + 1);
    bandwidths[features.axisCount()] = ofTarget;
    return bandwidths;
  }

  private double[][] withTarget(double[]... axes) {
    double[][] all = Arrays.copyOf(axes, axes.length + 1);
    all[axes.length] = target;
    return all;
  }

  private NadarayaWatson piOnIndex(double[] counts, Execution execution) {
    double[] index =
        FeatureIndex.of(trial.encouraged(), features.indexed(), new double[0][], counts, execution);
    return NadarayaWatson.binned(trial.encouraged(), cells, new double[][] {index});
  }

  /** The treated and the untreated each have an index of their own, as v₁ and v₀ differ. */
  private NadarayaWatson vOnIndex(double[] counts, Execution execution) {
    double[] index = new double[counts.length];
    for (int[] arm : arms) {
      double[] weights = new double[counts.length];
      for (int row : arm) {
        weights[row] = counts[row];
      }
      double[] own =
          FeatureIndex.of(trial.encouraged(), features.indexed(), withTarget(), weights, execution);
      for (int row : arm) {
        index[row] = own[row];
      }
    }
    return NadarayaWatson.binned(trial.encouraged(), arms, withTarget(index));
  }
}
