package org.extremereg.core.learn.penalty;

import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.run.Execution;

/** Fits each level of a sample, with its penalty if it has one. */
public final class LevelFits {
  private LevelFits() {}

  public static Fit fit(Learner learner, Sample sample, Execution execution) {
    return learner.fit(sample, execution);
  }
}
