package org.extremereg.core.passes;

import java.io.Serializable;
import java.util.function.IntToLongFunction;
import org.extremereg.core.design.sums.Batch;
import org.extremereg.core.run.Seeds;

/**
 * The plane around which a pass sorts the rows into two sides. A row on it takes its side from a
 * second plane, through a random jitter of infinitely small size (Wolfe's perturbation). A mass of
 * ties is thus one more continuous problem, of which only a band is needed.
 */
record Centre(SignedPlane plane, double[] tieBreak) implements Serializable {
  /** Any constant will do, as long as no round's draws have it. */
  private static final long JITTER_SEED = Seeds.split(0, -1);

  /** Each row's residual, or for a tie that of its jitter; and which rows are ties. */
  record Offsets(double[] values, boolean[] tied) {
    /** −1 below, and otherwise 1. */
    int side(int row) {
      return values[row] < 0 ? -1 : 1;
    }
  }

  static double jitter(long position) {
    return Seeds.uniform(JITTER_SEED, position);
  }

  Offsets offsets(Batch batch) {
    return offsets(batch.design().columns(), batch.design().target(), batch::position);
  }

  Offsets offsets(double[][] columns, double[] target, IntToLongFunction position) {
    double[] values = plane.residuals(columns, target);
    boolean[] tied = new boolean[values.length];
    for (int i = 0; i < values.length; i++) {
      if (values[i] == 0) {
        tied[i] = true;
        values[i] = jitter(position.applyAsLong(i));
        for (int j = 0; j < tieBreak.length; j++) {
          values[i] -= tieBreak[j] * columns[j][i];
        }
      }
    }
    return new Offsets(values, tied);
  }
}
