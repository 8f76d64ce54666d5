package org.extremereg.core.linearextremile;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.extremile.Distortion;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.learn.Findings;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Hypothesis;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.TestedFeatures;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Options;
import org.extremereg.core.run.Words;

/**
 * Extremiles that are linear in the terms. An extremile is ∫ q(t | x) dK(t) (Daouia, Gijbels and
 * Stupfler 2019), so under linear quantiles its coefficients are the K-weighted mean of theirs.
 * With spline terms it is additive.
 */
public final class LinearExtremileLearner implements Learner {
  /**
   * With fewer sets of r rows than this for each coefficient, the bias passes 0.3 standard errors
   * and coverage falls below 92% in {@code ./bench linear-extremile}.
   */
  private static final int FEW_SETS_PER_COEFFICIENT = 10;

  private final LinearExtremileOptions options;

  private LinearExtremileLearner(LinearExtremileOptions options) {
    this.options = options;
  }

  public static LinearExtremileLearner withDefaults() {
    return new LinearExtremileLearner(LinearExtremileOptions.DEFAULTS);
  }

  /** {@value LinearExtremileOptions#INFERENCE_HELP} */
  public LinearExtremileLearner withInference(LinearExtremileInference inference) {
    return with("inference", inference);
  }

  public LinearExtremileLearner withReplicates(int replicates) {
    return with("replicates", replicates);
  }

  /** Tests at each level that these features have no effect, or that equations such as A=B hold. */
  public LinearExtremileLearner withTest(List<String> features) {
    return with("test", features);
  }

  private LinearExtremileLearner with(String option, Object value) {
    return new LinearExtremileLearner(Options.with(options, option, value));
  }

  @Override
  public Method method() {
    return Method.LINEAR_EXTREMILE;
  }

  @Override
  public Levels defaultLevels() {
    return Levels.of(0.9);
  }

  @Override
  public List<Measure> measures() {
    return List.of(Measure.EXTREMILE);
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
    return withInference(LinearExtremileInference.NONE).withTest(List.of());
  }

  @Override
  public void check(ModelSpec spec, FitOptions shared) {
    if (shared.values().recalibrate()) {
      throw new InputException(
          "An extremile has no exceedance rate to be recalibrated to. Turn off "
              + Words.setting("Recalibrate")
              + ".");
    }
    TestedFeatures.check(
        options.test(), spec, options.inference() != LinearExtremileInference.NONE);
  }

  @Override
  public void fit(Sample sample, Findings findings, Execution execution) {
    Design design = sample.design(findings, execution);
    Hypothesis hypothesis = Hypothesis.of(options.test(), design);
    List<TailLevel> levels = sample.spec().levels();
    levels.forEach(level -> checkReach(level, design, findings));
    ExtremileIntervals intervals = new ExtremileIntervals(options, sample.seed(), findings);
    for (int k = 0; k < levels.size(); k++) {
      TailLevel level = levels.get(k);
      Execution step = execution.step("Fitting the extremiles", k, levels.size());
      ExtremileFit fit =
          ExtremileFit.of(design, level.level(), step.phase("Fitting the extremiles", 0, 0.5));
      Estimate estimate = intervals.of(fit, step.phase("Finding the intervals", 0.5, 1));
      findings.addLinear(Measure.EXTREMILE, level, fit.design(), estimate);
      findings.test(Measure.EXTREMILE, level, fit.design(), estimate, hypothesis);
    }
  }

  /** Fitted quantiles stop at the sample's edge, which draws a far extremile towards the centre. */
  private static void checkReach(TailLevel level, Design design, Findings findings) {
    Distortion distortion = Distortion.at(level.level());
    double sets = design.rows() / distortion.outcomes();
    String meaning = distortion.meaning().toLowerCase(Locale.ROOT);
    if (sets < 1) {
      throw new InputException(
          Words.format(
              "The extremile at level %s is %s, but there are only %s. Use a level nearer 0.5, or the Far Tail Regression Learner.",
              Words.exact(level.level()), meaning, Words.count(design.rows(), "row")));
    }
    findings.note(level, "Meaning", distortion.meaning());
    if (sets < FEW_SETS_PER_COEFFICIENT * design.width()) {
      findings.warn(
          Message.warning(
                  "The extremile at level %s is %s, and %s are too few for that with %s: it is %s, and its intervals miss too often.",
                  Words.exact(level.level()),
                  meaning,
                  Words.count(design.rows(), "row"),
                  Words.count(design.width(), "coefficient"),
                  distortion.outcomes() == 1 ? "unsteady" : "biased towards the centre")
              .withRemedy(
                  "Use a level nearer 0.5, fewer features, or the Far Tail Regression Learner."));
    }
  }
}
