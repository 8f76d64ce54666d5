package org.extremereg.core.learn;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.extremereg.core.check.Counts;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.prepare.PenaltyNeeded;
import org.extremereg.core.learn.text.TextInput;
import org.extremereg.core.passes.Budget;
import org.extremereg.core.passes.Partitions;
import org.extremereg.core.passes.RowSample;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Words;

/** An {@link Analysis} that turns to passes over the rows where memory is short. */
public record LargeAnalysis(Analysis analysis, Budget budget) {

  public static LargeAnalysis of(Analysis analysis) {
    return new LargeAnalysis(analysis, Budget.ofHeap());
  }

  /** In memory if the rows are few enough, and otherwise in passes. */
  public Fitted run(Partitions table, Execution execution) {
    List<String> columns = analysis.columnsToLoad(table.schema());
    long room = budget.roomForRows(columns.size());
    if (table.rows() <= room) {
      return orElse(
          table.rows() > budget.sampleRows(columns.size()),
          () -> inMemory(table, columns, execution),
          () -> inPasses(table, execution));
    }
    if (!obstacles().isEmpty()) {
      throw new InputException(
          Words.format(
              "The table has %s, and there is memory for %,d. %s %s",
              Words.count(table.rows(), "row"), room, Limits.memoryRemedy(), whyNotInPasses()));
    }
    return inPasses(table, execution);
  }

  /**
   * A door's own fit in memory or, if that is short of memory, its fit {@link #inPasses}.
   *
   * @param crowded whether memory is so likely to be short that passes should be tried first
   */
  public Fitted orElse(boolean crowded, Supplier<Fitted> inMemory, Supplier<Fitted> inPasses) {
    boolean passable = obstacles().isEmpty();
    if (!crowded || !passable) {
      return unlessShort(
          inMemory,
          shortage -> {
            if (!passable) {
              throw new InputException(shortage.getMessage() + " " + whyNotInPasses(), shortage);
            }
            return inPasses.get();
          });
    }
    try {
      return inPasses.get();
    } catch (InputException e) {
      if (!(e.getCause() instanceof PenaltyNeeded)) {
        throw e;
      }
      // The rows may fit in memory after all.
      return unlessShort(
          inMemory,
          shortage -> {
            throw e;
          });
    }
  }

  /** Never holds all the rows. For {@link #orElse}, which refuses what passes cannot do. */
  public Fitted inPasses(Partitions table, Execution execution) {
    try {
      return Limits.guarded(
          "This fit, even in passes over the rows,",
          () -> {
            TextInput text =
                TextInput.of(analysis, table, execution.phase("Reading the texts", 0, 0));
            return text.recordedIn(
                new Pipeline(analysis).inPasses(text.apply(table), budget, execution));
          });
    } catch (PenaltyNeeded e) {
      throw e.refusal();
    }
  }

  private static Fitted unlessShort(
      Supplier<Fitted> inMemory, Function<InputException, Fitted> otherwise) {
    try {
      return Limits.guarded("This fit", inMemory);
    } catch (InputException e) {
      if (!Limits.isShortage(e)) {
        throw e;
      }
      return otherwise.apply(e);
    }
  }

  private Fitted inMemory(Partitions table, List<String> columns, Execution execution) {

    Table whole =
        table
            .run(
                new RowSample(columns, table.rows(), table.rows(), 0),
                execution.phase("Reading the rows", 0, 0.1))
            .table(columns, table.schema());
    return new Pipeline(analysis).run(table.schema(), whole, execution.phase("Fitting", 0.1, 1));
  }

  private List<String> obstacles() {
    SharedOptions options = analysis.options().values();
    List<String> obstacles = new ArrayList<>(analysis.learner().capabilities().obstaclesToPasses());
    Stream.of(
            options.group() == null ? null : "Group",
            options.cluster() == null ? null : "Cluster",
            options.counts() == null ? null : Counts.TITLE,
            options.censoring().censored() == null ? null : "Censored",
            options.censoring().limitColumn() == null ? null : "Limit")
        .filter(Objects::nonNull)
        .forEach(setting -> obstacles.add(Words.setting(setting)));
    if (analysis.learner().capabilities().penalty(analysis.options()).value() > 0) {
      obstacles.add("a value under " + Words.setting("Penalty") + " (choose none there)");
    }
    return obstacles;
  }

  private String whyNotInPasses() {
    return Words.format(
        "A larger table is fitted in passes over its rows, but not with %s. Passes give quantile regression and the two-step shortfall, with their default intervals.",
        String.join(" or ", obstacles()));
  }
}
