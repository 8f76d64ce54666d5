package org.extremereg.core.interval;

import org.extremereg.core.learn.Learner;
import org.extremereg.core.testing.LearnerContract;

class IntervalContractTest extends LearnerContract {
  @Override
  protected Learner learner() {
    return IntervalLearner.withDefaults();
  }
}
