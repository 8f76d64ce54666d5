package org.extremereg.core.predict;

import org.extremereg.core.data.Tail;

/** The distribution of one row's target. */
@FunctionalInterface
interface RowLaw {
  /** P(y &gt; value) on the upper side and P(y &lt; value) on the lower, or NaN if unknown. */
  double beyond(Tail side, double value);

  /** Why a chance is unknown, for the row's note. */
  default String whyUnknown() {
    return "The model gives no chance for this value.";
  }
}
