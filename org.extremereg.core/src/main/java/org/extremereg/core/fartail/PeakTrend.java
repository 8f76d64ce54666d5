package org.extremereg.core.fartail;

import java.util.Comparator;
import java.util.List;
import org.extremereg.core.fartail.years.Drift;
import org.extremereg.core.fartail.years.DriftingLaw;
import org.extremereg.core.fartail.years.Estimated;
import org.extremereg.core.fartail.years.PeakFit;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.model.Interval;
import org.extremereg.core.run.Execution;

/**
 * The law of a {@link PeakSample}, with the trend that suits it best if that is clear.
 *
 * @param fits the best one first, and then those with the other kinds of trend
 * @param pValue of the likelihood ratio test for that trend; NaN if none was looked for
 */
record PeakTrend(PeakSample events, List<PeakFit> fits, double pValue) {
  /** On their own scale, lows must stay above zero down to this yearly rate. */
  private static final double RARE = 1e-3;

  /**
   * Lows are fitted on the logarithmic scale, unless their own is more likely, and stays positive.
   */
  static PeakTrend of(Sample sample, PeakSample events) {
    PeakTrend plain = fitted(sample, events);
    return events
        .logarithmic()
        .filter(logged -> !TrendChoice.isTextbook(sample))
        .map(logged -> fitted(sample, logged))
        // The law's values are minus the logarithms, so their sum is that of the Jacobian.
        .filter(
            logged ->
                plain.law().level(RARE, events.line().latest()) >= 0
                    || logged.fits.get(0).logLikelihood() + logged.events.peaks().seen().sum()
                        > plain.fits.get(0).logLikelihood())
        .orElse(plain);
  }

  private static PeakTrend fitted(Sample sample, PeakSample events) {
    boolean prior = !TrendChoice.isTextbook(sample);
    TrendChoice choice = TrendChoice.of(sample, events.line());
    PeakFit flat = new PeakFit(events.peaks(), Drift.NONE, prior);
    List<PeakFit> drifting =
        events.drifts().stream()
            .filter(drift -> choice != TrendChoice.NONE && (prior || drift == Drift.SHIFT))
            .map(drift -> new PeakFit(events.peaks(), drift, prior))
            .sorted(Comparator.comparingDouble(PeakFit::logLikelihood).reversed())
            .toList();
    if (drifting.isEmpty()) {
      return new PeakTrend(events, List.of(flat), Double.NaN);
    }
    PeakFit best = drifting.get(0);
    double pValue =
        best.dispersion().pValue(Math.max(0, 2 * (best.logLikelihood() - flat.logLikelihood())));
    return new PeakTrend(events, choice.keeps(pValue) ? drifting : List.of(flat), pValue);
  }

  DriftingLaw law() {
    return fits.get(0).law();
  }

  Drift drift() {
    return law().drift();
  }

  /** The intervals span every kind of trend that the events do not reject. */
  Estimated<DriftingLaw> estimated(double confidence, Execution execution) {
    PeakFit best = fits.get(0);
    double lowest = best.logLikelihood() - Math.pow(best.dispersion().reach(1, confidence), 2) / 2;
    return new Estimated<>(
        law(),
        List.of(fits.stream().flatMap(fit -> fit.edge(lowest, execution).stream()).toList()));
  }

  /** Of the best kind of trend. */
  Interval slope(Estimated<DriftingLaw> law) {
    DriftingLaw best = law.best();
    return law.of(version -> (version.drift() == best.drift() ? version : best).slope());
  }
}
