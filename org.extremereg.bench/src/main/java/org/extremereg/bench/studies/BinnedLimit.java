package org.extremereg.bench.studies;

import java.util.List;
import java.util.Map;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.quantile.QuantileFit;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.ShortfallOptions;
import org.extremereg.core.shortfall.irock.IRock;

/** Finds, from a whole table, what a binned estimator aims at in samples of {@code rows} rows. */
record BinnedLimit(ShortfallOptions options, int rows) implements Learner {
  @Override
  public Capabilities capabilities() {
    return Capabilities.of(
        Method.SHORTFALL,
        Levels.of(0.9),
        List.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL),
        Capability.TERMS);
  }

  @Override
  public Map<String, String> settings() {
    return Map.of();
  }

  @Override
  public Fit fit(Sample sample, Execution execution) {
    TailLevel level = sample.spec().levels().get(0);
    QuantileFit quantile = QuantileFit.of(sample.design(execution).value(), level, execution);
    double[] limit = IRock.limit(quantile, options, rows, execution);
    return Fit.complete(
        Estimates.of(
            List.of(
                quantile.point(),
                LinearFit.of(Measure.EXPECTED_SHORTFALL, level, quantile.design(), limit)),
            Diagnostics.NONE));
  }
}
