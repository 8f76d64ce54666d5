package org.extremereg.core.timeseries;

import java.util.stream.Stream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.LevelChecks;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.model.Measure;
import org.extremereg.core.quantile.FitSummary;
import org.extremereg.core.quantile.QuantileFit;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.Exceedances;
import org.jspecify.annotations.Nullable;

/**
 * One level's quantile fit, and least squares on the rows beyond it.
 *
 * @param shortfall null if it was not asked for, or the tail does not determine it
 */
record SeriesFit(QuantileFit quantile, double @Nullable [] shortfall) {
  static Diagnosed<SeriesFit> of(
      QuantileFit fit, TimeSeriesMeasure measure, LevelChecks checks, Execution execution) {
    FitSummary summary = FitSummary.of(fit, execution);
    Diagnostics found = summary.diagnostics(checks).with(summary.ties());
    if (measure == TimeSeriesMeasure.QUANTILE) {
      return new Diagnosed<>(new SeriesFit(fit, null), found);
    }
    Design design = fit.design();
    double[] residuals = fit.solution().residuals(execution);
    int count = Exceedances.count(residuals, null);
    found = found.plus(checks.tailRows(fit.level(), count, design.width()));
    try {
      if (count >= design.width()) {
        double[] shortfall =
            Exceedances.regress(design.columns(), design.target(), residuals, null, execution);
        return new Diagnosed<>(new SeriesFit(fit, shortfall), found);
      }
    } catch (SingularException e) {
      // Like too few rows, this leaves the quantile standing.
    }
    Message problem =
        Message.warning(
                "No expected shortfall at level %s: its tail of %s does not determine %s.",
                Words.exact(fit.level().level()),
                Words.count(count, "row"),
                Words.count(design.width(), "coefficient"))
            .withRemedy("Merge rare categories, use fewer features, or use a level nearer 0.5.");
    if (measure == TimeSeriesMeasure.SHORTFALL) {
      throw new InputException(problem.as(Message.Kind.STOP));
    }
    return new Diagnosed<>(new SeriesFit(fit, null), found.with(problem));
  }

  TailLevel level() {
    return quantile.level();
  }

  Stream<LinearFit> point() {
    return shortfall == null
        ? Stream.of(quantile.point())
        : Stream.of(
            quantile.point(),
            LinearFit.of(Measure.EXPECTED_SHORTFALL, level(), quantile.design(), shortfall));
  }
}
