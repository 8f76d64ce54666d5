package org.extremereg.core.extremile;

import org.extremereg.core.inference.Distortion;
import org.extremereg.core.smoothing.RoughWindows;
import org.extremereg.core.smoothing.Window;

/**
 * Reads the extremile and its slope at a point, with intervals. The smoothing bias grows with h²,
 * so a second fit at 2h has four times as much, and a third of the difference estimates it.
 */
record ExtremileReader(
    RoughWindows windows, CdfEstimator cdf, IntervalFormula formula, PointwiseIntervals intervals) {

  /** The second fit's bandwidth over the first's: far enough for the bias to outweigh the noise. */
  private static final double WIDER = 2;

  /** The curve's value and slope at a point. */
  record Fit(CurveValue value, CurveValue slope) {
    static Fit missing(double bandwidth, Flaw flaw) {
      CurveValue none = CurveValue.missing(bandwidth, flaw);
      return new Fit(none, none);
    }
  }

  Fit read(double point, double bandwidth, Distortion distortion) {
    Window window = windows.fine().at(point, bandwidth);
    if (!LocalExtremile.hasEnoughRows(window)) {
      return Fit.missing(bandwidth, Flaw.TOO_FEW_ROWS);
    }
    LocalExtremile fit = new LocalExtremile(window, distortion, cdf);
    if (!Double.isFinite(fit.estimate())) {
      return Fit.missing(bandwidth, Flaw.TOO_FEW_ROWS);
    }
    Window wider = windows.at(point, WIDER * bandwidth);
    LocalExtremile pilot = new LocalExtremile(wider, distortion, cdf);
    double bias = biasShare(window, wider) * (pilot.estimate() - fit.estimate());
    Flaw flaw = fit.flaw();
    return new Fit(
        formula == IntervalFormula.PAPER
            ? intervals.plain(fit.estimate(), fit.theoremOneError(), bandwidth, flaw)
            : intervals.corrected(fit.estimate(), fit.estimateErrors(), bias, bandwidth, flaw),
        window.line().hasSlope()
            ? slope(window, wider, distortion, bandwidth, flaw)
            : CurveValue.missing(bandwidth, Flaw.NO_SLOPE));
  }

  private CurveValue slope(
      Window window, Window wider, Distortion distortion, double bandwidth, Flaw flaw) {
    LocalSlope fit = LocalSlope.of(window, distortion);
    double bias =
        biasShare(window, wider)
            * (LocalSlope.of(wider, distortion).estimate() / WIDER - fit.estimate());
    return intervals
        .corrected(fit.estimate(), fit.errors(), bias, bandwidth, flaw)
        .rescaled(0, 1 / bandwidth);
  }

  /** A third, or less where a discrete feature keeps the window's rows close to the point. */
  private static double biasShare(Window window, Window wider) {
    double own = window.meanSquaredOffset();
    double gain = WIDER * WIDER * wider.meanSquaredOffset() - own;
    return own == 0 ? 0 : own / Math.max(gain, (WIDER * WIDER - 1) * own);
  }
}
