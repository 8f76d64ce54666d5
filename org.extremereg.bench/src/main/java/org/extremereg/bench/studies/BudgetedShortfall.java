package org.extremereg.bench.studies;

import java.util.Map;
import org.extremereg.core.inference.BootstrapPlan;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Options;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.shortfall.ShortfallOptions;
import org.extremereg.core.shortfall.ShortfallRun;

/**
 * The shortfall learner, which can be denied the bootstrap, so that the sandwich of large tables is
 * tried on samples small enough to repeat.
 */
record BudgetedShortfall(ShortfallOptions options, boolean mayBootstrap) implements Learner {

  @Override
  public Capabilities capabilities() {
    return ShortfallLearner.withDefaults().withEstimator(options.estimator()).capabilities();
  }

  @Override
  public Map<String, String> settings() {
    return Options.recorded(options);
  }

  @Override
  public Fit fit(Sample sample, Execution execution) {
    BootstrapPlan plan =
        mayBootstrap
            ? new BootstrapPlan(options.replicates(), sample.seed())
            : new BootstrapPlan(options.replicates(), sample.seed(), 0);
    return new ShortfallRun(options, sample, execution).fit(plan, execution);
  }
}
