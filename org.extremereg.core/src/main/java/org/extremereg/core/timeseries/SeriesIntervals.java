package org.extremereg.core.timeseries;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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
    boolean listsQuantile = options.measure() != TimeSeriesMeasure.SHORTFALL;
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
    Optional<WindowPath> shortfalls =
        windows.filter(all -> shortfall != null).map(ExpandingWindows::shortfall);
    List<LinearFit> fits = new ArrayList<>();
    Diagnostics found = Diagnostics.NONE;
    if (listsQuantile) {
      Diagnosed<Estimate> quantile = quantile(options, quantiles, quantileTrim, execution);
      fits.add(tested(Measure.QUANTILE, quantile));
      found = rivals(quantile.value(), quantiles, quantileTrim, execution.inner());
    } else {
      fits.add(fit.point());
    }
    if (shortfall != null) {
      Measure measure = Measure.EXPECTED_SHORTFALL;
      Diagnosed<Estimate> estimate =
          selfNormalized(
              measure, shortfall, shortfalls, shortfallTrim, options.trim() == null, execution);
      fits.add(tested(measure, estimate));
    }
    fits.add(fits.remove(fits.size() - 1).with(found.with(testAutocorrelation(execution))));
    Map<Output, double[]> forecasts = new HashMap<>();
    if (checks) {
      quantiles.ifPresent(path -> forecast(Measure.QUANTILE, path, steady, forecasts));
      shortfalls.ifPresent(path -> forecast(Measure.EXPECTED_SHORTFALL, path, steady, forecasts));
    }
    return new Result(fits, forecasts);
  }

  /** The quantile, and the shortfall if there is one, with intervals and no tests. */
  List<LinearFit> fits(Execution execution) {
    Trim quantileTrim = trim(Trim.forQuantile(design.rows(), design.width(), level.share()));
    Trim shortfallTrim = trim(Trim.forShortfall(design.rows(), design.width(), level.share()));
    Optional<ExpandingWindows> windows =
        options.inference() == TimeSeriesInference.SELF_NORMALIZED || shortfall != null
            ? ExpandingWindows.fit(fit, periods, quantileTrim, shortfall != null, execution)
            : Optional.empty();
    Estimate quantile =
        quantile(options, windows.map(ExpandingWindows::quantile), quantileTrim, execution).value();
    double confidence = sample.spec().confidence();
    LinearFit first = LinearFit.of(Measure.QUANTILE, level, design, quantile, confidence);
    if (shortfall == null) {
      return List.of(first);
    }
    Measure measure = Measure.EXPECTED_SHORTFALL;
    Optional<WindowPath> path = windows.map(ExpandingWindows::shortfall);
    Estimate beyond =
        selfNormalized(measure, shortfall, path, shortfallTrim, options.trim() == null, execution)
            .value();
    return List.of(first, LinearFit.of(measure, level, design, beyond, confidence));
  }

  private Diagnostics rivals(
      Estimate chosen, Optional<WindowPath> path, Trim trim, Execution execution) {
    Function<TimeSeriesInference, Estimate> other =
        kind -> quantile(RivalIntervals.options(kind), path, trim, execution).value();
    return Diagnostics.ofFacts(
        new RivalIntervals(fit, sample).of(options.inference(), chosen, other, execution));
  }

  /** A forecast with a lag of H is made H periods ahead, when no later target is known. */
  private void forecast(Measure measure, WindowPath path, Trim least, Map<Output, double[]> into) {
    path.admit(least, true)
        .map(trim -> path.forecasts(design, trim, Math.max(1, options.modelLag())))
        .ifPresent(values -> into.put(new Output(measure, level), values));
  }

  private Trim trim(Trim automatic) {
    Double chosen = options.trim();
    return chosen == null ? automatic : new Trim(chosen);
  }

  private Diagnosed<Estimate> quantile(
      TimeSeriesOptions how, Optional<WindowPath> path, Trim trim, Execution execution) {
    double[] coefficients = fit.solution().coefficients();
    return switch (how.inference()) {
      case SELF_NORMALIZED ->
          selfNormalized(Measure.QUANTILE, coefficients, path, trim, how.trim() == null, execution);
      case HAC -> hac(execution.inner());
      case BLOCK_BOOTSTRAP -> bootstrap(how.replicates(), execution);
    };
  }

  private Diagnosed<Estimate> selfNormalized(
      Measure measure,
      double[] coefficients,
      Optional<WindowPath> path,
      Trim least,
      boolean automatic,
      Execution execution) {
    String subject = measure.label() + " at level " + Words.exact(level.level());
    Optional<Trim> admitted = path.flatMap(windows -> windows.admit(least, automatic));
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
    List<Message> warnings = new ArrayList<>();
    if (!trim.equals(least)) {
      warnings.add(
          Message.note(
              "%s: the trim was raised from %s to %s, since earlier windows lack a category or a stretch of a curve, or have too few rows in the tail.",
              subject, Words.exact(least.share()), Words.exact(trim.share())));
    } else if (automatic && trim.isLarge()) {
      warnings.add(
          Message.warning(
                  "%s: the tail is so thin that the trim is %s, and the intervals are only a rough guide.",
                  subject, Words.exact(trim.share()))
              .withRemedy("Use more rows, fewer features or a level nearer 0.5.")
              // A fan's answer rests on its quantiles.
              .as(
                  measure == Measure.QUANTILE || options.horizons().isEmpty()
                      ? Message.Kind.WARNING
                      : Message.Kind.NOTE));
    }
    if (path.orElseThrow().countsExactFit(trim)) {
      warnings.add(
          Message.warning(
                  "%s: at the trim %s, early windows have no more rows in the tail than coefficients, which can make the intervals far too wide.",
                  subject, Words.exact(trim.share()))
              .withRemedy("Use a larger trim, or leave it automatic."));
    }
    return new Diagnosed<>(
        path.orElseThrow().selfNormalized(coefficients, trim, execution),
        Diagnostics.of(warnings).with(level, measure.label() + " trim", trim.share()));
  }

  private Diagnosed<Estimate> hac(Execution execution) {
    Hac hac = Hac.of(fit, periods, execution);
    Diagnostics found = Diagnostics.NONE.with(level, "HAC bandwidth", hac.bandwidth());
    Estimate estimate = hac.estimate(execution);
    if (estimate.covariance() != null) {
      return new Diagnosed<>(estimate, found);
    }
    Message none =
        Message.warning(
                "No HAC intervals at level %s: ties or a thin tail hide the density there.",
                Words.exact(level.level()))
            .withRemedy("Use self-normalized inference, or a level nearer 0.5.");
    return new Diagnosed<>(estimate, found.with(none));
  }

  private Diagnosed<Estimate> bootstrap(int count, Execution execution) {
    SmoothBlockBootstrap bootstrap = SmoothBlockBootstrap.of(fit, periods, execution);
    Replicates replicates = bootstrap.draw(count, sample.seed(), execution);
    double noise = bootstrap.bandwidth() * Math.abs(design.targetUnits().scale());
    return new Diagnosed<>(
        bootstrap.estimate(replicates, execution),
        Diagnostics.NONE
            .with(level, "Block length", bootstrap.taper().length)
            .with(level, "Smoothing bandwidth", noise)
            .plus(Diagnostics.ofBootstrap(Double.NaN, replicates)));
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
