package org.extremereg.core.shortfall;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.extremereg.core.data.Levels;
import org.extremereg.core.inference.BootstrapPlan;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.LargeSample;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.Execution;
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
    return with(copy -> copy.estimator = estimator);
  }

  public ShortfallLearner withInference(ShortfallInference inference) {
    return with(copy -> copy.inference = inference);
  }

  public ShortfallLearner withScoreVariance(ScoreVariance scoreVariance) {
    return with(copy -> copy.scoreVariance = scoreVariance);
  }

  public ShortfallLearner withReplicates(int replicates) {
    return with(copy -> copy.replicates = replicates);
  }

  /**
   * Tests at each level that all of these hold: a name for a zero coefficient, "A=B" or "A=1.5".
   */
  public ShortfallLearner withTest(List<String> features) {
    return with(copy -> copy.test = features);
  }

  public ShortfallLearner withQuantileModel(QuantileModel quantileModel) {
    return with(copy -> copy.quantileModel = quantileModel);
  }

  public ShortfallLearner withSpecification(Specification specification) {
    return with(copy -> copy.specification = specification);
  }

  /** i-Rock's δ: its grid covers this share of the levels on either side of the quantile's. */
  public ShortfallLearner withDelta(double delta) {
    return with(copy -> copy.delta = delta);
  }

  /** Cuts each continuous feature into this many bins. */
  public ShortfallLearner withBins(int bins) {
    return with(copy -> copy.bins = bins);
  }

  /** Divides the range of levels that the estimator visits into this many steps. */
  public ShortfallLearner withGrid(int grid) {
    return with(copy -> copy.grid = grid);
  }

  /** Gives the quantile equation only these of the features; null gives it all. */
  public ShortfallLearner withQuantileFeatures(@Nullable List<String> features) {
    return with(copy -> copy.quantileFeatures = features);
  }

  /** Gives the shortfall equation only these of the features; null gives it all. */
  public ShortfallLearner withShortfallFeatures(@Nullable List<String> features) {
    return with(copy -> copy.shortfallFeatures = features);
  }

  /** Adds each other group's difference from the group with this value; null adds none. */
  public ShortfallLearner withReference(@Nullable String group) {
    return with(copy -> copy.reference = group);
  }

  /** Every option. Not part of the stable API. */
  public ShortfallOptions options() {
    return options;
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

  @Override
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
  public Capabilities capabilities() {
    return Capabilities.of(
            Method.SHORTFALL,
            Levels.of(0.9),
            List.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL),
            Capability.TERMS,
            Capability.WEIGHTS_AND_CLUSTERS,
            Capability.RECALIBRATION,
            Capability.BOUNDS,
            Capability.OPEN_CASES,
            Capability.DEPENDENCE)
        .with(
            Capability.LOG_TARGET,
            estimator() == ShortfallEstimator.TWO_STEP && !inference().isModelBased())
        // Groups can be compared only in the same terms.
        .with(Capability.AUTOMATIC_SHAPE, reference() == null)
        .with(Capability.SHAPE_SEARCH, reference() == null)
        .with(
            Capability.PENALTY,
            estimator() == ShortfallEstimator.TWO_STEP
                && quantileModel() == QuantileModel.LINEAR
                && quantileFeatures() == null
                && shortfallFeatures() == null
                && reference() == null)
        .inPassesUnless(new LargeShortfallRun(options).obstacles());
  }

  @Override
  public Map<String, String> settings() {
    return new OptionRules(options).recorded();
  }

  @Override
  public void check(ModelSpec spec, FitOptions shared) {
    new OptionRules(options).check(spec, shared);
  }

  @Override
  public Fit fit(Sample sample, Execution execution) {
    return new ShortfallRun(options, sample, execution)
        .fit(new BootstrapPlan(replicates(), sample.seed()), execution);
  }

  @Override
  public Fit fit(LargeSample sample) {
    return new LargeShortfallRun(options).fit(sample);
  }

  @Override
  public Diagnosed<List<GroupFit>> compare(List<GroupFit> fits, ModelSpec spec) {
    String reference = options.reference();
    return reference == null
        ? Diagnosed.plain(List.of())
        : GroupDifference.all(fits, reference, spec);
  }

  private ShortfallLearner with(Consumer<ShortfallOptions.Draft> change) {
    return new ShortfallLearner(options.with(change));
  }
}
