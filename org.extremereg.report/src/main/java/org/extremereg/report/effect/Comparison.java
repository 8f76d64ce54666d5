package org.extremereg.report.effect;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.effect.ArmEffects;
import org.extremereg.core.effect.DecidingRow;
import org.extremereg.core.effect.Effect;
import org.extremereg.core.effect.EffectResult;
import org.extremereg.core.effect.GroupResult;
import org.extremereg.core.model.Measure;
import org.extremereg.report.parts.ModelParts;

/** One arm against the control, in one group. */
record Comparison(EffectResult result, GroupResult group, ArmEffects arm) {
  static List<Comparison> of(EffectResult result) {
    return result.groups().stream()
        .flatMap(group -> group.comparisons().stream().map(a -> new Comparison(result, group, a)))
        .toList();
  }

  /** The level that the page leads with: the outermost that has an interval. */
  static TailLevel leadingLevel(List<Comparison> comparisons) {
    return comparisons.stream()
        .flatMap(one -> one.arm().effects().stream())
        .filter(effect -> effect.measure() == Measure.QUANTILE)
        .min(
            Comparator.comparing((Effect effect) -> !bounded(effect))
                .thenComparing(effect -> effect.effect().missing())
                .thenComparingDouble(effect -> outerShare(effect.level().level()))
                .thenComparing(effect -> !claimsLead(effect))
                .thenComparingDouble(effect -> -effect.level().level()))
        .orElseThrow()
        .level();
  }

  /**
   * Of two tails the upper leads. The lower must be clear in the band, which allows for a choice.
   */
  private static boolean claimsLead(Effect effect) {
    return effect.level().level() < 0.5 ? effect.significantInBand() : effect.significant();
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

  /** Whether the band leaves out zero for any measure at any level. */
  boolean clearAnywhere() {
    return Stream.concat(arm.curve().stream(), arm.effects().stream())
        .anyMatch(Effect::significantInBand);
  }

  /** The {@code most} with the smallest p-values at the level, in their own order. */
  static List<Comparison> clearest(List<Comparison> comparisons, TailLevel level, int most) {
    return ModelParts.top(comparisons, most, one -> -one.quantile(level).pValue());
  }

  /** Tells it from the page's other comparisons; empty if there are none. */
  String title() {
    Wording words = new Wording(result);
    String name = words.label(arm.arm());
    if (result.plan().group() == null) {
      return group.comparisons().size() == 1 ? "" : name;
    }
    return severalArms(of(result)) ? words.label(group) + ": " + name : words.label(group);
  }

  /** Whether the control meets more than one other arm. */
  static boolean severalArms(List<Comparison> comparisons) {
    return comparisons.stream().map(one -> one.arm().arm()).distinct().count() > 1;
  }
}
