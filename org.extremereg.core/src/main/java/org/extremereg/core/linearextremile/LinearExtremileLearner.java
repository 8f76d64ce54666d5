package org.extremereg.core.linearextremile;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.estimate.LevelChecks;
import org.extremereg.core.learn.plan.TestedFeatures;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Options;

/**
 * Extremiles that are linear in the terms. An extremile is ∫ q(t | x) dK(t) (Daouia, Gijbels and
 * Stupfler 2019), so under linear quantiles its coefficients are the K-weighted mean of theirs.
 * With spline terms it is additive.
 */
public final class LinearExtremileLearner implements Learner {
  private final LinearExtremileOptions options;

  private LinearExtremileLearner(LinearExtremileOptions options) {
    this.options = options;
  }

  public static LinearExtremileLearner withDefaults() {
    return new LinearExtremileLearner(LinearExtremileOptions.DEFAULTS);
  }

  /** {@value LinearExtremileOptions#INFERENCE_HELP} */
  public LinearExtremileLearner withInference(LinearExtremileInference inference) {
    return new LinearExtremileLearner(
        new LinearExtremileOptions(inference, options.replicates(), options.test()));
  }

  public LinearExtremileLearner withReplicates(int replicates) {
    return new LinearExtremileLearner(
        new LinearExtremileOptions(options.inference(), replicates, options.test()));
  }

  /** Tests at each level that these features have no effect, or that equations such as A=B hold. */
  public LinearExtremileLearner withTest(List<String> features) {
    return new LinearExtremileLearner(
        new LinearExtremileOptions(options.inference(), options.replicates(), features));
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.of(
        Method.LINEAR_EXTREMILE,
        Levels.of(0.9),
        List.of(Measure.EXTREMILE),
        Capability.TERMS,
        Capability.WEIGHTS_AND_CLUSTERS,
        Capability.LOG_TARGET,
        Capability.AUTOMATIC_SHAPE,
        Capability.SHAPE_SEARCH,
        Capability.PENALTY,
        Capability.DEPENDENCE);
  }

  @Override
  public Map<String, String> settings() {
    return Options.recorded(options);
  }

  @Override
  public void check(ModelSpec spec, FitOptions shared) {

    TestedFeatures.check(
        options.test(), spec, options.inference() != LinearExtremileInference.NONE);
  }

  @Override
  public Fit fit(Sample sample, Execution execution) {
    Diagnosed<Design> design = sample.design(execution);
    List<TailLevel> levels = sample.spec().levels();
    Execution fitting = execution.phase("Fitting the extremiles", 0, 0.5);
    Function<TailLevel, Diagnosed<ExtremileFit>> fitOne =
        level -> {
          Diagnostics reach =
              LevelChecks.extremileReach(level, design.value().rows(), design.value().width());
          Execution step =
              fitting.step("Fitting the extremiles", levels.indexOf(level), levels.size());
          return new Diagnosed<>(ExtremileFit.of(design.value(), level, step), reach);
        };
    LevelChecks.Outcome<Diagnosed<ExtremileFit>> outcome =
        sample.levelChecks().each(levels, level -> level, fitOne);
    List<ExtremileFit> fits = Diagnosed.values(outcome.fitted());
    Diagnostics found = design.diagnostics().plus(Diagnosed.diagnostics(outcome.fitted()));
    return new Fit(
        Estimates.of(fits.stream().map(ExtremileFit::point).toList(), outcome.failures(), found),
        rest ->
            new ExtremileIntervals(options, sample)
                .of(fits, rest.phase("Finding the intervals", 0.5, 1)));
  }
}
