package org.extremereg.core.extremile;

import java.util.Arrays;
import java.util.List;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.extremereg.core.smoothing.BandwidthSearch;
import org.extremereg.core.smoothing.CrossValidation;
import org.extremereg.core.smoothing.SortedFeature;
import org.extremereg.core.smoothing.TailWindows;

/** The half-widths of the far tail's windows, one for each feature (Supplement C). */
final class TailBandwidths {

  /**
   * The narrowest bandwidth over the feature's spread, for one, two and three features: about a bin
   * of the cross-validation.
   */
  private static final double[] LEAST_SHARE_OF_SPREAD = {0.05, 0.2, 0.4};

  /** At this many ranges, a feature is all but ignored. */
  private static final double MOST_RANGES = 2;

  /**
   * The effective rows that a typical window needs, unless that is nearly all of the table. Set by
   * judgement; {@code ./bench far-tail} checks it.
   */
  private static final double ENOUGH_ROWS = 250;

  private static final double ENOUGH_SHARE = 0.8;

  /** Windows are widened in steps of a tenth, so they overshoot by no more. */
  private static final double WIDENING = 1.1;

  /** Theorem 2 needs a bandwidth below the one of least error; the factor is the extremile's. */
  private static final double UNDERSMOOTHING = 0.75;

  private TailBandwidths() {}

  /** The first feature's as given; the others' in proportion to their spreads. */
  static double[] given(List<SortedFeature> axes, double first) {
    double[] spreads = spreads(axes);
    return Arrays.stream(spreads).map(spread -> first * (spread / spreads[0])).toArray();
  }

  /** The cross-validated bandwidths, widened until a typical window can hold a tail. */
  static double[] choose(
      List<SortedFeature> axes, double[] target, TailWindows windows, Execution execution) {
    if (axes.isEmpty()) {
      return new double[0];
    }
    double[] bandwidths = crossValidate(axes, target, execution);
    for (int j = 0; j < bandwidths.length; j++) {
      bandwidths[j] = Math.max(UNDERSMOOTHING * bandwidths[j], axes.get(j).leastBandwidth());
    }
    double wanted = Math.min(ENOUGH_ROWS, ENOUGH_SHARE * target.length);
    List<double[]> probes = TailLayout.probes(axes);
    while (typicalRows(windows, probes, bandwidths) < wanted) {
      execution.checkCancelled();
      bandwidths = Matrices.scaled(bandwidths, WIDENING);
    }
    return bandwidths;
  }

  private static double typicalRows(
      TailWindows windows, List<double[]> probes, double[] bandwidths) {
    return AnchorChoice.typicalRows(
        probes.stream().map(point -> windows.at(point, bandwidths, 0)).toList());
  }

  /** Cross-validates the conditional distribution: one common factor, then each feature in turn. */
  private static double[] crossValidate(
      List<SortedFeature> axes, double[] target, Execution execution) {
    double[] spreads = spreads(axes);
    CrossValidation validation = CrossValidation.ofDistribution(axes, target);
    double leastShare = LEAST_SHARE_OF_SPREAD[axes.size() - 1];
    double common =
        axes.size() == 1
            ? 1
            : BandwidthSearch.minimise(
                factor -> validation.localMeanError(Matrices.scaled(spreads, factor)),
                leastShare,
                4 * MOST_RANGES,
                execution);
    double[] bandwidths = Matrices.scaled(spreads, common);
    for (int j = 0; j < bandwidths.length; j++) {
      int feature = j;
      SortedFeature axis = axes.get(j);
      double[] trial = bandwidths.clone();
      bandwidths[j] =
          BandwidthSearch.minimise(
              bandwidth -> {
                trial[feature] = bandwidth;
                return validation.localMeanError(trial);
              },
              Math.max(axis.leastBandwidth(), leastShare * spreads[j]),
              MOST_RANGES * axis.range(),
              execution);
    }
    return bandwidths;
  }

  /** Any positive number serves for a constant feature. */
  private static double[] spreads(List<SortedFeature> axes) {
    return axes.stream().mapToDouble(axis -> axis.range() > 0 ? axis.spread() : 1).toArray();
  }
}
