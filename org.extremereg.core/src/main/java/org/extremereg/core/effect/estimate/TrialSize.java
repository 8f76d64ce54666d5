package org.extremereg.core.effect.estimate;

import org.extremereg.core.check.Weights;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.effect.EffectPlan;
import org.extremereg.core.effect.EffectSize;
import org.extremereg.core.effect.weights.Weighting;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.linear.Columns;

/**
 * The rows that each arm of a trial needs. As in section 4.2 of Peng and Wang, the trial draws from
 * the pilot's rows, with the arm moved to have the effect; its variance is known without
 * simulating, since the pilot gives each row's share of it.
 */
final class TrialSize {
  private TrialSize() {}

  /** NaN if the pilot shows no spread, or the effect is a share of zero. */
  static double rowsPerArm(
      Weighting weighting, Scored arm, Scored control, EffectSize detect, EffectPlan plan) {
    double base = control.estimate().value();
    double effect = detect.against(base);
    // A change in percent stretches the arm; one in the target's units only shifts it.
    double stretch = detect.relative() ? (base + effect) / arm.estimate().value() : 1;
    double slope = arm.estimate().slope() * (stretch > 0 && Double.isFinite(stretch) ? stretch : 1);
    double controlSlope = control.estimate().slope();
    double[] byRow = arm.less(control, slope, controlSlope, false);
    double[] byUnit = weighting.cases().byUnit(byRow);
    double variance = 0;
    for (int side = 0; side < weighting.cases().arms(); side++) {
      int[] rows = weighting.rows(side);
      double[] own = NumberColumn.pick(byRow, rows);
      // A trial is randomised, so it does not pay for weights that undo confounding.
      double kept =
          Weights.effectiveRows(NumberColumn.pick(weighting.weights(), rows))
              / Weights.effectiveRows(NumberColumn.pick(weighting.cases().weights(), rows));
      variance += Columns.dot(own, own) * rows.length * Math.min(1, kept);
    }
    variance *= Columns.dot(byUnit, byUnit) / Columns.dot(byRow, byRow);
    // A pilot's variance is taken one standard error high, or trials fall short (Browne 1995).
    double degrees =
        Math.min(
            Math.min(arm.estimate().tailRows(), control.estimate().tailRows()),
            weighting.cases().units());
    variance *= 1 + Math.sqrt(2 / degrees);
    double critical = StandardNormal.quantile((1 + plan.confidence()) / 2);
    double margin = StandardNormal.quantile(plan.power());
    double rows = variance * Math.pow((critical + margin) / effect, 2);
    // The trial's interval will be longer than the normal one, on the side that faces zero.
    double side = -Math.signum(effect);
    double lengthening =
        Math.hypot(
                arm.estimate().lengthening(side * critical, rows),
                control.estimate().lengthening(-side * critical, rows))
            / Math.sqrt(2);
    rows = variance * Math.pow((critical * lengthening + margin) / effect, 2);
    double share = arm.estimate().tailRows() / arm.estimate().distribution().rows();
    return rows > 0 && Double.isFinite(rows)
        ? Math.ceil(Math.max(rows, ArmContrasts.FEW_TAIL_ROWS / share))
        : Double.NaN;
  }
}
