package org.extremereg.core.timeseries;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.design.Design;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Role;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.TimeLayout;
import org.extremereg.core.learn.estimate.CheckInputs;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.estimate.LevelChecks;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.learn.plan.TestedFeatures;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.Timing;
import org.extremereg.core.predict.Output;
import org.extremereg.core.quantile.QuantileFit;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Options;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * Quantile and expected shortfall regression for a time series, after Hoga and Schulz,
 * "Self-Normalized Inference in (Quantile, Expected Shortfall) Regressions for Time Series". The
 * shortfall is least squares on the rows beyond the fitted quantile; in the upper tail it is the
 * paper's expected longrise. Each {@code with} method returns a changed copy.
 */
public final class TimeSeriesLearner implements Learner {
  public static final int DEFAULT_REPLICATES = 500;

  /** The median, and the bands that hold half and nine tenths of the outcomes. */
  public static final Levels FAN_LEVELS = Levels.of(0.05, 0.25, 0.5, 0.75, 0.95);

  private final TimeSeriesOptions options;

  private TimeSeriesLearner(TimeSeriesOptions options) {
    this.options = options;
  }

  public static TimeSeriesLearner withDefaults() {
    return new TimeSeriesLearner(TimeSeriesOptions.DEFAULTS);
  }

  public TimeSeriesLearner withInference(TimeSeriesInference inference) {
    return with(copy -> copy.inference = inference);
  }

  public TimeSeriesLearner withMeasure(TimeSeriesMeasure measure) {
    return with(copy -> copy.measure = measure);
  }

  /** The share of the series before the first window ends, in place of the automatic one. */
  public TimeSeriesLearner withTrim(double trim) {
    return with(copy -> copy.trim = trim + 0.0);
  }

  /** {@value TimeSeriesOptions#ORDER_HELP} */
  public TimeSeriesLearner withOrder(@Nullable String column) {
    return with(copy -> copy.order = column);
  }

  /** {@value TimeSeriesOptions#PANEL_HELP} */
  public TimeSeriesLearner withPanel(@Nullable String column) {
    return with(copy -> copy.panel = column);
  }

  /** Explains the target by the features of so many periods earlier. */
  public TimeSeriesLearner withLag(int lag) {
    return with(copy -> copy.lag = lag);
  }

  /** The size of the block bootstrap. */
  public TimeSeriesLearner withReplicates(int replicates) {
    return with(copy -> copy.replicates = replicates);
  }

  /**
   * Tests at each level that these features' coefficients are all zero, or equations such as A=B.
   */
  public TimeSeriesLearner withTest(List<String> features) {
    return with(copy -> copy.test = features);
  }

  /** {@value TimeSeriesOptions#HORIZONS_HELP} {@link Horizons#parse} reads them from text. */
  public TimeSeriesLearner withHorizons(List<Integer> horizons) {
    return with(copy -> copy.horizons = horizons);
  }

  /** {@value TimeSeriesOptions#AVERAGE_HELP} */
  public TimeSeriesLearner withAverage(boolean average) {
    return with(copy -> copy.average = average);
  }

  /** {@value TimeSeriesOptions#BELOW_HELP} */
  public TimeSeriesLearner withBelow(@Nullable Double value) {
    return with(copy -> copy.below = value);
  }

  TimeSeriesOptions options() {
    return options;
  }

  private TimeSeriesLearner with(Consumer<TimeSeriesOptions.Draft> change) {
    return new TimeSeriesLearner(options.with(change));
  }

  public TimeSeriesInference inference() {
    return options.inference();
  }

  public TimeSeriesMeasure measure() {
    return options.measure();
  }

  @Override
  public Capabilities capabilities() {
    List<Measure> measures =
        measure() == TimeSeriesMeasure.QUANTILE
            ? List.of(Measure.QUANTILE)
            : List.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL);
    Levels levels = options.horizons().isEmpty() ? Levels.of(0.1, 0.9) : FAN_LEVELS;
    return Capabilities.of(Method.TIMESERIES, levels, measures, Capability.TERMS)
        .withRoles(
            Stream.concat(
                    Stream.ofNullable(options.order()).map(column -> Role.of("order", column)),
                    Stream.ofNullable(options.panel()).map(column -> Role.of("panel", column)))
                .toList());
  }

  @Override
  public Map<String, String> settings() {
    Map<String, String> settings = Options.recorded(options);
    // The model's timing records these.
    settings.keySet().removeAll(Set.of("order", "panel", "lag"));
    if (options.horizons().isEmpty()) {
      settings.keySet().removeAll(Set.of("horizons", "average"));
    }
    settings.putIfAbsent("trim", "auto");
    return settings;
  }

  @Override
  public Optional<TimeLayout> timeLayout() {
    return Optional.of(
        new SeriesTime(this, new Timing(options.order(), options.modelLag(), options.panel())));
  }

  @Override
  public void check(ModelSpec spec, FitOptions shared) {
    TestedFeatures.check(options.test(), spec, true);
    if (options.horizons().isEmpty() && (options.average() || options.below() != null)) {
      throw new InputException(
          Message.stop(
                  "No horizon is given for %s.",
                  Words.setting(options.average() ? "Average" : "Below"))
              .withRemedy("List the periods ahead in %s, such as 1,4,8.", Horizons.SETTING));
    }
    if (measure() == TimeSeriesMeasure.SHORTFALL
        && inference() != TimeSeriesInference.SELF_NORMALIZED) {
      throw new InputException(
          Words.format(
              "The inference %s is for quantiles only. Choose \"self-normalized\", or the measure \"quantile\" or \"both\".",
              Words.quote(Words.option(inference()))));
    }
  }

  @Override
  public Fit fit(Sample sample, Execution execution) {
    SeriesLayout layout = SeriesLayout.of(sample.spec());
    List<Column> features = layout.features(sample);
    Diagnosed<Design> design = sample.designOf(features, execution);
    Diagnosed<Periods> periods = layout.periods(sample);
    Diagnostics found =
        design
            .diagnostics()
            .plus(periods.diagnostics())
            .with("Inference", Words.option(inference()));
    if (measure() == TimeSeriesMeasure.BOTH && inference() != TimeSeriesInference.SELF_NORMALIZED) {
      found =
          found.with(
              "Expected shortfall inference", Words.option(TimeSeriesInference.SELF_NORMALIZED));
    }
    List<QuantileFit> quantiles =
        QuantileFit.all(
            design.value(),
            sample.spec().levels(),
            execution.phase("Fitting the quantiles", 0, 0.1));
    LevelChecks checks = sample.levelChecks();
    LevelChecks.Outcome<Diagnosed<SeriesFit>> outcome =
        checks.each(
            quantiles, QuantileFit::level, fit -> SeriesFit.of(fit, measure(), checks, execution));
    List<SeriesFit> fits = Diagnosed.values(outcome.fitted());
    Sample fitted = sample.withLevels(fits.stream().map(SeriesFit::level).toList());
    List<LinearFit> points = fits.stream().flatMap(SeriesFit::point).toList();
    found = found.plus(Diagnosed.diagnostics(outcome.fitted()));
    return new Fit(
        Estimates.of(points, outcome.failures(), found),
        rest -> infer(fits, fitted, features, periods.value(), rest));
  }

  private Estimates infer(
      List<SeriesFit> fits, Sample sample, List<Column> features, Periods periods, Execution rest) {
    Execution execution = rest.phase("Finding the intervals", 0.1, 1);
    List<LinearFit> inferred = new ArrayList<>();
    Map<Output, double[]> forecasts = new HashMap<>();
    for (int k = 0; k < fits.size(); k++) {
      SeriesIntervals.Result level =
          new SeriesIntervals(options, fits.get(k), periods, sample)
              .run(execution.step("Finding the intervals", k, fits.size()));
      inferred.addAll(level.fits());
      forecasts.putAll(level.forecasts());
    }
    int[] periodOfRow = IntStream.range(0, periods.rows()).map(periods::of).toArray();
    return Estimates.of(inferred, Diagnostics.NONE)
        .withCheckInputs(CheckInputs.ofSeries(forecasts, features, periodOfRow));
  }
}
