package org.extremereg.core.effect;

import java.util.List;
import org.extremereg.core.model.Measure;

/**
 * One arm against the control.
 *
 * @param effects at the levels that were asked for: the quantiles, then the shortfalls
 * @param curve the effect on the quantile at each level of a grid that has rows enough, rising
 * @param balance empty without features
 * @param decidingRows at most one for each shortfall
 */
public record ArmEffects(
    String arm,
    List<Effect> effects,
    List<Effect> curve,
    List<Balance> balance,
    List<DecidingRow> decidingRows) {
  public ArmEffects {
    effects = List.copyOf(effects);
    curve = List.copyOf(curve);
    balance = List.copyOf(balance);
    decidingRows = List.copyOf(decidingRows);
  }

  /** The effect at one of the levels that were asked for. */
  public Effect effect(Measure measure, double level) {
    return effects.stream()
        .filter(one -> one.measure() == measure && one.level().level() == level)
        .findFirst()
        .orElseThrow();
  }
}
