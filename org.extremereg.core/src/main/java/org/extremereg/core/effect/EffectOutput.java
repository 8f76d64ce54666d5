package org.extremereg.core.effect;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TableBuilder;
import org.extremereg.core.model.Interval;
import org.extremereg.core.run.Words;

/** The tables of an {@link EffectResult}: the node's ports and the command's files. */
enum EffectOutput {
  EFFECTS(
      "Measure",
      "Level",
      "Tail",
      "Arm",
      "Control value",
      "Arm value",
      "Effect",
      "Std. Err.",
      "P-value",
      "Lower bound",
      "Upper bound",
      "Band lower",
      "Band upper",
      "Raw difference",
      "Explained",
      "Rows needed per arm"),
  SUMMARY("Level", "Arm", "Name", "Value", "Number"),
  BALANCE(
      "Arm",
      "Feature",
      "Control mean",
      "Arm mean",
      "Weighted control mean",
      "Weighted arm mean",
      "Std. difference before",
      "Std. difference after");

  private static final Set<String> TEXT =
      Set.of("Group", "Measure", "Tail", "Arm", "Name", "Value", "Feature");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> names;

  EffectOutput(String... names) {
    this.names = List.of(names);
  }

  Schema schema(EffectPlan plan) {
    return new Schema(
        Stream.concat(plan.group() == null ? Stream.empty() : Stream.of("Group"), names.stream())
            .map(name -> TEXT.contains(name) ? ColumnSpec.text(name) : ColumnSpec.number(name))
            .toList());
  }

  Table of(EffectResult result) {
    TableBuilder table = new TableBuilder(schema(result.plan()));
    for (GroupResult group : result.groups()) {
      List<String> name = result.plan().group() == null ? List.of() : List.of(group.group());
      rows(result, group)
          .forEach(row -> table.add(Stream.concat(name.stream(), row.stream()).toList()));
    }
    return table.build();
  }

  private Stream<List<?>> rows(EffectResult result, GroupResult group) {
    Stream<ArmEffects> arms = group.comparisons().stream();
    return switch (this) {
      case EFFECTS -> arms.flatMap(one -> one.effects().stream().map(e -> row(one.arm(), e)));
      case BALANCE -> arms.flatMap(one -> one.balance().stream().map(b -> row(one.arm(), b)));
      case SUMMARY -> Stream.concat(ofGroup(result, group), arms.flatMap(EffectOutput::ofArm));
    };
  }

  private static List<?> row(String arm, Effect e) {
    return List.of(
        e.measure().label(),
        e.level().level(),
        Words.option(e.level().tail()),
        arm,
        e.controlValue(),
        e.armValue(),
        e.effect().estimate(),
        e.standardError(),
        e.pValue(),
        e.effect().lower(),
        e.effect().upper(),
        e.band().lower(),
        e.band().upper(),
        e.rawDifference(),
        e.explained(),
        e.rowsNeeded());
  }

  private static List<?> row(String arm, Balance b) {
    return List.of(
        arm,
        b.feature(),
        b.controlMean(),
        b.armMean(),
        b.weightedControlMean(),
        b.weightedArmMean(),
        b.before(),
        b.after());
  }

  private static Stream<List<?>> ofGroup(EffectResult result, GroupResult group) {
    if (group.failure() != null) {
      return Stream.of(remark("Not fitted", group.failure().text()));
    }
    EffectPlan plan = result.plan();
    List<List<?>> rows = new ArrayList<>();
    rows.add(remark("Assignment", Words.option(plan.assignment())));
    rows.add(remark("Control", result.control()));
    if (!plan.features().isEmpty()) {
      rows.add(remark("Adjusted for", String.join(", ", plan.features())));
    }
    rows.add(figure(Double.NaN, "", "Rows used", group.rows()));
    if (group.overlap() != null) {
      rows.add(figure(Double.NaN, "", "Rows without overlap", group.overlap().rowsLeftOut()));
      rows.add(remark("Without overlap", group.overlap().description()));
    }
    if (group.clusters() > 0) {
      rows.add(figure(Double.NaN, "", "Clusters", group.clusters()));
    }
    bounded(Double.NaN, "", "Share of compliers", group.compliers()).forEach(rows::add);
    if (plan.detect() != null) {
      rows.add(remark("Effect to detect", plan.detect().text()));
      rows.add(figure(Double.NaN, "", "Power", plan.power()));
    }
    for (Arm arm : group.arms()) {
      rows.add(figure(Double.NaN, arm.name(), "Rows", arm.rows()));
      rows.add(figure(Double.NaN, arm.name(), "Effective rows", Math.rint(arm.effectiveRows())));
    }
    return rows.stream();
  }

  private static Stream<List<?>> ofArm(ArmEffects one) {
    List<List<?>> rows = new ArrayList<>();
    for (Effect e : one.effects()) {
      bounded(e.level().level(), one.arm(), e.measure().label() + " effect in percent", e.percent())
          .forEach(rows::add);
    }
    for (DecidingRow row : one.decidingRows()) {
      double level = row.with().level().level();
      rows.add(figure(level, one.arm(), "Deciding row", (double) row.row()));
      bounded(level, one.arm(), "Expected shortfall effect without it", row.without().effect())
          .forEach(rows::add);
    }
    return rows.stream();
  }

  private static Stream<List<?>> bounded(double level, String arm, String name, Interval value) {
    return value.missing()
        ? Stream.empty()
        : Stream.of(
            figure(level, arm, name, value.estimate()),
            figure(level, arm, name + ", lower bound", value.lower()),
            figure(level, arm, name + ", upper bound", value.upper()));
  }

  private static List<?> figure(double level, String arm, String name, double value) {
    return List.of(level, arm, name, Words.exact(value), value);
  }

  private static List<?> remark(String name, String text) {
    return List.of(Double.NaN, "", name, text, Double.NaN);
  }
}
