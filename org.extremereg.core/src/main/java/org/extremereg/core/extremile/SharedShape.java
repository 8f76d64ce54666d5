package org.extremereg.core.extremile;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.extremereg.core.smoothing.TailWindow;

/**
 * The generalized Pareto shape ξ of greatest likelihood over all the probe windows, each of which
 * has its own anchor and scale. One window alone has too few tail rows for a shape.
 *
 * @param likeliest NaN if no window has a tail
 * @param share of each window that counts as its tail
 * @param rows the effective tail rows of all the windows together
 */
record SharedShape(double likeliest, double share, double rows, List<Excesses> probes) {
  /** At −1 the law is uniform, and beyond it the likelihood has no bound. */
  private static final double LOWEST = -0.99;

  private static final double HIGHEST = 10;

  /** The score is 0/0 at the exponential law, so the search keeps this far from it. */
  private static final double NEARLY_ZERO = 1e-4;

  /** {@code pooledRows} are the effective rows of the windows together. */
  static SharedShape of(List<TailWindow> windows, double pooledRows, double share) {
    List<Excesses> probes =
        windows.stream()
            .filter(window -> window.effectiveRows() > 0)
            .map(window -> Excesses.of(window, share))
            .filter(excesses -> excesses.rows() >= ShiftedTail.FEWEST_TAIL_ROWS)
            .toList();
    double rows = pooledRows * probes.stream().mapToDouble(Excesses::share).sum() / windows.size();
    return new SharedShape(probes.isEmpty() ? Double.NaN : maximum(probes), share, rows, probes);
  }

  /**
   * The likeliest shape less its first-order bias (Giles, Feng and Godwin 2016), taken at ξ ≥ 0.
   */
  double value() {
    double heavy = Math.max(0, likeliest);
    return likeliest + (1 + likeliest) * (3 + heavy) / (rows * (1 + 3 * heavy));
  }

  /**
   * Akaike's criterion, for one parameter more than a power law whose index is each window's own. A
   * stricter test would keep the power law too often, and its errors are the graver.
   */
  boolean rejectsPowerLaw() {
    return 1
        < rows
            * probes.stream()
                .filter(probe -> probe.anchor() > 0)
                .mapToDouble(probe -> probe.gainOverPowerLaw(likeliest))
                .average()
                .orElse(0);
  }

  /** The first maximum uphill from the exponential law. */
  private static double maximum(List<Excesses> probes) {
    DoubleUnaryOperator score =
        shape -> probes.stream().mapToDouble(probe -> probe.shapeScore(shape)).sum();
    double direction = score.applyAsDouble(NEARLY_ZERO) > 0 ? 1 : -1;
    double near = direction * NEARLY_ZERO;
    if (direction < 0 && score.applyAsDouble(near) >= 0) {
      return near;
    }
    while (near > LOWEST && near < HIGHEST) {
      double far =
          direction > 0 ? Math.min(HIGHEST, 2 * near + 0.5) : Math.max(LOWEST, near - 0.25);
      if (direction * score.applyAsDouble(far) <= 0) {
        return Excesses.root(score, Math.min(near, far), Math.max(near, far));
      }
      near = far;
    }
    return near;
  }
}
