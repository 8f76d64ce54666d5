package org.extremereg.core.effect.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.extremereg.core.check.Checked;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.effect.EffectPlan;
import org.extremereg.core.effect.EffectResult;
import org.extremereg.core.effect.GroupResult;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.dependence.Keys;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.prepare.Groups;
import org.extremereg.core.learn.prepare.PreparedData;
import org.extremereg.core.learn.text.TextInput;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.jspecify.annotations.Nullable;

/**
 * Takes a table through the learners' first stage, and each group on to its effects.
 *
 * @param control null to take it from the treatment's values
 */
public record EffectRun(Analysis analysis, EffectPlan plan, @Nullable String control) {
  /** The table holds at least the plan's columns of the {@code whole} one. */
  public EffectResult run(Schema whole, Table table, Execution execution) {
    Execution preparing = execution.phase("Preparing the data", 0, 1);
    TextInput text = TextInput.of(analysis, whole, table, preparing);
    Table typed = text.typing().apply(table);
    PreparedData data = PreparedData.of(analysis, text.schema(), typed, preparing);
    Checked checked = data.checked();
    Table rows = data.keys().addedTo(checked);
    Diagnosed<TextColumn> arms = Arms.ofTreatment(rows.column(plan.treatment()), control);
    rows = rows.with(arms.value());
    if (plan.instrument() != null) {
      rows = rows.with(Arms.ofInstrument(rows.column(plan.instrument()), arms.value()));
    }
    double[] sourceRows = new double[rows.rows()];
    Arrays.setAll(sourceRows, checked::sourceRow);
    String numbers = Schema.uniqueName("(row)", rows.schema().names());
    Table numbered = rows.with(new NumberColumn(numbers, sourceRows));
    Arms.requireTail(rows.column(plan.target()));
    GroupRun run =
        new GroupRun(
            plan, arms.value().categories(), numbers, units(text.schema(), typed).orElse(null));
    Diagnosed<List<GroupResult>> groups =
        checked.explaining(
            () -> new Groups(data).each(numbered, run::of, GroupResult::failed, execution));
    List<String> used = checked.table().schema().names();
    List<Message> messages =
        Stream.of(
                text.typing().only(column -> used.contains(column.spec().name())).messages(),
                data.messages(),
                arms.diagnostics().messages(),
                Arms.gaps(arms.value(), rows.column(plan.target())),
                groups.diagnostics().messages())
            .flatMap(List::stream)
            .distinct()
            .toList();
    execution.report(1);
    return new EffectResult(plan, arms.value().categories().get(0), groups.value(), messages);
  }

  private Optional<TextColumn> units(Schema whole, Table table) {
    List<Column> candidates =
        Keys.candidates(analysis, whole).stream()
            .filter(table.schema().names()::contains)
            .filter(
                name ->
                    Stream.of(
                            plan.target(),
                            plan.treatment(),
                            plan.instrument(),
                            plan.group(),
                            plan.weights())
                        .noneMatch(name::equals))
            .map(table::column)
            .toList();
    String assigned = Objects.requireNonNullElse(plan.instrument(), plan.treatment());
    return candidates.isEmpty()
        ? Optional.empty()
        : AssignedUnits.among(candidates, table.column(assigned).asCategories(), plan.randomised());
  }
}
