package org.extremereg.core.fartail;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Role;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.CheckInputs;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.estimate.LevelChecks;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Options;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * Quantiles, expected shortfalls and extremiles at levels beyond the data. The target is y =
 * s(x)·ε, where log s is linear in the terms and ε has one generalized Pareto tail above a
 * threshold (Davison and Smith 1990).
 */
public final class FarTailLearner implements Learner {
  private final FarTailOptions options;

  private FarTailLearner(FarTailOptions options) {
    this.options = options;
  }

  public static FarTailLearner withDefaults() {
    return new FarTailLearner(FarTailOptions.DEFAULTS);
  }

  /** {@value FarTailOptions#THRESHOLD_HELP} */
  public FarTailLearner withThreshold(@Nullable Double threshold) {
    return new FarTailLearner(
        new FarTailOptions(
            threshold,
            options.limit(),
            options.limitColumn(),
            options.years(),
            options.returnPeriods()));
  }

  /** {@value FarTailOptions#LIMIT_HELP} */
  public FarTailLearner withLimit(@Nullable Double limit) {
    return new FarTailLearner(
        new FarTailOptions(
            options.threshold(),
            limit,
            options.limitColumn(),
            options.years(),
            options.returnPeriods()));
  }

  /** {@value FarTailOptions#LIMIT_COLUMN_HELP} */
  public FarTailLearner withLimitColumn(@Nullable String column) {
    return new FarTailLearner(
        new FarTailOptions(
            options.threshold(),
            options.limit(),
            column,
            options.years(),
            options.returnPeriods()));
  }

  /** {@value FarTailOptions#YEARS_HELP} */
  public FarTailLearner withYears(@Nullable Double years) {
    return new FarTailLearner(
        new FarTailOptions(
            options.threshold(),
            options.limit(),
            options.limitColumn(),
            years,
            options.returnPeriods()));
  }

  /** {@value FarTailOptions#RETURN_PERIODS_HELP} */
  public FarTailLearner withReturnPeriods(List<Double> periods) {
    return new FarTailLearner(
        new FarTailOptions(
            options.threshold(), options.limit(), options.limitColumn(), options.years(), periods));
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.of(
            Method.FARTAIL,
            Levels.of(0.995),
            List.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL, Measure.EXTREMILE),
            Capability.TERMS,
            Capability.WEIGHTS_AND_CLUSTERS,
            Capability.OWN_LOG_SCALE)
        .with(Capability.CENSORING, isLimited())
        .withRoles(
            Stream.ofNullable(options.limitColumn())
                .map(column -> Role.of("limit", column))
                .toList());
  }

  @Override
  public Map<String, String> settings() {
    return Options.changed(options, FarTailOptions.DEFAULTS);
  }

  @Override
  public void check(ModelSpec spec, FitOptions shared) {
    if (options.years() == null && !options.returnPeriods().isEmpty()) {
      throw new InputException(
          "Return periods need the number of years that the rows cover. Give it under "
              + Words.setting("Years")
              + ".");
    }

    if (isLimited() && spec.levels().stream().map(TailLevel::tail).distinct().count() > 1) {
      throw new InputException(
          "A limit cuts off one tail, but the levels lie in both. Use levels of one tail, or clear "
              + Words.setting("Limit")
              + ".");
    }
  }

  @Override
  public Fit fit(Sample sample, Execution execution) {
    Diagnosed<Design> design = sample.design(execution);
    List<List<TailLevel>> byTail =
        List.copyOf(
            sample.spec().levels().stream()
                .collect(
                    Collectors.groupingBy(TailLevel::tail, LinkedHashMap::new, Collectors.toList()))
                .values());
    Execution fitting = execution.phase("Fitting the tail", 0, 0.7);
    LevelChecks.Outcome<FarTailResults> outcome =
        sample
            .levelChecks()
            .eachSet(
                byTail,
                levels -> levels,
                levels -> {
                  Diagnosed<TailSample> outcomes =
                      TailSample.of(sample, design.value(), levels.get(0).tail(), options);
                  Execution step =
                      fitting.step("Fitting the tail", byTail.indexOf(levels), byTail.size());
                  return new FarTailResults(
                      sample.withLevels(levels),
                      FarTailFit.of(outcomes.value(), options.threshold(), step),
                      outcomes.diagnostics());
                });
    List<FarTailResults> tails = outcome.fitted();
    Estimates point =
        Estimates.join(
            Stream.concat(
                Stream.of(Estimates.of(outcome.failures(), design.diagnostics())),
                tails.stream().map(FarTailResults::point)));
    Set<Output> unobserved =
        tails.stream().flatMap(FarTailResults::unobserved).collect(Collectors.toSet());
    return new Fit(
        point.withCheckInputs(CheckInputs.ofUnobserved(unobserved)),
        rest -> {
          Execution inferring = rest.phase("Finding the intervals", 0.7, 1);
          return Estimates.join(
              IntStream.range(0, tails.size())
                  .mapToObj(
                      k ->
                          tails
                              .get(k)
                              .withIntervals(
                                  options,
                                  inferring.step("Finding the intervals", k, tails.size()))));
        });
  }

  private boolean isLimited() {
    return options.limit() != null || options.limitColumn() != null;
  }
}
