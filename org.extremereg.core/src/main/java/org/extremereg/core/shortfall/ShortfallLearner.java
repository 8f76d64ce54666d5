package org.extremereg.core.shortfall;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.extremereg.core.data.Levels;
import org.extremereg.core.inference.BootstrapPlan;
import org.extremereg.core.learn.Findings;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.LargeSample;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Options;
import org.extremereg.core.shortfall.groups.GroupDifference;
import org.jspecify.annotations.Nullable;

/**
 * Linear expected shortfall regression: the mean of the target beyond its conditional quantile, as
 * a linear function of the features. Immutable: each {@code with} method returns a changed copy.
 *
 * <p>A {@link ShortfallSetting} may differ from its default only if the estimator {@linkplain
 * ShortfallEstimator#uses uses} it.
 */
public final class ShortfallLearner implements Learner {
  /** The number of bins or grid steps that leaves the choice to the estimator. */
  public static final int AUTOMATIC = 0;

  private final ShortfallOptions options;

  private ShortfallLearner(ShortfallOptions options) {
    this.options = options;
  }

  public static ShortfallLearner withDefaults() {
    return new ShortfallLearner(ShortfallOptions.DEFAULTS);
  }

  public ShortfallLearner withEstimator(ShortfallEstimator estimator) {
    return with("estimator", estimator);
  }

  public ShortfallLearner withInference(ShortfallInference inference) {
    return with("inference", inference);
  }

  public ShortfallLearner withScoreVariance(ScoreVariance scoreVariance) {
    return with("scoreVariance", scoreVariance);
  }

  public ShortfallLearner withReplicates(int replicates) {
    return with("replicates", replicates);
  }

  /**
   * Tests at each level that all of these hold: a name for a zero coefficient, "A=B" or "A=1.5".
   */
  public ShortfallLearner withTest(List<String> features) {
    return with("test", features);
  }

  public ShortfallLearner withQuantileModel(QuantileModel quantileModel) {
    return with("quantileModel", quantileModel);
  }

  public ShortfallLearner withSpecification(Specification specification) {
    return with("specification", specification);
  }

  /** i-Rock's δ: its grid covers this share of the levels on either side of the quantile's. */
  public ShortfallLearner withDelta(double delta) {
    return with("delta", delta);
  }

  /** Cuts each continuous feature into this many bins. */
  public ShortfallLearner withBins(int bins) {
    return with("bins", bins);
  }

  /** Divides the range of levels that the estimator visits into this many steps. */
  public ShortfallLearner withGrid(int grid) {
    return with("grid", grid);
  }

  /** Gives the quantile equation only these of the features; null gives it all. */
  public ShortfallLearner withQuantileFeatures(@Nullable List<String> features) {
    return with("quantileFeatures", features);
  }

  /** Gives the shortfall equation only these of the features; null gives it all. */
  public ShortfallLearner withShortfallFeatures(@Nullable List<String> features) {
    return with("shortfallFeatures", features);
  }

  /** Adds each other group's difference from the group with this value; null adds none. */
  public ShortfallLearner withReference(@Nullable String group) {
    return with("reference", group);
  }

  public ShortfallEstimator estimator() {
    return options.estimator();
  }

  public ShortfallInference inference() {
    return options.inference();
  }

  public ScoreVariance scoreVariance() {
    return options.scoreVariance();
  }

  public int replicates() {
    return options.replicates();
  }

  public List<String> test() {
    return options.test();
  }

  public QuantileModel quantileModel() {
    return options.quantileModel();
  }

  public Specification specification() {
    return options.specification();
  }

  public double delta() {
    return options.delta();
  }

  public int bins() {
    return options.bins();
  }

  public int grid() {
    return options.grid();
  }

  public @Nullable List<String> quantileFeatures() {
    return options.quantileFeatures();
  }

  public @Nullable List<String> shortfallFeatures() {
    return options.shortfallFeatures();
  }

  public @Nullable String reference() {
    return options.reference();
  }

  @Override
  public Method method() {
    return Method.SHORTFALL;
  }

  @Override
  public Levels defaultLevels() {
    return Levels.of(0.9);
  }

  @Override
  public List<Measure> measures() {
    return List.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL);
  }

  @Override
  public Map<String, String> settings() {
    return new OptionRules(options).recorded();
  }

  @Override
  public boolean takesWeightsAndClusters() {
    return true;
  }

  @Override
  public boolean takesLogTarget() {
    return estimator() == ShortfallEstimator.TWO_STEP && !inference().isModelBased();
  }

  @Override
  public boolean takesAutomaticShape() {
    return true;
  }

  @Override
  public Learner withoutInference() {
    return withInference(ShortfallInference.NONE)
        .withScoreVariance(ShortfallOptions.DEFAULTS.scoreVariance())
        .withTest(List.of())
        .withReference(null);
  }

  @Override
  public void check(ModelSpec spec, FitOptions shared) {
    new OptionRules(options).check(spec, shared);
  }

  @Override
  public void fit(Sample sample, Findings findings, Execution execution) {
    new ShortfallRun(options, sample, findings, execution)
        .run(new BootstrapPlan(replicates(), sample.seed()), execution);
  }

  @Override
  public List<String> obstaclesToPasses() {
    return new LargeShortfallRun(options).obstacles();
  }

  @Override
  public void fit(LargeSample sample, Findings findings) {
    new LargeShortfallRun(options).fit(sample, findings);
  }

  @Override
  public List<GroupFit> compare(List<GroupFit> fits, ModelSpec spec, Consumer<Message> warn) {
    String reference = options.reference();
    return reference == null ? List.of() : GroupDifference.all(fits, reference, spec, warn);
  }

  private ShortfallLearner with(String option, @Nullable Object value) {
    return new ShortfallLearner(Options.with(options, option, value));
  }
}
