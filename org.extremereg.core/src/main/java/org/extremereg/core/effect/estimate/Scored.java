package org.extremereg.core.effect.estimate;

import org.extremereg.core.data.TailLevel;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.model.Measure;

/**
 * An arm's estimate with each row's share of its score's error. The arrays are as long as the
 * table, so only the {@link ArmEstimate} is kept.
 */
record Scored(ArmEstimate estimate, double[] byRow, double[] byUnit) {
  static Scored of(
      Distribution distribution,
      Measure measure,
      TailLevel level,
      double[] byRow,
      double[] byUnit) {
    double error = Math.sqrt(Columns.dot(byUnit, byUnit));
    double skewness = 0;
    for (int u = 0; measure != Measure.QUANTILE && error > 0 && u < byUnit.length; u++) {
      double share = byUnit[u] / error;
      skewness += share * share * share;
    }
    return new Scored(
        new ArmEstimate(
            distribution, measure, level, distribution.value(measure, level), error, skewness),
        byRow,
        byUnit);
  }

  double correlation(Scored other) {
    double errors = estimate.error() * other.estimate.error();
    return errors == 0 ? 0 : Math.min(1, Columns.dot(byUnit, other.byUnit) / errors);
  }

  /** For each unit, or else each row: this estimate's share of an error less the other's. */
  double[] less(Scored other, double slope, double otherSlope, boolean units) {
    double[] own = units ? byUnit : byRow;
    double[] others = units ? other.byUnit : other.byRow;
    double[] difference = new double[own.length];
    for (int i = 0; i < own.length; i++) {
      difference[i] = slope * own[i] - otherSlope * others[i];
    }
    return difference;
  }
}
