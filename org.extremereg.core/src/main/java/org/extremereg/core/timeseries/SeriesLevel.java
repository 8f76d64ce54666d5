package org.extremereg.core.timeseries;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.suite.DynamicQuantile;
import org.extremereg.core.backtest.suite.Evidence;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.Replicates;
import org.extremereg.core.learn.Findings;
import org.extremereg.core.learn.Hypothesis;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.model.Measure;
import org.extremereg.core.predict.Output;
import org.extremereg.core.quantile.FitSummary;
import org.extremereg.core.quantile.QuantileFit;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.Exceedances;
import org.jspecify.annotations.Nullable;

/** One level's way from its quantile fit to its rows in the result tables. */
final class SeriesLevel {
  /** As in Table 3 of the paper. */
  private static final int DYNAMIC_QUANTILE_LAGS = 10;

  private final TimeSeriesOptions options;
  private final Periods periods;
  private final QuantileFit fit;
  private final Design design;
  private final TailLevel level;
  private final Sample sample;
  private final Findings findings;

  SeriesLevel(
      TimeSeriesOptions options,
      QuantileFit fit,
      Periods periods,
      Sample sample,
      Findings findings) {
    this.options = options;
    this.fit = fit;
    this.periods = periods;
    this.design = fit.design();
    this.level = fit.level();
    this.sample = sample;
    this.findings = findings;
  }

  void run(Execution execution) {

    double[] residuals = fit.solution().residuals(execution);
    FitSummary.of(fit, execution).addTo(findings);
    double[] shortfall =
        options.measure() == TimeSeriesMeasure.QUANTILE ? null : shortfall(residuals, execution);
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
    Estimate quantile = addQuantile(quantiles, quantileTrim, execution);
    if (compares) {
      rivals.addTo(
          findings, options.inference(), quantile, quantiles, quantileTrim, execution.inner());
    }
    Optional<WindowPath> shortfalls =
        windows.filter(all -> shortfall != null).map(ExpandingWindows::shortfall);
    if (shortfall != null) {
      Measure measure = Measure.EXPECTED_SHORTFALL;
      add(measure, selfNormalized(measure, shortfall, shortfalls, shortfallTrim, execution));
    }
    if (checks) {
      quantiles.ifPresent(path -> handOverForecasts(Measure.QUANTILE, path, steady));
      shortfalls.ifPresent(path -> handOverForecasts(Measure.EXPECTED_SHORTFALL, path, steady));
    }
    testAutocorrelation(residuals, execution);
  }

  /** A forecast with a lag of H is made H periods ahead, when no later target is known. */
  private void handOverForecasts(Measure measure, WindowPath path, Trim least) {
    path.admit(least, true)
        .map(trim -> path.forecasts(design, trim, Math.max(1, options.lag())))
        .ifPresent(
            forecasts -> findings.checkInputs().forecasts(new Output(measure, level), forecasts));
  }

  private Trim trim(Trim automatic) {
    Double chosen = options.trim();
    return chosen == null ? automatic : new Trim(chosen);
  }

  private double @Nullable [] shortfall(double[] residuals, Execution execution) {
    int count = Exceedances.count(residuals, null);
    findings.tailRows(level, count, design.width());
    try {
      if (count >= design.width()) {
        return Exceedances.regress(design.columns(), design.target(), residuals, null, execution);
      }
      throw new SingularException();
    } catch (SingularException e) {
      String problem =
          Words.format(
              "No expected shortfall at level %s: its tail of %s does not determine %s. Merge rare categories, use fewer features, or use a level nearer 0.5.",
              Words.exact(level.level()),
              Words.count(count, "row"),
              Words.count(design.width(), "coefficient"));
      if (options.measure() == TimeSeriesMeasure.SHORTFALL) {
        throw new InputException(problem, e);
      }
      findings.warn(Message.of(Message.Kind.WARNING, problem));
      return null;
    }
  }

  private Estimate addQuantile(Optional<WindowPath> path, Trim trim, Execution execution) {
    double[] coefficients = fit.solution().coefficients();
    if (options.measure() == TimeSeriesMeasure.SHORTFALL) {
      Estimate bare = Estimate.withoutIntervals(coefficients);
      findings.addLinear(Measure.QUANTILE, level, design, bare);
      return bare;
    }
    Estimate estimate =
        switch (options.inference()) {
          case SELF_NORMALIZED ->
              selfNormalized(Measure.QUANTILE, coefficients, path, trim, execution);
          case HAC -> hac(execution.inner());
          case BLOCK_BOOTSTRAP -> bootstrap(execution);
        };
    add(Measure.QUANTILE, estimate);
    return estimate;
  }

  private Estimate selfNormalized(
      Measure measure,
      double[] coefficients,
      Optional<WindowPath> path,
      Trim least,
      Execution execution) {
    String subject = measure.label() + " at level " + Words.exact(level.level());
    Optional<Trim> admitted = path.flatMap(windows -> windows.admit(least, options.trim() == null));
    if (admitted.isEmpty()) {
      findings.warn(
          Message.warning(
                  "%s: no intervals, since even the first %s of the series does not determine every coefficient.",
                  subject, Words.percent(Trim.LARGEST))
              .withRemedy(
                  "Drop features that vary only late, merge rare categories, or use a level nearer 0.5."));
      return Estimate.withoutIntervals(coefficients);
    }
    Trim trim = admitted.get();
    findings.note(level, measure.label() + " trim", trim.share());
    if (!trim.equals(least)) {
      findings.warn(
          Message.warning(
              "%s: the trim was raised from %s to %s, since earlier windows lack a category or a stretch of a curve, or have too few rows in the tail.",
              subject, Words.exact(least.share()), Words.exact(trim.share())));
    } else if (options.trim() == null && trim.isLarge()) {
      findings.warn(
          Message.warning(
                  "%s: the tail is so thin that the trim is %s, and the intervals are only a rough guide.",
                  subject, Words.exact(trim.share()))
              .withRemedy("Use more rows, fewer features or a level nearer 0.5."));
    }
    if (path.orElseThrow().countsExactFit(trim)) {
      findings.warn(
          Message.warning(
                  "%s: at the trim %s, early windows have no more rows in the tail than coefficients, which can make the intervals far too wide.",
                  subject, Words.exact(trim.share()))
              .withRemedy("Use a larger trim, or leave it automatic."));
    }
    return path.orElseThrow().selfNormalized(coefficients, trim, execution);
  }

  private Estimate hac(Execution execution) {
    Hac hac = Hac.of(fit, periods, execution);
    findings.note(level, "HAC bandwidth", hac.bandwidth());
    Estimate estimate = hac.estimate(execution);
    if (estimate.covariance() == null) {
      findings.warn(
          Message.warning(
                  "No HAC intervals at level %s: ties or a thin tail hide the density there.",
                  Words.exact(level.level()))
              .withRemedy("Use self-normalized inference, or a level nearer 0.5."));
    }
    return estimate;
  }

  private Estimate bootstrap(Execution execution) {
    SmoothBlockBootstrap bootstrap = SmoothBlockBootstrap.of(fit, periods, execution);
    findings.note(level, "Block length", bootstrap.taper().length);
    findings.note(
        level,
        "Smoothing bandwidth",
        bootstrap.bandwidth() * Math.abs(design.targetUnits().scale()));
    Replicates replicates = bootstrap.draw(options.replicates(), sample.seed(), execution);
    findings.bootstrap(replicates);
    return bootstrap.estimate(replicates, execution);
  }

  private void add(Measure measure, Estimate estimate) {
    Hypothesis hypothesis = Hypothesis.of(options.test(), design);
    if (estimate.reference() instanceof SelfNormalizedReference) {
      JointLimit.requireFeasible(hypothesis.size());
    }
    findings.addLinear(measure, level, design, estimate);
    findings.test(measure, level, design, estimate, hypothesis);
  }

  private void testAutocorrelation(double[] residuals, Execution execution) {
    int[] beyond = IntStream.range(0, residuals.length).filter(t -> residuals[t] > 0).toArray();
    Evidence evidence =
        periods.pooled()
            ? new Evidence(Double.NaN, Double.NaN, Double.NaN, "it needs a single series")
            : DynamicQuantile.ofFit(
                residuals.length, beyond, DYNAMIC_QUANTILE_LAGS, sample.seed(), execution);
    String verdict =
        evidence.verdict(
            sample.spec().confidence(),
            "the errors are autocorrelated, which would make ordinary intervals too narrow");
    findings.add(evidence.toResult(Measure.QUANTILE, level, "Dynamic quantile", verdict));
  }
}
