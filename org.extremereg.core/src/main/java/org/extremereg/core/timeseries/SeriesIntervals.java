package org.extremereg.core.timeseries;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.suite.DynamicQuantile;
import org.extremereg.core.backtest.suite.TestStatistic;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.Replicates;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Hypothesis;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.predict.Output;
import org.extremereg.core.quantile.QuantileFit;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** One level's intervals and tests, and its forecasts from expanding windows. */
final class SeriesIntervals {
  /** As in Table 3 of the paper. */
  private static final int DYNAMIC_QUANTILE_LAGS = 10;

  private final TimeSeriesOptions options;
  private final Periods periods;
  private final QuantileFit fit;
  private final Design design;
  private final TailLevel level;
  private final Sample sample;
  private final double @Nullable [] shortfall;

  /** The forecasts are for the self-check. */
  record Result(List<LinearFit> fits, Map<Output, double[]> forecasts) {}

  SeriesIntervals(TimeSeriesOptions options, SeriesFit both, Periods periods, Sample sample) {
    this.options = options;
    this.fit = both.quantile();
    this.periods = periods;
    this.design = fit.design();
    this.level = fit.level();
    this.sample = sample;
    this.shortfall = both.shortfall();
  }

  Result run(Execution execution) {
    Trim steady = Trim.forShortfall(design.rows(), design.width(), level.share());
    Trim quantileTrim = trim(Trim.forQuantile(design.rows(), design.width(), level.share()));
    Trim shortfallTrim = trim(steady);
    RivalIntervals rivals = new RivalIntervals(fit, periods, sample);
    boolean listsQuantile = options.measure() != TimeSeriesMeasure.SHORTFALL;
    boolean compares = listsQuantile && rivals.wanted();
    boolean checks = sample.options().values().folds() > 0;
    boolean normalizes =
        listsQuantile && options.inference() == TimeSeriesInference.SELF_NORMALIZED;
    // The same start whatever the windows are for, since it decides the last digit of the sums.
    Trim first =
        Collections.min(
            List.of(quantileTrim, shortfallTrim, steady), Comparator.comparingDouble(Trim::share));
    Optional<ExpandingWindows> windows =
        normalizes || checks || shortfall != null
            ? ExpandingWindows.fit(fit, periods, first, shortfall != null, execution)
            : Optional.empty();
    Optional<WindowPath> quantiles = windows.map(ExpandingWindows::quantile);
    Diagnosed<Estimate> quantile = quantile(quantiles, quantileTrim, execution);
    List<LinearFit> fits = new ArrayList<>();
    fits.add(listsQuantile ? tested(Measure.QUANTILE, quantile) : fit.point());
    Diagnostics found =
        compares
            ? Diagnostics.ofFacts(
                rivals.of(
                    options.inference(),
                    quantile.value(),
                    quantiles,
                    quantileTrim,
                    execution.inner()))
            : Diagnostics.NONE;
    Optional<WindowPath> shortfalls =
        windows.filter(all -> shortfall != null).map(ExpandingWindows::shortfall);
    if (shortfall != null) {
      Measure measure = Measure.EXPECTED_SHORTFALL;
      fits.add(
          tested(
              measure, selfNormalized(measure, shortfall, shortfalls, shortfallTrim, execution)));
    }
    fits.add(fits.remove(fits.size() - 1).with(found.with(testAutocorrelation(execution))));
    Map<Output, double[]> forecasts = new HashMap<>();
    if (checks) {
      quantiles
          .flatMap(path -> forecasts(path, steady))
          .ifPresent(values -> forecasts.put(new Output(Measure.QUANTILE, level), values));
      shortfalls
          .flatMap(path -> forecasts(path, steady))
          .ifPresent(
              values -> forecasts.put(new Output(Measure.EXPECTED_SHORTFALL, level), values));
    }
    return new Result(fits, forecasts);
  }

  /** A forecast with a lag of H is made H periods ahead, when no later target is known. */
  private Optional<double[]> forecasts(WindowPath path, Trim least) {
    return path.admit(least, true)
        .map(trim -> path.forecasts(design, trim, Math.max(1, options.lag())));
  }

  private Trim trim(Trim automatic) {
    Double chosen = options.trim();
    return chosen == null ? automatic : new Trim(chosen);
  }

  private Diagnosed<Estimate> quantile(Optional<WindowPath> path, Trim trim, Execution execution) {
    double[] coefficients = fit.solution().coefficients();
    if (options.measure() == TimeSeriesMeasure.SHORTFALL) {
      return Diagnosed.plain(Estimate.withoutIntervals(coefficients));
    }
    return switch (options.inference()) {
      case SELF_NORMALIZED -> selfNormalized(Measure.QUANTILE, coefficients, path, trim, execution);
      case HAC -> hac(execution.inner());
      case BLOCK_BOOTSTRAP -> bootstrap(execution);
    };
  }

  private Diagnosed<Estimate> selfNormalized(
      Measure measure,
      double[] coefficients,
      Optional<WindowPath> path,
      Trim least,
      Execution execution) {
    String subject = measure.label() + " at level " + Words.exact(level.level());
    Optional<Trim> admitted = path.flatMap(windows -> windows.admit(least, options.trim() == null));
    if (admitted.isEmpty()) {
      return new Diagnosed<>(
          Estimate.withoutIntervals(coefficients),
          Diagnostics.NONE.with(
              Message.warning(
                      "%s: no intervals, since even the first %s of the series does not determine every coefficient.",
                      subject, Words.percent(Trim.LARGEST))
                  .withRemedy(
                      "Drop features that vary only late, merge rare categories, or use a level nearer 0.5.")));
    }
    Trim trim = admitted.get();
    Diagnostics found = Diagnostics.NONE.with(level, measure.label() + " trim", trim.share());
    if (!trim.equals(least)) {
      found =
          found.with(
              Message.warning(
                  "%s: the trim was raised from %s to %s, since earlier windows lack a category or a stretch of a curve, or have too few rows in the tail.",
                  subject, Words.exact(least.share()), Words.exact(trim.share())));
    } else if (options.trim() == null && trim.isLarge()) {
      found =
          found.with(
              Message.warning(
                      "%s: the tail is so thin that the trim is %s, and the intervals are only a rough guide.",
                      subject, Words.exact(trim.share()))
                  .withRemedy("Use more rows, fewer features or a level nearer 0.5."));
    }
    if (path.orElseThrow().countsExactFit(trim)) {
      found =
          found.with(
              Message.warning(
                      "%s: at the trim %s, early windows have no more rows in the tail than coefficients, which can make the intervals far too wide.",
                      subject, Words.exact(trim.share()))
                  .withRemedy("Use a larger trim, or leave it automatic."));
    }
    return new Diagnosed<>(path.orElseThrow().selfNormalized(coefficients, trim, execution), found);
  }

  private Diagnosed<Estimate> hac(Execution execution) {
    Hac hac = Hac.of(fit, periods, execution);
    Diagnostics found = Diagnostics.NONE.with(level, "HAC bandwidth", hac.bandwidth());
    Estimate estimate = hac.estimate(execution);
    if (estimate.covariance() == null) {
      found =
          found.with(
              Message.warning(
                      "No HAC intervals at level %s: ties or a thin tail hide the density there.",
                      Words.exact(level.level()))
                  .withRemedy("Use self-normalized inference, or a level nearer 0.5."));
    }
    return new Diagnosed<>(estimate, found);
  }

  private Diagnosed<Estimate> bootstrap(Execution execution) {
    SmoothBlockBootstrap bootstrap = SmoothBlockBootstrap.of(fit, periods, execution);
    Diagnostics found =
        Diagnostics.NONE
            .with(level, "Block length", bootstrap.taper().length)
            .with(
                level,
                "Smoothing bandwidth",
                bootstrap.bandwidth() * Math.abs(design.targetUnits().scale()));
    Replicates replicates = bootstrap.draw(options.replicates(), sample.seed(), execution);
    return new Diagnosed<>(
        bootstrap.estimate(replicates, execution),
        found.plus(Diagnostics.ofBootstrap(Double.NaN, replicates)));
  }

  private LinearFit tested(Measure measure, Diagnosed<Estimate> estimate) {
    Hypothesis hypothesis = Hypothesis.of(options.test(), design);
    if (estimate.value().reference() instanceof SelfNormalizedReference) {
      JointLimit.requireFeasible(hypothesis.size());
    }
    return LinearFit.of(
            measure, level, design, estimate.value(), sample.spec().confidence(), hypothesis)
        .after(estimate.diagnostics());
  }

  private TestResult testAutocorrelation(Execution execution) {
    double[] residuals = fit.solution().residuals(execution);
    int[] beyond = IntStream.range(0, residuals.length).filter(t -> residuals[t] > 0).toArray();
    TestStatistic evidence =
        periods.pooled()
            ? new TestStatistic(Double.NaN, Double.NaN, Double.NaN, "it needs a single series")
            : DynamicQuantile.ofFit(
                residuals.length, beyond, DYNAMIC_QUANTILE_LAGS, sample.seed(), execution);
    String verdict =
        evidence.verdict(
            sample.spec().confidence(),
            "the errors are autocorrelated, which would make ordinary intervals too narrow");
    return evidence.toResult(Measure.QUANTILE, level, "Dynamic quantile", verdict);
  }
}
