package org.extremereg.core.fartail;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.learn.Findings;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Role;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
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
  private final boolean inference;

  private FarTailLearner(FarTailOptions options, boolean inference) {
    this.options = options;
    this.inference = inference;
  }

  public static FarTailLearner withDefaults() {
    return new FarTailLearner(FarTailOptions.DEFAULTS, true);
  }

  /** {@value FarTailOptions#THRESHOLD_HELP} */
  public FarTailLearner withThreshold(@Nullable Double threshold) {
    return with("threshold", threshold);
  }

  /** {@value FarTailOptions#LIMIT_HELP} */
  public FarTailLearner withLimit(@Nullable Double limit) {
    return with("limit", limit);
  }

  /** {@value FarTailOptions#LIMIT_COLUMN_HELP} */
  public FarTailLearner withLimitColumn(@Nullable String column) {
    return with("limitColumn", column);
  }

  /** {@value FarTailOptions#YEARS_HELP} */
  public FarTailLearner withYears(@Nullable Double years) {
    return with("years", years);
  }

  /** {@value FarTailOptions#RETURN_PERIODS_HELP} */
  public FarTailLearner withReturnPeriods(List<Double> periods) {
    return with("returnPeriods", periods);
  }

  private FarTailLearner with(String option, @Nullable Object value) {
    return new FarTailLearner(Options.with(options, option, value), inference);
  }

  @Override
  public Method method() {
    return Method.FARTAIL;
  }

  @Override
  public Levels defaultLevels() {
    return Levels.of(0.995);
  }

  @Override
  public List<Measure> measures() {
    return List.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL, Measure.EXTREMILE);
  }

  @Override
  public Map<String, String> settings() {
    return Options.changed(options, FarTailOptions.DEFAULTS);
  }

  @Override
  public List<Role> roles() {
    return Stream.ofNullable(options.limitColumn())
        .map(column -> new Role("limit", column))
        .toList();
  }

  @Override
  public boolean takesWeightsAndClusters() {
    return true;
  }

  @Override
  public boolean choosesLogScale() {
    return true;
  }

  @Override
  public boolean allowsForCap() {
    return options.limit() != null || options.limitColumn() != null;
  }

  @Override
  public Learner withoutInference() {
    return new FarTailLearner(options, false);
  }

  @Override
  public void check(ModelSpec spec, FitOptions shared) {
    if (options.years() == null && !options.returnPeriods().isEmpty()) {
      throw new InputException(
          "Return periods need the number of years that the rows cover. Give it under "
              + Words.setting("Years")
              + ".");
    }

    if (allowsForCap() && spec.levels().stream().map(TailLevel::tail).distinct().count() > 1) {
      throw new InputException(
          "A limit cuts off one tail, but the levels lie in both. Use levels of one tail, or clear "
              + Words.setting("Limit")
              + ".");
    }
  }

  @Override
  public void fit(Sample sample, Findings findings, Execution execution) {
    Design design = sample.design(findings, execution);
    List<Tail> tails = sample.spec().levels().stream().map(TailLevel::tail).distinct().toList();
    for (int k = 0; k < tails.size(); k++) {
      Execution step = execution.step("Fitting the tail", k, tails.size());
      TailSample outcomes = TailSample.of(sample, design, tails.get(k), options, findings);
      FarTailFit fit =
          FarTailFit.of(outcomes, options.threshold(), step.phase("Fitting the tail", 0, 0.7));
      FarTailResults results = new FarTailResults(sample, fit, findings);
      if (inference) {
        results.addWithIntervals(options, step.phase("Finding the intervals", 0.7, 1));
      } else {
        results.addEstimates();
      }
    }
  }
}
