package org.extremereg.core.design.sums;

import java.io.Serializable;

/** A value for each row of a batch. If it travels with a pass, it must capture no rows. */
@FunctionalInterface
public interface RowValues extends Serializable {
  /** A new array, unless these are {@link SummedDesign#kept} values or a table's column. */
  double[] of(Batch batch);

  default RowValues times(RowValues other) {
    return batch -> {
      double[] products = batch.copy(this);
      double[] factors = equals(other) ? products : batch.get(other);
      return batch.fill(products, i -> products[i] * factors[i]);
    };
  }
}
