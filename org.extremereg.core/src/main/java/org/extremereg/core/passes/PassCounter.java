package org.extremereg.core.passes;

import java.io.Serializable;
import org.extremereg.core.run.Execution;

/** Runs the passes of one fit, counts them, and gives each a share of the progress bar. */
public final class PassCounter {
  /** The passes that most fits make. Any further ones share what is left of the bar. */
  private static final double USUAL_PASSES = 6;

  private static final double USUAL_SHARE = 0.9;

  private final Partitions partitions;
  private final Execution execution;
  private int passes;

  public PassCounter(Partitions partitions, Execution execution) {
    this.partitions = partitions;
    this.execution = execution;
  }

  public <R extends Serializable> R run(Pass<R> pass) {
    passes++;
    return partitions.run(
        pass,
        execution.phase(
            "Pass " + passes + " over the rows", shareAfter(passes - 1), shareAfter(passes)));
  }

  public int passes() {
    return passes;
  }

  /** For the work between two passes. */
  public Execution between() {
    return execution.silent();
  }

  private static double shareAfter(int count) {
    return count <= USUAL_PASSES
        ? USUAL_SHARE * count / USUAL_PASSES
        : 1 - (1 - USUAL_SHARE) * USUAL_PASSES / count;
  }
}
