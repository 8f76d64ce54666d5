package org.extremereg.core.effect;

import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Table;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.run.Message;

/**
 * What a {@link TailEffect} found.
 *
 * @param control the treatment's value that the others are compared with
 * @param groups one, with an empty name, when the rows are not grouped
 */
public record EffectResult(
    EffectPlan plan, String control, List<GroupResult> groups, List<Message> messages) {
  private static final int POWER_POINTS = 40;

  /** The chance that a trial with so many rows in each arm finds the effect to detect. */
  public record Power(double rowsPerArm, double power) {}

  public EffectResult {
    groups = List.copyOf(groups);
    messages = List.copyOf(messages);
  }

  /** A row for each group, arm, measure and level. */
  public Table effects() {
    return EffectOutput.EFFECTS.of(this);
  }

  /** The arms, the effects in percent, and what else the analysis found. */
  public Table summary() {
    return EffectOutput.SUMMARY.of(this);
  }

  /** A row for each group, arm and feature. */
  public Table balance() {
    return EffectOutput.BALANCE.of(this);
  }

  /** Up to twice the rows that the effect needs; empty if no trial was planned for it. */
  public List<Power> powerCurve(Effect effect) {
    return Double.isNaN(effect.rowsNeeded())
        ? List.of()
        : IntStream.rangeClosed(1, POWER_POINTS)
            .mapToDouble(k -> Math.ceil(2 * effect.rowsNeeded() * k / POWER_POINTS))
            .distinct()
            .mapToObj(rows -> new Power(rows, power(effect, rows)))
            .toList();
  }

  /** The power of a trial with so many rows in each arm; NaN if none was planned. */
  public double power(Effect effect, double rowsPerArm) {
    double critical = StandardNormal.quantile((1 + plan.confidence()) / 2);
    double shift = critical + StandardNormal.quantile(plan.power());
    return StandardNormal.cdf(shift * Math.sqrt(rowsPerArm / effect.rowsNeeded()) - critical);
  }

  /** The texts of the messages that need attention. */
  public List<String> warnings() {
    return Message.warnings(messages);
  }
}
