package org.extremereg.core.extremile;

import java.util.Arrays;
import org.extremereg.core.inference.Distortion;
import org.extremereg.core.smoothing.LocalLine;
import org.extremereg.core.smoothing.Window;

/** The estimate of F(y | x) in a window, and what a distortion makes of it. */
final class LocalDistribution {
  private final double[] target;
  private final CdfEstimator estimator;
  private final Distortion distortion;

  /** F just below each point, and 1 at the end. Entries inside a run of ties are not used. */
  private final double[] below;

  /** J at each entry of {@link #below}. */
  private final double[] density;

  LocalDistribution(Window window, LocalLine line, CdfEstimator estimator, Distortion distortion) {
    this.estimator = estimator;
    this.distortion = distortion;
    target = window.target();
    int size = window.size();
    below = new double[size + 1];
    for (int i = 0; i < size; i++) {
      double weight = estimator == CdfEstimator.KERNEL ? window.weight()[i] : line.valueWeight(i);
      below[i + 1] = below[i] + weight;
    }
    double total = below[size];
    for (int i = size; i >= 0; i--) {
      below[i] = startsRun(i) ? Math.min(1, Math.max(0, below[i] / total)) : below[i + 1];
    }
    makeMonotone(below);
    density = new double[size + 1];
    for (int i = size; i >= 0; i--) {
      density[i] = startsRun(i) ? distortion.density(below[i]) : density[i + 1];
    }
  }

  /**
   * The weights J(F(Yᵢ | x)) of equation (7). F jumps at Yᵢ, so the local linear estimator takes
   * the mean of J over the jump: that treats the two tails alike and is exact for a tied target.
   */
  double[] weights() {
    double[] weights = new double[target.length];
    int from = 0;
    for (int to = 1; to <= target.length; to++) {
      if (startsRun(to)) {
        double weight =
            estimator == CdfEstimator.KERNEL
                ? density[to]
                : distortion.meanDensity(below[from], density[from], below[to], density[to]);
        Arrays.fill(weights, from, to, weight);
        from = to;
      }
    }
    return weights;
  }

  /**
   * The extremile's influence function φ(y) = ∫ʸ J(F(t | x)) dt at each point, up to a constant.
   */
  double[] influence() {
    double[] influence = new double[target.length];
    for (int i = 1; i < influence.length; i++) {
      influence[i] = influence[i - 1] + density[i] * (target[i] - target[i - 1]);
    }
    return influence;
  }

  private boolean startsRun(int i) {
    return i == 0 || i == target.length || target[i] > target[i - 1];
  }

  /** The mean of the monotone envelopes from above and from below (Daouia and Park 2013). */
  private static void makeMonotone(double[] values) {
    double[] highest = values.clone();
    for (int i = 1; i < values.length; i++) {
      highest[i] = Math.max(highest[i], highest[i - 1]);
    }
    double lowest = 1;
    for (int i = values.length - 1; i >= 0; i--) {
      lowest = Math.min(lowest, values[i]);
      values[i] = (lowest + highest[i]) / 2;
    }
  }
}
