package org.extremereg.core.learn.prepare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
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
import org.jspecify.annotations.Nullable;

/** One fit for each value of a column. A group that cannot be fitted does not stop the others. */
public record Groups(PreparedData data) {
  /** From this many groups a thread, threads take whole groups instead of sharing each. */
  private static final int GROUPS_PER_THREAD = 4;

  /** Without a group column, all the rows are one group whose refusal is the run's. */
  public Diagnosed<List<GroupFit>> each(
      BiFunction<PreparedRows, Execution, Diagnosed<GroupFit>> fit, Execution execution) {
    return each(
        data.keys().addedTo(data.checked()),
        fit,
        (name, reason) -> Assembly.failed(data.spec(), name, reason),
        execution);
  }

  /**
   * The same for any kind of result.
   *
   * @param rows the checked rows with their keys
   * @param failed the result of a group that was refused
   */
  public <T> Diagnosed<List<T>> each(
      Table rows,
      BiFunction<PreparedRows, Execution, Diagnosed<T>> fit,
      BiFunction<String, Message, T> failed,
      Execution execution) {
    Table table = rows;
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
      return each(table, table.column(group).asCategories(), fit, failed, execution);
    }
    Diagnosed<T> all = fit.apply(RowsInMemory.of("", table, data, execution), execution);
    return new Diagnosed<>(List.of(all.value()), all.diagnostics());
  }

  private <T> Diagnosed<List<T>> each(
      Table table,
      TextColumn column,
      BiFunction<PreparedRows, Execution, Diagnosed<T>> fit,
      BiFunction<String, Message, T> failed,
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
    @Nullable Message[] refusals = new Message[names.size()];
    Execution.Job<Diagnosed<T>> job =
        (g, part) -> {
          Limits.requireMemory(
              8.0 * rows[g].length * table.columns().size(),
              "The group " + Words.quote(names.get(g)));
          try {
            return fit.apply(
                RowsInMemory.of(names.get(g), table.select(rows[g]), data, part), part);
          } catch (InputException e) {
            refusals[g] = e.stop();
            return new Diagnosed<>(
                failed.apply(names.get(g), e.stop()),
                Diagnostics.NONE.with(Message.warning("Not fitted.").because(e.stop())));
          }
        };
    List<Diagnosed<T>> fits =
        names.size() >= GROUPS_PER_THREAD * execution.threads()
            ? execution.phase("Fitting the groups", 0, 1).map(names.size(), job)
            : IntStream.range(0, names.size())
                .mapToObj(g -> job.run(g, execution.step("Group " + names.get(g), g, names.size())))
                .toList();
    if (Arrays.stream(refusals).allMatch(Objects::nonNull)) {
      throw new InputException(
          Words.format(
              "No group of %s could be fitted. In %s: %s",
              Words.quote(group), Words.quote(names.get(0)), refusals[0]));
    }
    return new Diagnosed<>(
        Diagnosed.values(fits), ungrouped(column).plus(merged(names, fits, refusals)));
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
  private static <T> Diagnostics merged(
      List<String> names, List<Diagnosed<T>> fits, @Nullable Message[] refusals) {
    GroupWarnings warnings = new GroupWarnings();
    IntStream.range(0, names.size())
        .boxed()
        .sorted(Comparator.comparing(g -> refusals[g] == null))
        .forEach(g -> warnings.add(names.get(g), fits.get(g).diagnostics().messages()));
    return Diagnostics.of(warnings.list());
  }
}
