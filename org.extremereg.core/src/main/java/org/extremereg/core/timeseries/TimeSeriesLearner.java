package org.extremereg.core.timeseries;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.data.time.TimeColumn;
import org.extremereg.core.design.Design;
import org.extremereg.core.learn.Findings;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Role;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.TestedFeatures;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.Timing;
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

  private final TimeSeriesOptions options;

  private TimeSeriesLearner(TimeSeriesOptions options) {
    this.options = options;
  }

  public static TimeSeriesLearner withDefaults() {
    return new TimeSeriesLearner(TimeSeriesOptions.DEFAULTS);
  }

  public TimeSeriesLearner withInference(TimeSeriesInference inference) {
    return with("inference", inference);
  }

  public TimeSeriesLearner withMeasure(TimeSeriesMeasure measure) {
    return with("measure", measure);
  }

  /** The share of the series before the first window ends, in place of the automatic one. */
  public TimeSeriesLearner withTrim(double trim) {
    return with("trim", trim + 0.0);
  }

  /** {@value TimeSeriesOptions#ORDER_HELP} */
  public TimeSeriesLearner withOrder(@Nullable String column) {
    return with("order", column);
  }

  /** {@value TimeSeriesOptions#PANEL_HELP} */
  public TimeSeriesLearner withPanel(@Nullable String column) {
    return with("panel", column);
  }

  /** Explains the target by the features of so many periods earlier. */
  public TimeSeriesLearner withLag(int lag) {
    return with("lag", lag);
  }

  /** The size of the block bootstrap. */
  public TimeSeriesLearner withReplicates(int replicates) {
    return with("replicates", replicates);
  }

  /**
   * Tests at each level that these features' coefficients are all zero, or equations such as A=B.
   */
  public TimeSeriesLearner withTest(List<String> features) {
    return with("test", features);
  }

  private TimeSeriesLearner with(String option, @Nullable Object value) {
    return new TimeSeriesLearner(Options.with(options, option, value));
  }

  public TimeSeriesInference inference() {
    return options.inference();
  }

  public TimeSeriesMeasure measure() {
    return options.measure();
  }

  public int replicates() {
    return options.replicates();
  }

  @Override
  public Method method() {
    return Method.TIMESERIES;
  }

  @Override
  public Levels defaultLevels() {
    return Levels.of(0.1, 0.9);
  }

  @Override
  public List<Measure> measures() {
    return measure() == TimeSeriesMeasure.QUANTILE
        ? List.of(Measure.QUANTILE)
        : List.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL);
  }

  @Override
  public Map<String, String> settings() {
    Map<String, String> settings = Options.recorded(options);
    // The model's timing records these.
    settings.keySet().removeAll(Set.of("order", "panel", "lag"));
    settings.putIfAbsent("trim", "auto");
    return settings;
  }

  @Override
  public List<Role> roles() {
    return Stream.concat(
            Stream.ofNullable(options.order()).map(column -> new Role("order", column)),
            Stream.ofNullable(options.panel()).map(column -> new Role("panel", column)))
        .toList();
  }

  @Override
  public Timing timing() {
    return new Timing(options.order(), options.lag(), options.panel());
  }

  @Override
  public List<String> consults(Schema schema) {
    // Dates never tell units apart, so they matter only while the time column is open.
    return TimeColumn.candidates(schema).stream()
        .filter(
            name ->
                options.order() == null || schema.require(name, "order").type() != ColumnType.DATE)
        .toList();
  }

  @Override
  public Learner settledBy(Table table, FitOptions shared, Consumer<Message> warn) {
    List<String> otherParts =
        Stream.of(shared.target(), shared.group(), options.panel())
            .filter(Objects::nonNull)
            .toList();
    TimeSeriesLearner settled =
        options.order() != null
            ? this
            : withOrder(TimeColumn.find(table, otherParts, warn).orElse(null));
    SeveralSeries.check(table, settled.timing(), shared.group(), warn);
    return settled;
  }

  @Override
  public void check(ModelSpec spec, FitOptions shared) {
    TestedFeatures.check(options.test(), spec, true);
    if (measure() == TimeSeriesMeasure.SHORTFALL
        && inference() != TimeSeriesInference.SELF_NORMALIZED) {
      throw new InputException(
          Words.format(
              "The inference %s is for quantiles only. Choose \"self-normalized\", or the measure \"quantile\" or \"both\".",
              Words.quote(Words.option(inference()))));
    }
  }

  @Override
  public Table arrange(Table rows, ModelSpec spec, Findings findings) {
    return SeriesLayout.of(spec).arrange(rows, findings);
  }

  @Override
  public void fit(Sample sample, Findings findings, Execution execution) {
    SeriesLayout layout = SeriesLayout.of(sample.spec());
    Design design = layout.design(sample, findings, execution);
    Periods periods = layout.periods(sample, findings);
    findings.note("Inference", Words.option(inference()));
    if (measure() == TimeSeriesMeasure.BOTH && inference() != TimeSeriesInference.SELF_NORMALIZED) {
      findings.note(
          "Expected shortfall inference", Words.option(TimeSeriesInference.SELF_NORMALIZED));
    }
    List<TailLevel> levels = sample.spec().levels();
    List<QuantileFit> fits =
        QuantileFit.all(design, levels, execution.phase("Fitting the quantiles", 0, 0.1));
    Execution rest = execution.phase("Finding the intervals", 0.1, 1);
    for (int k = 0; k < fits.size(); k++) {
      new SeriesLevel(options, fits.get(k), periods, sample, findings)
          .run(rest.step("Finding the intervals", k, fits.size()));
    }
  }

  @Override
  public void conclude(Table rows, GroupFit fit, ModelSpec spec, Findings findings) {
    NextPeriod.note(rows, fit, SeriesLayout.of(spec), findings);
  }
}
