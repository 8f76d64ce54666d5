package org.extremereg.core.effect.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.effect.Arm;
import org.extremereg.core.effect.ArmEffects;
import org.extremereg.core.effect.Assignment;
import org.extremereg.core.effect.DecidingRow;
import org.extremereg.core.effect.Effect;
import org.extremereg.core.effect.EffectPlan;
import org.extremereg.core.effect.GroupResult;
import org.extremereg.core.effect.Overlap;
import org.extremereg.core.effect.estimate.ArmContrasts;
import org.extremereg.core.learn.estimate.Repeats;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** What a reader must be told about one group's effects. */
record Findings(EffectPlan plan, GroupResult group) {
  /** With fewer rows in a tail, a shortfall's interval may hold less often than it says. */
  private static final double FEW_TAIL_ROWS = 20;

  private static final int FEW_CLUSTERS = 10;

  /** Throws if no level has a row in its tail. */
  List<Message> messages() {
    List<Message> thin = plan.levels().stream().flatMap(level -> thin(level).stream()).toList();
    if (effects().allMatch(effect -> effect.effect().missing())) {
      throw new InputException(thin.get(0).as(Message.Kind.STOP));
    }
    List<Message> messages = new ArrayList<>(Repeats.mergedOverLevels(thin));
    if (plan.assignment() == Assignment.OBSERVED && plan.features().isEmpty()) {
      messages.add(
          Message.note(
                  "The arms count as observed and no features are named, so these are raw gaps.")
              .withRemedy(
                  "If the arms were given by lot, turn on %s; otherwise name what sets them apart in %s.",
                  Words.setting("Randomised"), Words.setting("Features")));
    }
    Overlap overlap = group.overlap();
    if (overlap != null) {
      messages.add(
          Message.warning(
                  "Left out %s of a kind that one arm hardly has, so the result is about the other %,d.",
                  Words.count(overlap.rowsLeftOut(), "row"), overlap.rowsKept())
              .withDetail("%s", overlap.description()));
    }
    if (group.clusters() > 0 && group.clusters() < FEW_CLUSTERS) {
      messages.add(
          Message.warning(
              "There are only %d clusters, so the intervals are wide and only a rough guide.",
              group.clusters()));
    }
    for (ArmEffects comparison : group.comparisons()) {
      Set<Long> named = new HashSet<>();
      comparison.decidingRows().stream()
          .sorted(Comparator.comparingDouble(row -> row.with().level().share()))
          .filter(row -> named.add(row.row()))
          .forEach(row -> messages.add(deciding(comparison.arm(), row)));
    }
    if (plan.detect() != null
        && effects().anyMatch(one -> Double.isNaN(one.rowsNeeded()) && one.pValue() >= 0)) {
      messages.add(
          Message.note(
              "No trial is planned where the target is tied around the level, or where the effect is a percentage of zero."));
    }
    return messages;
  }

  private Stream<Effect> effects() {
    return group.comparisons().stream().flatMap(one -> one.effects().stream());
  }

  private Optional<Message> thin(TailLevel level) {
    Arm arm =
        group.arms().stream().min(Comparator.comparingDouble(Arm::effectiveRows)).orElseThrow();
    double rows = ArmContrasts.tailRows(arm.effectiveRows(), level.level());
    if (rows >= FEW_TAIL_ROWS) {
      return Optional.empty();
    }
    return Optional.of(
        Message.warning(
                "At level %s, the arm %s has %s in its tail%s, so %s.",
                Words.exact(level.level()),
                Words.quote(arm.name()),
                rows < 1 ? "no row" : "only " + Words.count((long) rows, "row"),
                arm.effectiveRows() < 0.9 * arm.rows() ? " once weighted" : "",
                rows < 1
                    ? "there is no estimate"
                    : rows < ArmContrasts.FEWEST_TAIL_ROWS
                        ? "there is no interval"
                        : "the intervals are only a rough guide")
            .withRemedy("Use a level nearer 0.5, or more rows."));
  }

  private Message deciding(String arm, DecidingRow row) {
    return Message.warning(
            "One row decides the shortfall at level %s: %s differs from the control by %s with it, and by %s without.",
            Words.exact(row.with().level().level()),
            Words.quote(arm),
            Words.rounded(row.with().effect().estimate()),
            Words.rounded(row.without().effect().estimate()))
        .withDetail(
            "It is data row %,d, in the arm %s, where %s is %s.",
            row.row(),
            Words.quote(row.arm()),
            Words.quote(plan.target()),
            Words.rounded(row.value()))
        .withRemedy("If that is an error, remove the row; if not, rely on the quantiles.");
  }
}
