package org.extremereg.core.interval;

import java.util.List;
import java.util.Map;
import org.extremereg.core.data.Levels;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.run.Execution;

/**
 * A whole distribution for every row: boosted trees for its centre, others for the size of the
 * held-out residuals, and the distribution of their ratio (compare Lei et al. 2018, section 5.2).
 * It has no options of its own.
 */
public final class IntervalLearner implements Learner {
  public static final String RANGE_HELP =
      "The share of new cases that the range should hold, such as 90%. It gives the levels of the two ends, and the median.";
  public static final String DEFAULT_RANGE = "90%";

  private IntervalLearner() {}

  public static IntervalLearner withDefaults() {
    return new IntervalLearner();
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.of(
        Method.INTERVAL,
        Levels.ofRange(DEFAULT_RANGE),
        List.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL, Measure.EXTREMILE),
        Capability.WEIGHTS_AND_CLUSTERS,
        Capability.AUTOMATIC_SHAPE,
        Capability.DEPENDENCE);
  }

  @Override
  public Map<String, String> settings() {
    return Map.of();
  }

  @Override
  public Fit fit(Sample sample, Execution execution) {
    return Fit.complete(new IntervalRun(sample).estimates(execution));
  }
}
