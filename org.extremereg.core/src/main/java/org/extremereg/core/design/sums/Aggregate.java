package org.extremereg.core.design.sums;

import java.io.Serializable;

/** A statistic of all the rows, merged from its answers for their batches. */
public interface Aggregate<A extends Serializable> extends Serializable {
  A answer(Batch batch);

  /** The answer for two neighbouring stretches of rows. Both arguments may be used up. */
  A merge(A earlier, A later);
}
