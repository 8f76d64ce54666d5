package org.extremereg.report.effect;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.effect.ArmEffects;
import org.extremereg.core.effect.DecidingRow;
import org.extremereg.core.effect.Effect;
import org.extremereg.core.effect.EffectResult;
import org.extremereg.core.effect.GroupResult;
import org.extremereg.core.model.Measure;

/** One arm against the control, in one group. */
record Comparison(EffectResult result, GroupResult group, ArmEffects arm) {
  static List<Comparison> of(EffectResult result) {
    return result.groups().stream()
        .flatMap(group -> group.comparisons().stream().map(a -> new Comparison(result, group, a)))
        .toList();
  }

  /**
   * The level that the page leads with: the outermost that has an interval, and of two the upper.
   * The size of the effects plays no part, since the largest of several looks clearer than it is.
   */
  static TailLevel leadingLevel(List<Comparison> comparisons) {
    return comparisons.stream()
        .flatMap(one -> one.arm().effects().stream())
        .filter(effect -> effect.measure() == Measure.QUANTILE)
        .min(
            Comparator.comparing((Effect effect) -> !bounded(effect))
                .thenComparing(effect -> effect.effect().missing())
                .thenComparingDouble(effect -> outerShare(effect.level().level()))
                .thenComparingDouble(effect -> -effect.level().level()))
        .orElseThrow()
        .level();
  }

  private static double outerShare(double level) {
    return new TailLevel(level, level < 0.5 ? Tail.LOWER : Tail.UPPER).share();
  }

  static boolean bounded(Effect effect) {
    return Double.isFinite(effect.effect().upper() - effect.effect().lower());
  }

  Effect quantile(TailLevel level) {
    return arm.effect(Measure.QUANTILE, level.level());
  }

  Effect shortfall(TailLevel level) {
    return arm.effect(Measure.EXPECTED_SHORTFALL, level.level());
  }

  Optional<DecidingRow> decidingRow(Effect effect) {
    return arm.decidingRows().stream().filter(row -> row.with().equals(effect)).findFirst();
  }

  /** Tells it from the page's other comparisons; empty if there are none. */
  String title() {
    Wording words = new Wording(result);
    String name = words.label(arm.arm());
    if (result.plan().group() == null) {
      return group.comparisons().size() == 1 ? "" : name;
    }
    boolean twoArms =
        result.groups().stream()
            .flatMap(other -> other.comparisons().stream())
            .allMatch(other -> other.arm().equals(arm.arm()));
    return twoArms ? words.label(group) : words.label(group) + ": " + name;
  }
}
