package org.extremereg.core.passes;

import java.io.Serializable;

/** Something to find out about all the rows, from answers for batches that add up. */
public interface Aggregate<A extends Serializable> extends Serializable {
  A answer(Batch batch);

  /** The answer for two neighbouring stretches of rows. Both arguments may be used up. */
  A merge(A earlier, A later);
}
