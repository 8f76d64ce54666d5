package org.extremereg.core.shortfall.intervals;

import java.util.List;
import java.util.function.Supplier;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.BootstrapPlan;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.Replicates;
import org.extremereg.core.inference.RowSpreads;
import org.extremereg.core.inference.Wald;
import org.extremereg.core.learn.Findings;
import org.extremereg.core.learn.Hypothesis;
import org.extremereg.core.model.Measure;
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
import org.extremereg.core.shortfall.step.Remarks;
import org.jspecify.annotations.Nullable;

/** Gives each level's two equations their intervals and tests, and adds them to the findings. */
public final class ShortfallIntervals {
  public static final String QUANTILE_INFERENCE = "Inference for the quantile";

  private final ShortfallOptions options;
  private final BootstrapPlan plan;
  private final Findings findings;
  private final Hypothesis hypothesis;

  /** Null unless the inference is automatic. */
  private final @Nullable AutomaticInference automatic;

  /**
   * The quantile learner's own intervals; null for the joint estimator, which has other quantiles.
   */
  private final @Nullable QuantileIntervals shared;

  /** Finds the intervals of the quantiles, which all levels draw together. */
  public ShortfallIntervals(
      ShortfallOptions options,
      BootstrapPlan plan,
      Design design,
      List<QuantileFit> quantiles,
      Findings findings,
      Execution execution) {
    this.options = options;
    this.plan = plan;
    this.findings = findings;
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
    if (options.inference().isModelBased() && design.weights() != null) {
      findings.warn(
          Message.warning(
                  "The inference %s holds only if the weights do not depend on the target.",
                  Words.quote(Words.option(options.inference())))
              .withRemedy(
                  "If the tail was sampled more or less often than the other rows, use \"auto\"."));
    }
  }

  /** Adds level number {@code index}. */
  public void add(int index, EquationPair level, Execution execution) {
    Replicates replicates = draw(level, execution);
    findings.note("Inference", description(level.problem().design(), replicates != null));
    addQuantile(
        level.quantile(),
        level.problem().design(),
        shared == null
            ? jointQuantile(level, replicates, execution)
            : shared.estimate(index, execution));
    if (replicates != null) {
      findings.bootstrap(level.quantile().level(), replicates);
    }
    addShortfall(level, replicates, execution);
  }

  private @Nullable Replicates draw(EquationPair level, Execution execution) {
    if (automatic != null) {
      return automatic.draw(level, execution);
    }
    return options.inference() == ShortfallInference.BOOTSTRAP
        ? level.draw(level.fitter(), plan, execution)
        : null;
  }

  private QuantileIntervals quantileIntervals(List<QuantileFit> fits, Execution execution) {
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
    if (options.inference() != ShortfallInference.NONE) {
      intervals.addTo(findings, QUANTILE_INFERENCE);
    }
    return intervals;
  }

  /** The joint fit's quantile is a weighted one: the named formulas take those weights as fixed. */
  private Estimate jointQuantile(
      EquationPair level, @Nullable Replicates replicates, Execution execution) {
    QuantileFit fit = level.quantile();
    if (automatic != null) {
      Estimate estimate = automatic.jointQuantile(level, replicates, execution);
      if (estimate.covariance() != null) {
        findings.note(
            fit.level(), QUANTILE_INFERENCE, description(fit.design(), replicates != null));
        return estimate;
      }
    }
    if (automatic != null || replicates == null) {
      return quantileIntervals(List.of(fit), execution).estimate(0, execution);
    }
    return new Estimate(
        fit.solution().coefficients(),
        replicates.covariance(level.problem().design().width(), fit.design().width(), execution),
        fit.reference());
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

  private void addQuantile(QuantileFit fit, Design shortfallDesign, Estimate estimate) {
    Design design = fit.design();
    findings.addLinear(Measure.QUANTILE, fit.level(), design, estimate);
    if (design.terms().containsAll(shortfallDesign.terms())) {
      findings.test(
          Measure.QUANTILE, fit.level(), design, estimate, Hypothesis.of(options.test(), design));
    }
  }

  private void addShortfall(
      EquationPair level, @Nullable Replicates replicates, Execution execution) {
    Design design = level.problem().design();
    TailLevel at = level.quantile().level();
    Estimate estimate = estimate(level, replicates, execution);
    findings.addLinear(Measure.EXPECTED_SHORTFALL, at, design, estimate);
    int[] slopes = hypothesis.zeroSlopes(design);
    // The score is linear in the values tested, so for any other hypothesis Wald's test is the
    // same.
    if (options.inference() == ShortfallInference.SCORE && slopes.length > 0) {
      double[] variances =
          new ShortfallCovariance(level.problem(), level.fit(), execution)
              .modelled(options.scoreVariance());
      Wald score = new ScoreTest(level.problem(), level.fit(), variances).ofZero(slopes, execution);
      findings.addTest(
          Measure.EXPECTED_SHORTFALL,
          at.level(),
          hypothesis.name(),
          score,
          hypothesis.alternative());
    } else {
      findings.test(Measure.EXPECTED_SHORTFALL, at, design, estimate, hypothesis);
    }
  }

  private Estimate estimate(
      EquationPair level, @Nullable Replicates replicates, Execution execution) {
    if (automatic != null) {
      return automatic.estimate(
          level, replicates, new Remarks(findings, level.quantile().level()), execution);
    }
    Design design = level.problem().design();
    double[] coefficients = level.fit().coefficients();
    if (replicates != null) {
      return new Estimate(
          coefficients,
          replicates.covariance(0, design.width(), execution),
          ShortfallCovariance.largeSample(design));
    }
    Supplier<ShortfallCovariance> formulas =
        () -> new ShortfallCovariance(level.problem(), level.fit(), execution);
    return switch (options.inference()) {
      case IID -> formulas.get().modelledEstimate(ScoreVariance.IID);
      case NID -> formulas.get().modelledEstimate(ScoreVariance.NID);
      case SCORE -> formulas.get().modelledEstimate(options.scoreVariance());
      case SANDWICH -> formulas.get().sandwich();
      case AUTO, BOOTSTRAP, NONE -> Estimate.withoutIntervals(coefficients);
    };
  }
}
