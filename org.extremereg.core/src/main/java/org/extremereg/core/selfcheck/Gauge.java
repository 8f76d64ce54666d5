package org.extremereg.core.selfcheck;

import java.util.List;
import org.extremereg.core.model.Interval;

/** Compares what one output's forecasts promise with what happened, in any set of held-out rows. */
sealed interface Gauge permits RateGauge, ExcessGauge {
  /** The normal 97.5% point, for the intervals in the chart. */
  double CRITICAL = 1.96;

  /**
   * One set of rows.
   *
   * @param statistic about χ² with one degree of freedom if the forecasts are right
   * @param matters whether the miss would still be large one standard error nearer the promise
   */
  record Reading(Interval observed, double statistic, boolean matters) {}

  double expected();

  /** The fewest rows in which a reading can be trusted. */
  int fewestRows();

  Reading overall();

  /** The p-value of {@link #overall}; NaN if there is no promise to test. */
  double overallPValue();

  List<Reading> along(List<Stratum> strata);

  /** Whether a miss in these rows is so large that it spoils their forecasts. */
  boolean isGross(int[] some);

  /** What was observed, for a sentence. */
  String describe(double observed);
}
