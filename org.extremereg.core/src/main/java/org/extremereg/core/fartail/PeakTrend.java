package org.extremereg.core.fartail;

import java.util.Comparator;
import org.extremereg.core.fartail.years.Drift;
import org.extremereg.core.fartail.years.PeakFit;
import org.extremereg.core.learn.Sample;

/**
 * The law of a {@link PeakSample}, with the trend that suits it best if that is clear.
 *
 * @param pValue of the likelihood ratio test for that trend; NaN if none was looked for
 */
record PeakTrend(PeakSample events, PeakFit fit, double pValue) {
  static PeakTrend of(Sample sample, PeakSample events) {
    boolean prior = !TrendChoice.isTextbook(sample);
    TrendChoice choice = TrendChoice.of(sample, events.line());
    PeakFit flat = new PeakFit(events.peaks(), Drift.NONE, prior);
    PeakFit best =
        events.drifts().stream()
            .filter(drift -> choice != TrendChoice.NONE && (prior || drift == Drift.SHIFT))
            .map(drift -> new PeakFit(events.peaks(), drift, prior))
            .max(Comparator.comparingDouble(PeakFit::logLikelihood))
            .orElse(null);
    if (best == null) {
      return new PeakTrend(events, flat, Double.NaN);
    }
    double statistic = Math.max(0, 2 * (best.logLikelihood() - flat.logLikelihood()));
    double pValue = best.dispersion().pValue(statistic);
    return new PeakTrend(events, choice.keeps(pValue) ? best : flat, pValue);
  }

  Drift drift() {
    return fit.law().drift();
  }
}
