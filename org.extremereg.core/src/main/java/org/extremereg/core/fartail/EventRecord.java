package org.extremereg.core.fartail;

import java.util.List;
import org.extremereg.core.data.Layer;
import org.extremereg.core.fartail.years.Estimated;
import org.extremereg.core.fartail.years.EventLaw;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.YearlyRisk;
import org.extremereg.core.run.Execution;

/** A fit of how often one tail's events pass each value. Times are in years. */
interface EventRecord {
  Estimated<? extends EventLaw> law();

  /**
   * Whether the law's values are minus the logarithms of sizes, since the tail runs towards zero.
   */
  boolean isLogarithmic();

  /** The law says nothing of more frequent events. */
  double highestRate(double time);

  int count();

  Interval shape();

  /** Whether the law has a trend. */
  boolean changes();

  /** Those that are shares; the change in the target's units follows from the law. */
  List<YearlyRisk.Trend> trends();

  /** The most extreme events as they would be at this time, with the law's values. */
  List<YearlyRisk.Observed> observed(double time);

  /** For each of the {@link ObservedYears}, as are the next two. */
  double[] counts();

  double[] expectedCounts();

  /** The total of the claims, or else the highest of the law's values. */
  double[] yearValues();

  List<YearlyRisk.LayerCost> layers(Layer layer, double time);

  List<YearlyRisk.Total> totals(List<Double> periods, double time, Execution execution);

  /** The tests for a trend, and the figures of the method. */
  Diagnostics diagnostics(double time);
}
