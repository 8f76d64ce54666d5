package org.extremereg.core.extremile;

import org.extremereg.core.inference.Distortion;
import org.extremereg.core.smoothing.LocalLine;
import org.extremereg.core.smoothing.Window;

/**
 * The extremile's change over one bandwidth: a trend, plus the local slope of the influence
 * function φ of the rows about it. The slope of the line in (7) does not converge to ξ′(x).
 *
 * <p>φ comes from the kernel estimate of F, since the local linear one is erratic at the edges.
 * That pools rows along the window, so the trend must be the extremile's own: it starts as the
 * mean's, and is corrected by each slope in turn.
 */
record LocalSlope(double estimate, Window window, double[] influence) {
  /** Each tilt leaves a small part of the last one's miss. Checked by {@code ./bench extremile}. */
  private static final int TILTS = 3;

  static LocalSlope of(Window rows, Distortion distortion) {
    double slope = rows.line().slope(rows.target());
    Window window = rows;
    double[] influence = rows.target();
    for (int tilt = 0; tilt < TILTS && distortion.outcomes() > 1; tilt++) {
      window = rows.tilted(slope);
      LocalLine line = window.line();
      influence = new LocalDistribution(window, line, CdfEstimator.KERNEL, distortion).influence();
      slope += line.slope(influence);
    }
    return new LocalSlope(slope, window, influence);
  }

  ErrorSum errors() {
    LocalLine line = window.line();
    return ErrorSum.of(window, line, influence, line::slopeWeight);
  }
}
