package org.extremereg.core.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * The checks that a table passes before any figure is computed from it. Immutable: each {@code
 * with} method returns a changed copy. Columns go by their exact names.
 *
 * @param inputs the other columns that are measured, such as features or forecasts
 * @param levels those of the analysis, which say at which end a limit matters
 * @param answers what a doubt must move to stop the run
 */
public record DataCheck(
    String target,
    List<String> inputs,
    List<TailLevel> levels,
    Answers answers,
    @Nullable String group,
    @Nullable String weights,
    @Nullable String counts,
    MissingCodes codes) {
  /**
   * What an analysis reports.
   *
   * @param averages whether any measure is a tail average, which one large value can move
   */
  public record Answers(List<TailLevel> levels, boolean averages) {
    static final Answers ANY =
        new Answers(
            List.of(new TailLevel(0.05, Tail.LOWER), new TailLevel(0.95, Tail.UPPER)), true);
  }

  public DataCheck {
    inputs = List.copyOf(inputs);
    levels = List.copyOf(levels);
  }

  public static DataCheck of(String target) {
    return new DataCheck(
        target, List.of(), List.of(), Answers.ANY, null, null, null, MissingCodes.NONE);
  }

  public DataCheck withInputs(List<String> inputs) {
    return new DataCheck(target, inputs, levels, answers, group, weights, counts, codes);
  }

  public DataCheck withLevels(List<TailLevel> levels) {
    return new DataCheck(target, inputs, levels, answers, group, weights, counts, codes);
  }

  public DataCheck withAnswers(List<TailLevel> at, List<Measure> measures) {
    Answers asked = new Answers(at, !measures.equals(List.of(Measure.QUANTILE)));
    return new DataCheck(target, inputs, levels, asked, group, weights, counts, codes);
  }

  public DataCheck withCounts(@Nullable String counts) {
    return new DataCheck(target, inputs, levels, answers, group, weights, counts, codes);
  }

  public DataCheck withGroup(@Nullable String group) {
    return new DataCheck(target, inputs, levels, answers, group, weights, counts, codes);
  }

  public DataCheck withWeights(@Nullable String weights) {
    return new DataCheck(target, inputs, levels, answers, group, weights, counts, codes);
  }

  public DataCheck withCodes(MissingCodes codes) {
    return new DataCheck(target, inputs, levels, answers, group, weights, counts, codes);
  }

  /** Checks the table. Columns that have no part are kept, and may show which rows are totals. */
  public Checked run(Table table, Execution execution) {
    return run(table, table, execution);
  }

  /** As {@link #run(Table, Execution)}, for the {@code used} columns of a wider table. */
  public Checked run(Table used, Table whole, Execution execution) {
    return run(used, whole, null, List.of(), execution);
  }

  /**
   * Starts again whenever it finds codes, since they hide other codes and totals.
   *
   * @param known the summary rows, if some were found while the codes still counted in their sums
   */
  private Checked run(
      Table used,
      Table whole,
      @Nullable SummaryRows known,
      List<Message> notes,
      Execution execution) {
    Table table = codes.apply(used, measured().toList());
    List<Profile> profiles = profiles(table, execution);
    SummaryRows summaries = known == null ? SummaryRows.in(whole, table, profiles, this) : known;
    execution.checkCancelled();
    int[] rows = rowsToUse(table, summaries.dropped());
    if (rows != null) {
      table = table.select(rows);
      profiles = profiles(table, execution);
    }
    List<SuspectCodes> suspects = suspects(profiles, execution);
    List<Message> messages = new ArrayList<>(notes);
    Optional<Found> found = sure(suspects);
    if (found.isPresent()) {
      messages.add(found.get().note());
      SummaryRows kept = summaries.dropped().isEmpty() ? null : summaries;
      return withCodes(found.get().codes()).run(used, whole, kept, messages, execution);
    }
    messages.addAll(summaries.messages());
    Doubts doubts = doubts(suspects, profiles);
    for (SummaryRows.Doubt doubt : summaries.doubts()) {
      doubts.ofRows(doubt.message(), named(profiles, doubt.column()), doubt.values());
    }
    messages.addAll(doubts.settle());
    Set<Double> reported = warnOfCaps(profiles.get(0), messages::add);
    if (weights != null && counts == null && weightsResembleCounts(table, profiles)) {
      messages.add(Counts.warning(weights));
    }
    return new Checked(this, table, profiles, rows, messages, reported);
  }

  /** The codes with some that were newly found, and what to say of those. */
  public record Found(MissingCodes codes, Message note) {}

  /** The sure codes of a table that is known as for {@link #onSample}. */
  public Optional<Found> codesInSample(Table sample, Function<String, ColumnEnds> ends) {
    return sure(suspects(profiles(sample, ends), Execution.sequential()));
  }

  /**
   * The checks of a table that is known by a sample, whose codes are already missing, and by the
   * ends of each numeric column.
   *
   * @param done what was said of its codes and totals
   */
  public Checked onSample(
      Table sample, Function<String, ColumnEnds> ends, List<Message> done, Execution execution) {
    List<Profile> profiles = profiles(sample, ends);
    List<Message> messages = new ArrayList<>(done);
    List<SuspectCodes> suspects = suspects(profiles, execution);
    Doubts doubts = doubts(suspects, profiles);
    LargestRows.dominantRow(target, ends.apply(target))
        .filter(row -> suspects.stream().noneMatch(found -> found.holds(row.values()[0])))
        .ifPresent(row -> doubts.ofRows(row.message(), profiles.get(0), row.values()));
    messages.addAll(doubts.settle());
    Set<Double> reported = warnOfCaps(profiles.get(0), messages::add);
    return new Checked(
        this, sample, List.of(Profile.of(profiles.get(0).column())), null, messages, reported);
  }

  private List<Profile> profiles(Table sample, Function<String, ColumnEnds> ends) {
    return numbers(sample).stream().map(column -> ends.apply(column.name()).of(column)).toList();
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

  private List<SuspectCodes> suspects(List<Profile> profiles, Execution execution) {
    List<Profile> searched =
        profiles.stream()
            .filter(profile -> !profile.name().equals(counts) && codes.areSoughtIn(profile.name()))
            .toList();
    return execution
        .forValues((long) profiles.get(0).present() * searched.size())
        .each(searched, SuspectCodes::in)
        .stream()
        .flatMap(List::stream)
        // A stray weight of −1 is refused, as any negative one is.
        .filter(found -> !(found.column().equals(weights) && found.rows() == 1 && found.holds(-1)))
        .toList();
  }

  private Optional<Found> sure(List<SuspectCodes> suspects) {
    MissingCodes all = codes;
    StringJoiner texts = new StringJoiner("; ");
    for (SuspectCodes found : suspects) {
      if (found.sure()) {
        all = all.and(found.column(), found.codes());
        texts.add(found.text());
      }
    }
    if (all.toString().equals(codes.toString())) {
      return Optional.empty();
    }
    Message note =
        Message.note("Read as a code for a missing value: %s.", texts)
            .withRemedy("To seek no codes, enter none in %s.", Words.setting(MissingCodes.TITLE));
    return Optional.of(new Found(all, note));
  }

  private Doubts doubts(List<SuspectCodes> suspects, List<Profile> profiles) {
    Doubts doubts = new Doubts(new Influence(profiles.get(0), answers), codes);
    for (SuspectCodes found : suspects) {
      doubts.ofCodes(found, named(profiles, found.column()), found.column().equals(weights));
    }
    return doubts;
  }

  private static Profile named(List<Profile> profiles, String name) {
    return profiles.stream().filter(profile -> profile.name().equals(name)).findAny().orElseThrow();
  }

  /** Returns the target's values that a warning names. */
  private Set<Double> warnOfCaps(Profile column, Consumer<Message> warn) {
    Set<Double> reported = new HashSet<>();
    for (TopCoding topCode : TopCoding.in(column, levels)) {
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
