package org.extremereg.core.fartail;

import java.util.stream.Stream;
import org.extremereg.core.learn.estimate.CheckInputs;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;

/** The fit of one tail. */
interface TailResults {
  /** Without intervals. */
  Estimates point();

  /** What held-out rows cannot show, since a limit cuts it off. */
  Stream<Output> unobserved();

  Estimates withIntervals(Execution execution);

  /** Says which rows the self-check may take, if not all. */
  default CheckInputs checkInputs() {
    return CheckInputs.NONE;
  }
}
