package org.extremereg.core.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Seeds;

/**
 * One filter's forecasts over consecutive spans.
 *
 * @param misfits the penalised misfit on each span's window
 * @param rescaling for each period of the last span, the coming volatility over that period's
 */
record RollingFit(Risks plain, Risks smoothed, double[] misfits, double[] rescaling) {
  /** A power of two changes no digit, and brings any currency's amounts near 1. */
  static double unit(double[] losses) {
    double size = Arrays.stream(losses).limit(RollingForecasts.FEWEST).map(Math::abs).sum();
    return Math.scalb(1.0, Math.getExponent(size / RollingForecasts.FEWEST));
  }

  /** By EWMA, GARCH, the regression and HAR. */
  static List<RollingFit> ofEachFilter(
      List<Window> windows, double[][] features, ForecastOptions options, Execution execution) {
    List<Filter> filters =
        List.of(Filter.ewma(), new GarchFilter(), new RegressionFilter(features), new HarFilter());
    return execution.map(filters.size(), (k, part) -> of(filters.get(k), windows, options, part));
  }

  static RollingFit of(
      Filter filter, List<Window> windows, ForecastOptions options, Execution execution) {
    double[] shares = options.shares();
    int periods = windows.get(windows.size() - 1).span().to() - 1;
    Risks plain = Risks.empty(shares.length, periods);
    Risks smoothed = Risks.empty(shares.length, periods);
    double[] misfits = new double[windows.size()];
    double[] rescaling = {};
    for (int s = 0; s < windows.size(); s++) {
      execution.checkCancelled();
      Window window = windows.get(s);
      Span span = window.span();
      Filtered filtered = filter.fit(window, execution);
      // Akaike's penalty.
      misfits[s] = filtered.misfit(window.losses(), window.within()) + filter.parameters();
      double[] shocks = filtered.shocks(window.losses(), window.within());
      IntToDoubleFunction scale = place -> filtered.scales()[place];
      if (options.horizon() > 1) {
        Horizon horizon = new Horizon(filtered, shocks, options.horizon());
        long seed = options.series().seed();
        shocks = horizon.simulate(span.known(), Seeds.stream(seed, window.index()), execution);
        double momentum = horizon.momentum();
        scale = place -> momentum * horizon.scale(place);
      }
      SampleTail tail = SampleTail.of(shocks, shares[shares.length - 1]);
      List<SampleTail.Risk> own = Arrays.stream(shares).mapToObj(tail::at).toList();
      List<SampleTail.Risk> steady = Arrays.stream(shares).mapToObj(tail::smoothedAt).toList();
      for (int t = span.origin(); t < span.to(); t++) {
        double size = window.unit() * scale.applyAsDouble(t - span.from());
        plain.set(t, size, own);
        smoothed.set(t, size, steady);
      }
      if (s == windows.size() - 1) {
        int last = span.length() - 1;
        double coming = scale.applyAsDouble(last) / filtered.rule().scale(options.horizon());
        rescaling = Arrays.stream(filtered.scales(), 0, last).map(then -> coming / then).toArray();
      }
    }
    return new RollingFit(plain, smoothed, misfits, rescaling);
  }

  static double[] weights(List<RollingFit> fits, int span) {
    return Combination.weights(
        fits.stream().mapToDouble(fit -> fit.misfits[span]).toArray(), Combination.TRUST);
  }

  static Risks combined(List<RollingFit> fits, List<Span> spans) {
    return Combination.of(
        fits.stream().map(RollingFit::smoothed).toList(), spans, s -> weights(fits, s));
  }
}
