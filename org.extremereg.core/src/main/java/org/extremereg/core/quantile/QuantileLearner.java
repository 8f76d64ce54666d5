package org.extremereg.core.quantile;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.BootstrapPlan;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.RowSpreads;
import org.extremereg.core.learn.Findings;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Hypothesis;
import org.extremereg.core.learn.LargeSample;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.TestedFeatures;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.passes.LargeDesign;
import org.extremereg.core.passes.LargeSpreads;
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
    return with("inference", inference);
  }

  public QuantileLearner withReplicates(int replicates) {
    return with("replicates", replicates);
  }

  /**
   * Tests at each level that all of these hold: a name for a zero coefficient, "A=B" or "A=1.5".
   */
  public QuantileLearner withTest(List<String> features) {
    return with("test", features);
  }

  private QuantileLearner with(String option, Object value) {
    return new QuantileLearner(Options.with(options, option, value));
  }

  public QuantileInference inference() {
    return options.inference();
  }

  public int replicates() {
    return options.replicates();
  }

  @Override
  public Method method() {
    return Method.QUANTILE;
  }

  @Override
  public Levels defaultLevels() {
    return Levels.of(0.1, 0.5, 0.9);
  }

  @Override
  public List<Measure> measures() {
    return List.of(Measure.QUANTILE);
  }

  @Override
  public Map<String, String> settings() {
    return Options.recorded(options);
  }

  @Override
  public boolean takesWeightsAndClusters() {
    return true;
  }

  @Override
  public boolean takesLogTarget() {
    return true;
  }

  @Override
  public boolean takesAutomaticShape() {
    return true;
  }

  @Override
  public Learner withoutInference() {
    return withInference(QuantileInference.NONE).withTest(List.of());
  }

  @Override
  public void check(ModelSpec spec, FitOptions shared) {
    TestedFeatures.check(options.test(), spec, inference() != QuantileInference.NONE);
  }

  @Override
  public void fit(Sample sample, Findings findings, Execution execution) {
    Design design = sample.design(findings, execution);
    Hypothesis hypothesis = Hypothesis.of(options.test(), design);
    List<QuantileFit> fits =
        QuantileFit.all(
            design, sample.spec().levels(), execution.phase("Fitting the quantiles", 0.05, 0.3));
    execution
        .phase("Checking the fits", 0.3, 0.35)
        .map(fits.size(), (k, inner) -> FitSummary.of(fits.get(k), inner))
        .forEach(summary -> summary.addTo(findings));
    QuantileIntervals intervals =
        QuantileIntervals.of(
            fits,
            inference(),
            new BootstrapPlan(replicates(), sample.seed()),
            execution.phase("Finding the intervals", 0.35, 1));
    intervals.addTo(findings, "Inference");
    List<TailLevel> levels = fits.stream().map(QuantileFit::level).toList();
    addLevels(levels, k -> fits.get(k).design(), intervals, hypothesis, findings, execution);
    if (inference() != QuantileInference.NONE) {
      EqualSlopes.test(levels, design.width(), () -> intervals.joint(execution), findings);
    }
  }

  @Override
  public List<String> obstaclesToPasses() {
    return inference() == QuantileInference.AUTO || inference() == QuantileInference.NONE
        ? List.of()
        : List.of(LargeSample.obstacle("Inference", inference()));
  }

  @Override
  public void fit(LargeSample sample, Findings findings) {
    LargeDesign design = sample.design();
    Execution execution = design.scheduler().execution();
    Hypothesis hypothesis = Hypothesis.of(options.test(), design.design());
    RowSpreads spreads = inference() == QuantileInference.NONE ? null : new RowSpreads(design);
    List<LargeQuantile> fits =
        sample.sound(
            sample.quantiles((level, vertex) -> LargeQuantile.of(design, level, vertex, spreads)),
            LargeQuantile::level,
            fit -> fit.summary().get().addTo(findings));
    QuantileIntervals intervals =
        LargeQuantile.intervals(
            design, fits, spreads, EqualSlopes.isPossible(fits.size(), design.width()));
    intervals.addTo(findings, "Inference");
    List<TailLevel> levels = fits.stream().map(LargeQuantile::level).toList();
    Consumer<Findings> add =
        found ->
            addLevels(
                levels, k -> sample.facing(levels.get(k)), intervals, hypothesis, found, execution);
    if (spreads == null) {
      add.accept(findings);
    } else {
      sample.report(new LargeSpreads(spreads), add);
      EqualSlopes.test(levels, design.width(), () -> intervals.joint(execution), findings);
    }
  }

  private static void addLevels(
      List<TailLevel> levels,
      IntFunction<Design> facing,
      QuantileIntervals intervals,
      Hypothesis hypothesis,
      Findings findings,
      Execution execution) {
    for (int k = 0; k < levels.size(); k++) {
      Design design = facing.apply(k);
      Estimate estimate = intervals.estimate(k, execution);
      findings.addLinear(Measure.QUANTILE, levels.get(k), design, estimate);
      findings.test(Measure.QUANTILE, levels.get(k), design, estimate, hypothesis);
    }
  }
}
