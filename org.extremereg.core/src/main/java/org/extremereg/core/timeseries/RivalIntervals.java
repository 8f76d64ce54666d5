package org.extremereg.core.timeseries;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
record RivalIntervals(QuantileFit fit, Periods periods, Sample sample) {
  /** Enough for a width that is right to 5%, which is all that a chart shows. */
  private static final int REPLICATES = 200;

  /**
   * Limits on rows × coefficients² × levels, which keep each kind under about half a second. That
   * of the bootstrap admits the paper's figure: 1,163 months, one feature and nine levels.
   */
  private static final double AFFORDABLE_BOOTSTRAP = 5e4;

  private static final double AFFORDABLE_FORMULAS = 1e6;

  /** With groups the work would add up, and who turns the self-check off wants the bare fit. */
  boolean wanted() {
    return fit.design().width() > 1
        && sample.spec().group() == null
        && sample.options().values().folds() > 0
        && work() <= AFFORDABLE_FORMULAS;
  }

  /** Takes the estimate of the chosen kind, and the windows for a self-normalized one. */
  List<Fact> of(
      TimeSeriesInference chosen,
      Estimate known,
      Optional<WindowPath> path,
      Trim trim,
      Execution execution) {
    List<Fact> facts = new ArrayList<>();
    for (TimeSeriesInference kind : TimeSeriesInference.values()) {
      (kind == chosen ? Optional.of(known) : estimate(kind, path, trim, execution))
          .ifPresent(estimate -> facts.addAll(slopes(label(kind), estimate)));
    }
    facts.addAll(slopes("Independent rows", fit.estimate(QuantileInference.IID, execution)));
    return facts;
  }

  private Optional<Estimate> estimate(
      TimeSeriesInference kind, Optional<WindowPath> path, Trim least, Execution execution) {
    return switch (kind) {
      case SELF_NORMALIZED ->
          path.flatMap(
              windows ->
                  windows
                      .admit(least, true)
                      .map(
                          trim ->
                              windows.selfNormalized(
                                  fit.solution().coefficients(), trim, execution)));
      case HAC -> Optional.of(Hac.of(fit, periods, execution).estimate(execution));
      case BLOCK_BOOTSTRAP ->
          work() > AFFORDABLE_BOOTSTRAP ? Optional.empty() : Optional.of(bootstrap(execution));
    };
  }

  private Estimate bootstrap(Execution execution) {
    SmoothBlockBootstrap bootstrap = SmoothBlockBootstrap.of(fit, periods, execution);
    return bootstrap.estimate(bootstrap.draw(REPLICATES, sample.seed(), execution), execution);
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
