package org.extremereg.core.timeseries;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Interval;
import org.extremereg.core.quantile.QuantileFit;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.run.Execution;

/**
 * A quantile's slopes with each of the four kinds of interval that Figure 4 of the paper compares.
 * They serve a chart alone, so a kind that would make the fit slow is left out.
 */
record RivalIntervals(QuantileFit fit, Sample sample) {
  /** Enough for a width that is right to 5%, which is all that a chart shows. */
  private static final int REPLICATES = 200;

  /**
   * Limits on rows × coefficients² × levels, which keep each kind under about half a second. That
   * of the bootstrap admits the paper's figure: 1,163 months, one feature and nine levels.
   */
  private static final double AFFORDABLE_BOOTSTRAP = 5e4;

  private static final double AFFORDABLE_FORMULAS = 1e6;

  /** How a kind that the user did not choose is found. */
  static TimeSeriesOptions options(TimeSeriesInference kind) {
    return TimeSeriesOptions.DEFAULTS
        .with(copy -> copy.inference = kind)
        .with(copy -> copy.replicates = REPLICATES);
  }

  /** With groups the work would add up, and who turns the self-check off wants the bare fit. */
  private boolean wanted() {
    return fit.design().width() > 1
        && sample.spec().group() == null
        && sample.options().values().folds() > 0
        && work() <= AFFORDABLE_FORMULAS;
  }

  /** Takes the estimate of the chosen kind, and the way to that of any other. */
  List<Fact> of(
      TimeSeriesInference chosen,
      Estimate known,
      Function<TimeSeriesInference, Estimate> other,
      Execution execution) {
    if (!wanted()) {
      return List.of();
    }
    List<Fact> facts = new ArrayList<>();
    for (TimeSeriesInference kind : TimeSeriesInference.values()) {
      if (kind == chosen) {
        facts.addAll(slopes(label(kind), known));
      } else if (kind != TimeSeriesInference.BLOCK_BOOTSTRAP || work() <= AFFORDABLE_BOOTSTRAP) {
        facts.addAll(slopes(label(kind), other.apply(kind)));
      }
    }
    facts.addAll(slopes("Independent rows", fit.estimate(QuantileInference.IID, execution)));
    return facts;
  }

  private List<Fact> slopes(String kind, Estimate estimate) {
    double[][] covariance = estimate.covariance();
    if (covariance == null) {
      return List.of();
    }
    List<Fact> facts = new ArrayList<>();
    Design design = fit.design();
    double critical = estimate.reference().criticalValue(sample.spec().confidence());
    for (int j = 1; j < design.width(); j++) {
      double[] contrast = design.contrast(j);
      double error = Math.sqrt(Matrices.quadraticForm(covariance, contrast));
      if (error > 0 && Double.isFinite(error)) {
        Interval interval =
            Interval.around(
                Matrices.dot(contrast, estimate.coefficients()) + 0.0, critical * error);
        facts.add(new Fact.RivalInterval(fit.level().level(), design.label(j), kind, interval));
      }
    }
    return facts;
  }

  private double work() {
    double width = fit.design().width();
    return fit.design().rows() * width * width * sample.spec().levels().size();
  }

  private static String label(TimeSeriesInference kind) {
    return switch (kind) {
      case SELF_NORMALIZED -> "Self-normalized";
      case HAC -> "HAC";
      case BLOCK_BOOTSTRAP -> "Block bootstrap";
    };
  }
}
