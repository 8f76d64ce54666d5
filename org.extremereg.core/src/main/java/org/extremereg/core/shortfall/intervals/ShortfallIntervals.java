package org.extremereg.core.shortfall.intervals;

import java.util.List;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.BootstrapPlan;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.Replicates;
import org.extremereg.core.inference.RowSpreads;
import org.extremereg.core.inference.Wald;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Hypothesis;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.quantile.FitSummary;
import org.extremereg.core.quantile.QuantileFit;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileIntervals;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ScoreVariance;
import org.extremereg.core.shortfall.ShortfallEstimator;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallOptions;
import org.jspecify.annotations.Nullable;

/** Gives each level's two equations their intervals and tests. */
public final class ShortfallIntervals {
  public static final String QUANTILE_INFERENCE = "Inference for the quantile";

  private final ShortfallOptions options;
  private final BootstrapPlan plan;
  private final double confidence;
  private final boolean weighted;
  private final Hypothesis hypothesis;

  /** Null unless the inference is automatic. */
  private final @Nullable AutomaticInference automatic;

  /**
   * The quantile learner's own intervals; null for the joint estimator, which has other quantiles.
   */
  private final @Nullable Diagnosed<QuantileIntervals> shared;

  /** Finds the intervals of the quantiles, which all levels draw together. */
  public ShortfallIntervals(
      ShortfallOptions options,
      BootstrapPlan plan,
      Design design,
      List<QuantileFit> quantiles,
      double confidence,
      Execution execution) {
    this.options = options;
    this.plan = plan;
    this.confidence = confidence;
    weighted = design.weights() != null;
    hypothesis = Hypothesis.of(options.test(), design);
    automatic =
        options.inference() == ShortfallInference.AUTO
            ? new AutomaticInference(
                options.estimator(), plan, quantiles.size(), RowSpreads.of(design, execution))
            : null;
    shared =
        options.estimator() == ShortfallEstimator.JOINT
            ? null
            : quantileIntervals(quantiles, execution);
  }

  /** What holds for all levels. */
  public Diagnostics diagnostics() {
    Diagnostics found = shared == null ? Diagnostics.NONE : shared.diagnostics();
    if (options.inference().isModelBased() && weighted) {
      return found.with(
          Message.warning(
                  "The inference %s holds only if the weights do not depend on the target.",
                  Words.quote(Words.option(options.inference())))
              .withRemedy(
                  "If the tail was sampled more or less often than the other rows, use \"auto\"."));
    }
    return found;
  }

  /** The quantile and the shortfall of level number {@code index}. */
  public List<LinearFit> of(int index, EquationPair level, Execution execution) {
    Replicates replicates = draw(level, execution);
    Diagnosed<Estimate> estimate =
        shared == null
            ? jointQuantile(level, replicates, execution)
            : Diagnosed.plain(shared.value().estimate(index, execution));
    Design design = level.quantile().design();
    TailLevel at = level.quantile().level();
    boolean tested = design.terms().containsAll(level.design().terms());
    Hypothesis own = tested ? Hypothesis.of(options.test(), design) : Hypothesis.NONE;
    Diagnostics method =
        Diagnostics.NONE.with("Inference", description(level.design(), replicates != null));
    LinearFit quantile =
        LinearFit.of(Measure.QUANTILE, at, design, estimate.value(), confidence, own)
            .after(method.plus(estimate.diagnostics()));
    // A level's own replicates are noted only where they differ from those of all the quantiles.
    if (replicates != null
        && !diagnostics()
            .plus(estimate.diagnostics())
            .facts()
            .containsAll(Diagnostics.ofBootstrap(Double.NaN, replicates).facts())) {
      quantile = quantile.with(Diagnostics.ofBootstrap(at.level(), replicates));
    }
    return List.of(quantile, shortfall(level, replicates, execution));
  }

  private @Nullable Replicates draw(EquationPair level, Execution execution) {
    if (automatic != null) {
      return automatic.draw(level, execution);
    }
    return options.inference() == ShortfallInference.BOOTSTRAP ? level.draw(plan, execution) : null;
  }

  private Diagnosed<QuantileIntervals> quantileIntervals(
      List<QuantileFit> fits, Execution execution) {
    Design design = fits.get(0).design();
    QuantileIntervals intervals =
        switch (options.inference()) {
          case AUTO ->
              automatic != null && automatic.spreads().areOf(design)
                  ? QuantileIntervals.automatic(fits, automatic.spreads(), plan, execution)
                  : QuantileIntervals.of(fits, QuantileInference.AUTO, plan, execution);
          case BOOTSTRAP ->
              QuantileIntervals.of(fits, QuantileInference.BOOTSTRAP, plan, execution);
          case NONE -> QuantileIntervals.of(fits, QuantileInference.NONE, plan, execution);
          case IID, NID, SANDWICH, SCORE -> QuantileIntervals.assumingTheLine(fits, execution);
        };
    if (options.inference() == ShortfallInference.NONE) {
      return Diagnosed.plain(intervals);
    }
    Diagnostics found = intervals.diagnostics(QUANTILE_INFERENCE);
    for (QuantileFit fit : automatic == null ? fits : List.<QuantileFit>of()) {
      found = found.with(FitSummary.of(fit, execution).ties());
    }
    return new Diagnosed<>(intervals, found);
  }

  /** The joint fit's quantile is a weighted one: the named formulas take those weights as fixed. */
  private Diagnosed<Estimate> jointQuantile(
      EquationPair level, @Nullable Replicates replicates, Execution execution) {
    QuantileFit fit = level.quantile();
    if (automatic != null) {
      Estimate estimate = automatic.jointQuantile(level, replicates, execution);
      if (estimate.covariance() != null) {
        String method = description(fit.design(), replicates != null);
        return new Diagnosed<>(
            estimate, Diagnostics.NONE.with(fit.level(), QUANTILE_INFERENCE, method));
      }
    }
    if (automatic != null || replicates == null) {
      Diagnosed<QuantileIntervals> own = quantileIntervals(List.of(fit), execution);
      return new Diagnosed<>(own.value().estimate(0, execution), own.diagnostics());
    }
    double[][] covariance =
        replicates.covariance(level.design().width(), fit.design().width(), execution);
    return Diagnosed.plain(
        new Estimate(fit.solution().coefficients(), covariance, fit.reference()));
  }

  private String description(Design design, boolean bootstrapped) {
    ShortfallInference kind = options.inference();
    String name =
        switch (kind) {
          case AUTO ->
              bootstrapped
                  ? Words.option(ShortfallInference.BOOTSTRAP)
                  : QuantileIntervals.ROBUST_SANDWICH;
          case SCORE -> "score, " + Words.option(options.scoreVariance());
          case IID, NID, SANDWICH, BOOTSTRAP, NONE -> Words.option(kind);
        };
    return design.clusters() == null || kind == ShortfallInference.NONE
        ? name
        : name + ", by cluster";
  }

  private LinearFit shortfall(
      EquationPair level, @Nullable Replicates replicates, Execution execution) {
    Design design = level.design();
    TailLevel at = level.quantile().level();
    Estimate estimate =
        automatic != null
            ? automatic.estimate(level, replicates, execution)
            : estimate(level, replicates, execution);
    int[] slopes = hypothesis.zeroSlopes(design);
    // The score is linear in the values tested, so for other hypotheses Wald's test is the same.
    boolean scored = options.inference() == ShortfallInference.SCORE && slopes.length > 0;
    Hypothesis byWald = scored ? Hypothesis.NONE : hypothesis;
    LinearFit fit =
        LinearFit.of(Measure.EXPECTED_SHORTFALL, at, design, estimate, confidence, byWald);
    if (!scored) {
      return fit;
    }
    double[] variances = level.formulas(execution).modelled(options.scoreVariance());
    Wald score = new ScoreTest(level.problem(), level.fit(), variances).ofZero(slopes, execution);
    TestResult test =
        TestResult.of(
            Measure.EXPECTED_SHORTFALL,
            at.level(),
            hypothesis.name(),
            score,
            confidence,
            hypothesis.alternative());
    return fit.with(Diagnostics.NONE.with(test));
  }

  private Estimate estimate(
      EquationPair level, @Nullable Replicates replicates, Execution execution) {

    Design design = level.design();
    double[] coefficients = level.fit().coefficients();
    if (replicates != null) {
      return new Estimate(
          coefficients,
          replicates.covariance(0, design.width(), execution),
          ShortfallCovariance.largeSample(design));
    }

    return switch (options.inference()) {
      case IID -> level.formulas(execution).modelledEstimate(ScoreVariance.IID);
      case NID -> level.formulas(execution).modelledEstimate(ScoreVariance.NID);
      case SCORE -> level.formulas(execution).modelledEstimate(options.scoreVariance());
      case SANDWICH -> level.formulas(execution).sandwich();
      case AUTO, BOOTSTRAP, NONE -> Estimate.withoutIntervals(coefficients);
    };
  }
}
