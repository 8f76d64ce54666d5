package org.extremereg.core.learn.prepare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.estimate.Assembly;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** One fit for each value of a column. A group that cannot be fitted does not stop the others. */
public record Groups(PreparedData data) {
  /** From this many groups a thread, threads take whole groups instead of sharing each. */
  private static final int GROUPS_PER_THREAD = 4;

  /** Without a group column, all the rows are one group whose refusal is the run's. */
  public Diagnosed<List<GroupFit>> each(
      BiFunction<PreparedRows, Execution, Diagnosed<GroupFit>> fit, Execution execution) {
    Table table = data.keys().addedTo(data.checked());
    String group = data.spec().group();
    if (group != null
        && data.learner().capabilities().chooses(Capability.AUTOMATIC_SHAPE, data.options())) {
      for (String feature : data.spec().featureNames()) {
        table =
            table.column(feature) instanceof TextColumn text
                ? table.with(text.withMostFrequentFirst())
                : table;
      }
    }
    table = data.terms().withBaselines(table);
    if (group != null) {
      return each(table, table.column(group).asCategories(), fit, execution);
    }
    Diagnosed<GroupFit> all = fit.apply(RowsInMemory.of("", table, data, execution), execution);
    return new Diagnosed<>(List.of(all.value()), all.diagnostics());
  }

  private Diagnosed<List<GroupFit>> each(
      Table table,
      TextColumn column,
      BiFunction<PreparedRows, Execution, Diagnosed<GroupFit>> fit,
      Execution execution) {
    String group = column.name();
    List<String> names = column.categories();
    if (names.isEmpty() || names.size() > Limits.GROUPS) {
      throw new InputException(
          Message.stop(
                  "The group column %s has %,d values; it needs between 1 and %,d.",
                  Words.quote(group), names.size(), Limits.GROUPS)
              .withRemedy("Choose another column."));
    }
    int[][] rows = column.rowsByCategory();
    Execution.Job<Diagnosed<GroupFit>> job =
        (g, part) -> {
          Limits.requireMemory(
              8.0 * rows[g].length * table.columns().size(),
              "The group " + Words.quote(names.get(g)));
          try {
            return fit.apply(
                RowsInMemory.of(names.get(g), table.select(rows[g]), data, part), part);
          } catch (InputException e) {
            return new Diagnosed<>(
                Assembly.failed(data.spec(), names.get(g), e.stop()),
                Diagnostics.NONE.with(Message.warning("Not fitted.").because(e.stop())));
          }
        };
    List<Diagnosed<GroupFit>> fits =
        names.size() >= GROUPS_PER_THREAD * execution.threads()
            ? execution.phase("Fitting the groups", 0, 1).map(names.size(), job)
            : IntStream.range(0, names.size())
                .mapToObj(g -> job.run(g, execution.step("Group " + names.get(g), g, names.size())))
                .toList();
    if (fits.stream().noneMatch(one -> one.value().fitted())) {
      throw new InputException(
          Words.format(
              "No group of %s could be fitted. In %s: %s",
              Words.quote(group), Words.quote(names.get(0)), fits.get(0).value().failure()));
    }
    return new Diagnosed<>(Diagnosed.values(fits), ungrouped(column).plus(merged(fits)));
  }

  private static Diagnostics ungrouped(TextColumn column) {
    long count = Arrays.stream(column.codes()).filter(code -> code < 0).count();
    return count == 0
        ? Diagnostics.NONE
        : Diagnostics.NONE.with(
            Message.warning(
                "Skipped %s with no value in the group column %s.",
                Words.count(count, "row"), Words.quote(column.name())));
  }

  /** Failed groups first, so that they are never among the warnings cut off. */
  private static Diagnostics merged(List<Diagnosed<GroupFit>> fits) {
    GroupWarnings warnings = new GroupWarnings();
    fits.stream()
        .sorted(Comparator.comparing(one -> one.value().fitted()))
        .forEach(one -> warnings.add(one.value().group(), one.diagnostics().messages()));
    return Diagnostics.of(warnings.list());
  }
}
