package org.extremereg.core.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.jspecify.annotations.Nullable;

/**
 * The checks that a table passes before any figure is computed from it. Immutable: each {@code
 * with} method returns a changed copy. Columns go by their exact names.
 *
 * @param inputs the other columns that are measured, such as features or forecasts
 * @param levels those of the analysis, which say at which end a limit matters
 */
public record DataCheck(
    String target,
    List<String> inputs,
    List<TailLevel> levels,
    @Nullable String group,
    @Nullable String weights,
    @Nullable String counts,
    MissingCodes codes) {
  public DataCheck {
    inputs = List.copyOf(inputs);
    levels = List.copyOf(levels);
  }

  public static DataCheck of(String target) {
    return new DataCheck(target, List.of(), List.of(), null, null, null, MissingCodes.NONE);
  }

  public DataCheck withInputs(List<String> inputs) {
    return new DataCheck(target, inputs, levels, group, weights, counts, codes);
  }

  public DataCheck withLevels(List<TailLevel> levels) {
    return new DataCheck(target, inputs, levels, group, weights, counts, codes);
  }

  public DataCheck withGroup(@Nullable String group) {
    return new DataCheck(target, inputs, levels, group, weights, counts, codes);
  }

  public DataCheck withWeights(@Nullable String weights) {
    return new DataCheck(target, inputs, levels, group, weights, counts, codes);
  }

  public DataCheck withCodes(MissingCodes codes) {
    return new DataCheck(target, inputs, levels, group, weights, counts, codes);
  }

  /** Checks the table. Columns that have no part are kept, and may show which rows are totals. */
  public Checked run(Table table, Execution execution) {
    return run(table, table, execution);
  }

  /** As {@link #run(Table, Execution)}, for the {@code used} columns of a wider table. */
  public Checked run(Table used, Table whole, Execution execution) {
    List<Message> warnings = new ArrayList<>();
    Table table = codes.apply(used, measured().toList());
    List<Profile> profiles = profiles(table, execution);
    BitSet summaries =
        SummaryRows.in(
            whole, profiles.get(0), profiles.subList(1, profiles.size()), group, warnings::add);
    execution.checkCancelled();
    int[] rows = rowsToUse(table, summaries);
    if (rows != null) {
      table = table.select(rows);
      profiles = profiles(table, execution);
    }
    Set<Double> reported = warnOfValues(profiles, warnings::add, execution);
    if (weights != null && counts == null && weightsResembleCounts(table, profiles)) {
      warnings.add(Counts.warning(weights));
    }
    return new Checked(this, table, profiles, rows, warnings, reported);
  }

  /**
   * The checks of a table that is known by a sample, whose codes are already missing, and by the
   * ends of each numeric column.
   */
  public Checked onSample(
      Table sample,
      Function<String, ColumnEnds> ends,
      Optional<ColumnEnds.Totals> leftOut,
      Execution execution) {
    List<Profile> profiles =
        numbers(sample).stream().map(column -> ends.apply(column.name()).of(column)).toList();
    List<Message> warnings = new ArrayList<>();
    leftOut.ifPresent(totals -> warnings.add(totals.warning()));
    Set<Double> reported = warnOfValues(profiles, warnings::add, execution);
    if (reported.isEmpty()) {
      LargestRows.dominantRow(target, ends.apply(target)).ifPresent(warnings::add);
    }
    return new Checked(
        this, sample, List.of(Profile.of(profiles.get(0).column())), null, warnings, reported);
  }

  private Stream<String> measured() {
    return Stream.of(List.of(target), inputs, Arrays.asList(group, weights, counts))
        .flatMap(List::stream)
        .filter(Objects::nonNull)
        .distinct();
  }

  /** The target's first. */
  private List<Profile> profiles(Table table, Execution execution) {
    List<NumberColumn> columns = numbers(table);
    return execution.forValues((long) table.rows() * columns.size()).each(columns, Profile::of);
  }

  private List<NumberColumn> numbers(Table table) {
    return measured()
        .filter(name -> !name.equals(group))
        .map(table::column)
        .filter(NumberColumn.class::isInstance)
        .map(NumberColumn.class::cast)
        .toList();
  }

  /** Null if they are the table's own. */
  private int @Nullable [] rowsToUse(Table table, BitSet summaries) {
    if (summaries.isEmpty() && counts == null) {
      return null;
    }
    int[] kept = IntStream.range(0, table.rows()).filter(row -> !summaries.get(row)).toArray();
    if (counts == null) {
      return kept;
    }
    NumberColumn times = new NumberColumn(counts, table.numbers(counts)).select(kept);
    int[] repeated = Counts.repeatedRows(times, table.columns().size(), row -> kept[row]);
    Arrays.setAll(repeated, i -> kept[repeated[i]]);
    return repeated;
  }

  /** Returns the target's values that a warning names. */
  private Set<Double> warnOfValues(
      List<Profile> profiles, Consumer<Message> warn, Execution execution) {
    List<Profile> coded = profiles.stream().filter(p -> !p.name().equals(counts)).toList();
    List<List<SuspectCodes>> suspects =
        execution
            .forValues((long) profiles.get(0).present() * coded.size())
            .each(coded, SuspectCodes::in);
    suspects.stream().flatMap(List::stream).map(SuspectCodes::warning).forEach(warn);
    Set<Double> reported = new HashSet<>();
    suspects.get(0).forEach(found -> reported.addAll(found.codes()));
    for (TopCoding topCode : TopCoding.in(profiles.get(0), levels)) {
      if (reported.add(topCode.value())) {
        warn.accept(topCode.note());
      }
    }
    return reported;
  }

  private boolean weightsResembleCounts(Table table, List<Profile> profiles) {
    List<Column> features =
        Stream.concat(inputs.stream(), Stream.ofNullable(group)).map(table::column).toList();
    return profiles.stream()
        .filter(profile -> profile.name().equals(weights))
        .anyMatch(profile -> Counts.resemble(profile, profiles.get(0), features));
  }
}
