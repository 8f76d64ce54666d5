package org.extremereg.core.learn;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.extremereg.core.check.Checked;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** One fit for each value of a column. A group that cannot be fitted does not stop the others. */
record Groups(Learner learner, ModelSpec spec, FitOptions options, Checked checked) {
  /** From this many groups a thread, threads take whole groups instead of sharing each. */
  private static final int GROUPS_PER_THREAD = 4;

  List<GroupFit> fit(Table table, TextColumn column, Consumer<Message> warn, Execution execution) {
    List<String> names = column.categories();
    if (names.isEmpty() || names.size() > Limits.GROUPS) {
      throw new InputException(
          Words.format(
              "The group column %s has %,d values; it needs between 1 and %,d. Choose another column.",
              Words.quote(column.name()), names.size(), Limits.GROUPS));
    }
    long ungrouped = Arrays.stream(column.codes()).filter(code -> code < 0).count();
    if (ungrouped > 0) {
      warn.accept(
          Message.warning(
              "Skipped %s with no value in the group column %s.",
              Words.count(ungrouped, "row"), Words.quote(column.name())));
    }
    int[][] rows = column.rowsByCategory();
    Execution.Job<GroupRun> job = (g, part) -> fitGroup(names.get(g), table, rows[g], part);
    List<GroupRun> runs =
        names.size() >= GROUPS_PER_THREAD * execution.threads()
            ? execution.phase("Fitting the groups", 0, 1).map(names.size(), job)
            : IntStream.range(0, names.size())
                .mapToObj(g -> job.run(g, execution.step("Group " + names.get(g), g, names.size())))
                .toList();
    if (runs.stream().noneMatch(run -> run.fit().fitted())) {
      throw new InputException(
          Words.format(
              "No group of %s could be fitted. In %s: %s",
              Words.quote(column.name()), Words.quote(names.get(0)), runs.get(0).fit().failure()));
    }
    GroupWarnings warnings = new GroupWarnings();
    // Failed groups first, so that they are never among the warnings cut off.
    runs.stream()
        .sorted(Comparator.comparing(run -> run.fit().fitted()))
        .forEach(run -> warnings.add(run.fit().group(), run.warnings()));
    warnings.list().forEach(warn);
    return runs.stream().map(GroupRun::fit).toList();
  }

  private GroupRun fitGroup(String name, Table table, int[] rows, Execution execution) {
    Limits.requireMemory(
        8.0 * rows.length * table.columns().size(), "The group " + Words.quote(name));
    try {
      return GroupRun.of(name, table.select(rows), learner, spec, options, checked, execution);
    } catch (InputException e) {
      String reason = String.valueOf(e.getMessage());
      return new GroupRun(
          Findings.failed(spec, name, reason),
          List.of(Message.warning("Not fitted.").because(e.stop())));
    }
  }
}
