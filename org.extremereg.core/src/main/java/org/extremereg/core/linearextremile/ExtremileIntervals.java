package org.extremereg.core.linearextremile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.BootstrapPlan;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.Loadings;
import org.extremereg.core.inference.Replicates;
import org.extremereg.core.inference.RowSpreads;
import org.extremereg.core.inference.Scores;
import org.extremereg.core.inference.TailReference;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Hypothesis;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Execution;
import org.jspecify.annotations.Nullable;

/**
 * The uncertainty of the {@link ExtremileFit}s on one design. Intervals are skewed as the tail's
 * rows are.
 */
final class ExtremileIntervals {
  /** A row that is nearly alone in its category has no residual left to inflate. */
  private static final double MOST_LEVERAGE = 0.9;

  private final LinearExtremileOptions options;
  private final BootstrapPlan plan;
  private final double confidence;

  /** Found at the first need, since every level has the same. */
  private @Nullable RowSpreads spreads;

  ExtremileIntervals(LinearExtremileOptions options, Sample sample) {
    this.options = options;
    this.plan = new BootstrapPlan(options.replicates(), sample.seed());
    this.confidence = sample.spec().confidence();
  }

  Estimates of(List<ExtremileFit> fits, Execution execution) {
    Hypothesis hypothesis = Hypothesis.of(options.test(), fits.get(0).design());
    List<LinearFit> inferred = new ArrayList<>();
    for (ExtremileFit fit : fits) {
      Diagnosed<Estimate> estimate =
          of(fit, execution.step("Finding the intervals", inferred.size(), fits.size()));
      LinearFit tested =
          LinearFit.of(
              Measure.EXTREMILE,
              fit.level(),
              fit.design(),
              estimate.value(),
              confidence,
              hypothesis);
      inferred.add(tested.after(estimate.diagnostics()));
    }
    return Estimates.of(inferred, Diagnostics.NONE);
  }

  private Diagnosed<Estimate> of(ExtremileFit fit, Execution execution) {
    Design design = fit.design();
    double[] coefficients = fit.mean().coefficients();
    double degrees = TailReference.degreesOfFreedom(design);
    return switch (options.inference()) {
      case NONE -> Diagnosed.plain(Estimate.withoutIntervals(coefficients));
      case SANDWICH ->
          Diagnosed.plain(
              skewed(fit, degrees, execution).estimate(coefficients, sandwich(fit, execution)));
      case BOOTSTRAP -> {
        Replicates replicates = plan.run(design, design.width(), fit::refit, execution);
        yield new Diagnosed<>(
            skewed(fit, replicates.degreesOfFreedom(degrees), execution)
                .estimate(coefficients, replicates.covariance(0, design.width(), execution)),
            Diagnostics.ofBootstrap(Double.NaN, replicates));
      }
    };
  }

  /**
   * With each score raised by the share that its own row has fitted away (MacKinnon and White's
   * HC2).
   */
  private double[][] sandwich(ExtremileFit fit, Execution execution) {
    Design design = fit.design();
    double[] leverage = spreads(design, execution).leverage();
    double[] scores = new double[design.rows()];
    for (int i = 0; i < scores.length; i++) {
      double kept = 1 - Math.min(MOST_LEVERAGE, leverage[i]);
      scores[i] = design.weight(i) * fit.mean().scores()[i] / Math.sqrt(kept);
    }
    return Matrices.sandwich(
        Cholesky.of(Columns.gram(design.columns(), fit.mean().slopes(), execution)).inverse(),
        Scores.variance(design.columns(), scores, design.clusters(), execution));
  }

  /** About one row in r decides an extremile. */
  private TailReference skewed(ExtremileFit fit, double degrees, Execution execution) {
    Design design = fit.design();
    double[] slopes = fit.mean().slopes();
    double[] errors = new double[design.rows()];
    Arrays.setAll(
        errors, i -> fit.mean().scores()[i] * (slopes == null ? 1 : design.weight(i) / slopes[i]));
    Loadings loadings = spreads(design, execution).loadings(design.columns(), slopes, execution);
    return TailReference.ofMean(design, loadings, 1 / fit.outcomes(), errors, degrees);
  }

  private RowSpreads spreads(Design design, Execution execution) {
    if (spreads == null) {
      spreads = RowSpreads.of(design, execution);
    }
    return spreads;
  }
}
