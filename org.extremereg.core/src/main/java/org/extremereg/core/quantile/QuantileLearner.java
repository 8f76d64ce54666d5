package org.extremereg.core.quantile;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.BootstrapPlan;
import org.extremereg.core.inference.RowSpreads;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.LargeSample;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.estimate.Hypothesis;
import org.extremereg.core.learn.estimate.LevelChecks;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.learn.plan.TestedFeatures;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.passes.LargeDesign;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Options;

/**
 * Linear quantile regression (Koenker and Bassett 1978): the exact minimiser of Σ wᵢ ρ(yᵢ − xᵢ′β),
 * with ρ(u) = u(τ − 1{u &lt; 0}), at each level τ.
 */
public final class QuantileLearner implements Learner {

  private final QuantileOptions options;

  private QuantileLearner(QuantileOptions options) {
    this.options = options;
  }

  public static QuantileLearner withDefaults() {
    return new QuantileLearner(QuantileOptions.DEFAULTS);
  }

  public QuantileLearner withInference(QuantileInference inference) {
    return new QuantileLearner(
        new QuantileOptions(inference, options.replicates(), options.test()));
  }

  public QuantileLearner withReplicates(int replicates) {
    return new QuantileLearner(
        new QuantileOptions(options.inference(), replicates, options.test()));
  }

  /**
   * Tests at each level that all of these hold: a name for a zero coefficient, "A=B" or "A=1.5".
   */
  public QuantileLearner withTest(List<String> features) {
    return new QuantileLearner(
        new QuantileOptions(options.inference(), options.replicates(), features));
  }

  public QuantileInference inference() {
    return options.inference();
  }

  public int replicates() {
    return options.replicates();
  }

  @Override
  public List<String> test() {
    return options.test();
  }

  @Override
  public Capabilities capabilities() {
    boolean inPasses =
        inference() == QuantileInference.AUTO || inference() == QuantileInference.NONE;
    return Capabilities.of(
            Method.QUANTILE,
            Levels.of(0.1, 0.5, 0.9),
            List.of(Measure.QUANTILE),
            Capability.TERMS,
            Capability.WEIGHTS_AND_CLUSTERS,
            Capability.LOG_TARGET,
            Capability.AUTOMATIC_SHAPE,
            Capability.SHAPE_SEARCH,
            Capability.PENALTY,
            Capability.RECALIBRATION,
            Capability.BOUNDS,
            Capability.OPEN_CASES,
            Capability.DEPENDENCE)
        .inPassesUnless(
            inPasses ? List.of() : List.of(LargeSample.obstacle("Inference", inference())));
  }

  @Override
  public Map<String, String> settings() {
    return Options.recorded(options);
  }

  @Override
  public void check(ModelSpec spec, FitOptions shared) {
    TestedFeatures.check(options.test(), spec, inference() != QuantileInference.NONE);
  }

  @Override
  public Fit fit(Sample sample, Execution execution) {
    Diagnosed<Design> design = sample.design(execution);
    List<TailLevel> levels = sample.spec().levels();
    List<QuantileFit> all =
        QuantileFit.all(
            design.value(), levels, execution.phase("Fitting the quantiles", 0.05, 0.3));
    List<FitSummary> summaries =
        execution
            .phase("Checking the fits", 0.3, 0.35)
            .map(all.size(), (k, inner) -> FitSummary.of(all.get(k), inner));
    LevelChecks checks = sample.levelChecks();
    LevelChecks.Outcome<Diagnosed<QuantileFit>> outcome =
        checks.each(
            summaries,
            FitSummary::level,
            summary ->
                new Diagnosed<>(
                    all.get(levels.indexOf(summary.level())),
                    summary
                        .diagnostics(checks)
                        .with(summary.ties().filter(ties -> inference().isNamed()))));
    List<QuantileFit> fits = Diagnosed.values(outcome.fitted());
    Diagnostics found = design.diagnostics().plus(Diagnosed.diagnostics(outcome.fitted()));
    return new Fit(
        Estimates.of(fits.stream().map(QuantileFit::point).toList(), outcome.failures(), found),
        rest -> {
          Hypothesis hypothesis = Hypothesis.of(options.test(), design.value());
          BootstrapPlan plan = new BootstrapPlan(replicates(), sample.seed());
          QuantileIntervals intervals =
              QuantileIntervals.of(
                  fits, inference(), plan, rest.phase("Finding the intervals", 0.35, 1));
          ModelSpec spec = sample.spec().withLevels(fits.stream().map(QuantileFit::level).toList());
          return infer(spec, k -> fits.get(k).design(), intervals, hypothesis, rest);
        });
  }

  @Override
  public Fit fit(LargeSample sample) {
    LargeDesign design = sample.design();
    Hypothesis hypothesis = Hypothesis.of(options.test(), design.design());
    RowSpreads spreads = inference() == QuantileInference.NONE ? null : new RowSpreads(design);
    LevelChecks checks = sample.levelChecks();
    LevelChecks.Outcome<Diagnosed<LargeQuantile>> outcome =
        checks.each(
            sample.quantiles((level, vertex) -> LargeQuantile.of(design, level, vertex, spreads)),
            LargeQuantile::level,
            fit -> new Diagnosed<>(fit, fit.summary().get().diagnostics(checks)));
    List<LargeQuantile> fits = Diagnosed.values(outcome.fitted());
    return new Fit(
        Estimates.of(
            fits.stream().map(fit -> fit.point(sample)).toList(),
            outcome.failures(),
            Diagnosed.diagnostics(outcome.fitted())),
        unused -> {
          boolean joint = EqualSlopes.isPossible(fits.size(), design.width());
          return infer(
              sample.spec().withLevels(fits.stream().map(LargeQuantile::level).toList()),
              k -> sample.facing(fits.get(k).level()),
              LargeQuantile.intervals(design, fits, spreads, joint),
              hypothesis,
              design.scheduler().execution());
        });
  }

  /** The spec has the levels that were fitted. */
  private Estimates infer(
      ModelSpec spec,
      IntFunction<Design> facing,
      QuantileIntervals intervals,
      Hypothesis hypothesis,
      Execution execution) {
    IntFunction<LinearFit> level =
        k ->
            LinearFit.of(
                Measure.QUANTILE,
                spec.levels().get(k),
                facing.apply(k),
                intervals.estimate(k, execution),
                spec.confidence(),
                hypothesis);
    List<LinearFit> fits =
        intervals.rehearsed(
            () -> IntStream.range(0, spec.levels().size()).mapToObj(level).toList());
    Diagnostics found = intervals.diagnostics("Inference");
    if (inference() != QuantileInference.NONE) {
      int width = facing.apply(0).width();
      found = found.plus(EqualSlopes.test(spec, width, () -> intervals.joint(execution)));
    }
    return Estimates.of(fits, found);
  }
}
