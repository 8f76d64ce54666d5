package org.extremereg.core.learn.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.check.Identifiers;
import org.extremereg.core.check.RepeatedIdentifiers;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.learn.Plan;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.learn.TermOptions;
import org.extremereg.core.model.Method;
import org.extremereg.core.run.Message;

/**
 * Plans an analysis without the candidate features that its data show to be unusable.
 *
 * @param rows those of the whole table, of which {@code table} may be a sample
 */
public record FeatureScreen(
    Learner learner, FitOptions options, Schema whole, Table table, long rows) {
  private static final long ROWS_FOR_AN_EFFECT = 20;

  public Plan plan() {
    Plan plan = new Planner(learner, options, whole).plan(List.of());
    Set<String> seen = new LinkedHashSet<>();
    // A learner that takes few features takes the next in place of one that is left out.
    while (seen.addAll(plan.spec().featureNames())) {
      Table candidates = options.values().codes().apply(table.keep(seen), seen);
      List<UnusableFeatures> unusable = new ArrayList<>(UnusableFeatures.in(candidates));
      NumberColumn target = target(plan);
      unusable.add(
          UnusableFeatures.numericIdentifiers(
              unnamedNumbers(candidates)
                  .filter(column -> Identifiers.isSure(column, target, rows))
                  .map(Column::name)
                  .toList()));
      List<String> subjects =
          learner.capabilities().has(Capability.DEPENDENCE)
              ? subjects(candidates, target, unusable)
              : List.of();
      List<String> known =
          subjects.stream().filter(name -> predicts(candidates.column(name))).toList();
      unusable.add(
          UnusableFeatures.repeatedIdentifiers(
              subjects.stream().filter(name -> !known.contains(name)).toList()));
      // The automatic shape pools such names instead.
      if (!learner.capabilities().chooses(Capability.AUTOMATIC_SHAPE, options)) {
        unusable.add(UnusableFeatures.individuals(unnamed(candidates)));
      }
      List<String> nominal =
          Stream.concat(options.values().nominal().stream(), known.stream()).toList();
      Plan next = new Planner(learner, options.withNominal(nominal), whole).plan(unusable);
      if (!table.schema().names().containsAll(next.columns())) {
        break;
      }
      plan = next;
    }
    return plan;
  }

  /** Notes on the plan's features that may be identifiers. */
  public List<Message> doubts(Plan plan) {
    String first = whole.names().get(0);
    return unnamedNumbers(table.keep(plan.spec().featureNames()))
        .flatMap(
            column -> Identifiers.doubt(column, target(plan), column.name().equals(first)).stream())
        .toList();
  }

  /** Beside a focus, the automatic shape compares rows within the subjects that a text names. */
  private List<String> subjects(Table candidates, NumberColumn target, List<UnusableFeatures> out) {
    boolean compared =
        !options.values().focus().isEmpty()
            && !learner.capabilities().penalty(options).equals(Penalty.NONE);
    return unnamed(candidates)
        .filter(column -> out.stream().noneMatch(other -> other.names().contains(column.name())))
        .filter(
            column ->
                !(column instanceof TextColumn text
                    && (compared || bearsEffects(text, candidates))))
        .filter(column -> RepeatedIdentifiers.isOne(column, table, target.name()))
        .map(Column::name)
        .toList();
  }

  /** A range needs no coefficient, so a shop or a state with many rows is a category like any. */
  private boolean predicts(Column subjects) {
    return learner.method() == Method.INTERVAL
        && !UnusableFeatures.namesIndividuals(subjects.asCategories());
  }

  /**
   * Firms with many rows each can have an effect each, unless that would take the place of a
   * feature.
   */
  private static boolean bearsEffects(TextColumn subjects, Table candidates) {
    int[][] rows = subjects.rowsByCategory();
    return subjects.size() > ROWS_FOR_AN_EFFECT * rows.length
        && !UnusableFeatures.namesPeople(subjects)
        && !Identifiers.namesPolicies(subjects.name())
        && candidates.columns().stream()
            .filter(other -> !other.name().equals(subjects.name()))
            .allMatch(
                other ->
                    Stream.of(rows)
                        .anyMatch(
                            own ->
                                Arrays.stream(own)
                                    .anyMatch(row -> !other.text(row).equals(other.text(own[0])))));
  }

  private NumberColumn target(Plan plan) {
    return new NumberColumn(plan.spec().target(), table.numbers(plan.spec().target()));
  }

  private Stream<NumberColumn> unnamedNumbers(Table candidates) {
    return unnamed(candidates).filter(NumberColumn.class::isInstance).map(NumberColumn.class::cast);
  }

  /** A column that any setting names is meant, whatever it looks like. */
  private Stream<Column> unnamed(Table candidates) {
    SharedOptions values = options.values();
    if (values.featuresNamed()) {
      return Stream.empty();
    }
    List<String> tested = List.of(learner.settings().getOrDefault("test", "").split("[,=]"));
    List<String> baselines =
        values.terms().baseline().stream().map(TermOptions.Baseline::feature).toList();
    Set<String> named =
        Stream.of(
                List.of(values.target()),
                values.nominal(),
                values.focus(),
                values.terms().columns(),
                baselines,
                tested)
            .flatMap(List::stream)
            .map(Spelling::key)
            .collect(Collectors.toSet());
    return candidates.columns().stream()
        .filter(column -> !named.contains(Spelling.key(column.name())));
  }
}
