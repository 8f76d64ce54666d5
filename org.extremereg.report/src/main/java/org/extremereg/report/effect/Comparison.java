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
import org.extremereg.core.predict.Output;
import org.extremereg.report.parts.ModelParts;

/** One arm against the control, in one group. */
record Comparison(EffectResult result, GroupResult group, ArmEffects arm) {
  static List<Comparison> of(EffectResult result) {
    return result.groups().stream()
        .flatMap(group -> group.comparisons().stream().map(a -> new Comparison(result, group, a)))
        .toList();
  }

  /**
   * What the page leads with: a quantile, unless it is tied in every comparison, as that of a spend
   * is when few buy. Then only the average beyond it can move.
   */
  static Output lead(List<Comparison> comparisons) {
    TailLevel level = leadingLevel(comparisons);
    return new Output(
        tied(comparisons, Measure.QUANTILE, level) ? Measure.EXPECTED_SHORTFALL : Measure.QUANTILE,
        level);
  }

  private static boolean tied(List<Comparison> comparisons, Measure measure, TailLevel level) {
    return comparisons.stream()
        .map(one -> one.arm().effect(measure, level.level()).effect())
        .allMatch(effect -> effect.lower() == 0 && effect.upper() == 0);
  }

  /** The outermost that has an interval, and whose tail is not all at a cap or a floor. */
  private static TailLevel leadingLevel(List<Comparison> comparisons) {
    List<TailLevel> capped =
        comparisons.get(0).result().plan().levels().stream()
            .filter(level -> tied(comparisons, Measure.EXPECTED_SHORTFALL, level))
            .toList();
    return comparisons.stream()
        .flatMap(one -> one.arm().effects().stream())
        .filter(effect -> effect.measure() == Measure.QUANTILE)
        .min(
            Comparator.comparing((Effect effect) -> !bounded(effect))
                .thenComparing(effect -> effect.effect().missing())
                .thenComparing(effect -> capped.contains(effect.level()))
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

  Effect at(Output output) {
    return arm.effect(output.measure(), output.level().level());
  }

  /** The other measure at the same level. */
  Effect beside(Output output) {
    Measure other =
        output.measure() == Measure.QUANTILE ? Measure.EXPECTED_SHORTFALL : Measure.QUANTILE;
    return arm.effect(other, output.level().level());
  }

  Optional<DecidingRow> decidingRow(Effect effect) {
    return arm.decidingRows().stream().filter(row -> row.with().equals(effect)).findFirst();
  }

  /** Whether the band leaves out zero for any measure at any level. */
  boolean clearAnywhere() {
    return Stream.concat(arm.curve().stream(), arm.effects().stream())
        .anyMatch(Effect::significantInBand);
  }

  /** The {@code most} with the smallest p-values, in their own order. */
  static List<Comparison> clearest(List<Comparison> comparisons, Output output, int most) {
    return ModelParts.top(comparisons, most, one -> -one.at(output).pValue());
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
