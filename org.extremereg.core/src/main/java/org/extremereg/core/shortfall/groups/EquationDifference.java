package org.extremereg.core.shortfall.groups;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Term;
import org.extremereg.core.inference.Wald;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Scale;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * One equation of a group less the same of the reference group. A coefficient is compared only if
 * it means the same in both: each group has its own knots and dropped columns.
 */
final class EquationDifference {
  private final GroupEquation group;
  private final GroupEquation reference;
  private final double confidence;
  private final List<Term> terms;

  /** The curved or interacted features whose terms are not the same in both groups. */
  private final Set<String> unlike;

  /** For each nominal feature that both fits use, the first category that both hold, or "". */
  private final Map<String, String> baselines = new LinkedHashMap<>();

  private final List<Coefficient> rows = new ArrayList<>();
  private final Map<Expression, Coefficient> rowOfTerm = new HashMap<>();
  private final List<Pair> pairs = new ArrayList<>();

  /** One coefficient, as a contrast in each of the two fits. */
  private record Pair(double[] inGroup, double[] inReference) {}

  EquationDifference(GroupEquation group, GroupEquation reference, double confidence) {
    this.group = group;
    this.reference = reference;
    this.confidence = confidence;
    Set<String> labels = new HashSet<>();
    List<Term> both =
        Stream.of(reference, group).flatMap(one -> one.equation().terms().stream()).toList();
    terms = both.stream().filter(term -> labels.add(term.label())).toList();
    List<String> features =
        both.stream().flatMap(term -> term.expression().features().stream()).distinct().toList();
    unlike =
        features.stream()
            .filter(this::hasUnlikeTerms)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    for (String feature : features) {
      List<String> own = group.categories(feature);
      if (!own.isEmpty() && !reference.categories(feature).isEmpty()) {
        baselines.put(
            feature,
            reference.categories(feature).stream().filter(own::contains).findFirst().orElse(""));
      }
    }
    compare(null);
    for (Term term : terms) {
      if (!isBaseline(term)) {
        compare(term);
        rowOfTerm.put(term.expression(), rows.get(rows.size() - 1));
      }
    }
    Stream.of(reference, group)
        .flatMap(one -> one.averages().entrySet().stream())
        .filter(
            effect ->
                !isStraightBaseline(effect.getKey()) && labels.add(effect.getValue().variable()))
        .forEach(effect -> compareAverages(effect.getKey(), effect.getValue()));
  }

  List<Coefficient> rows() {
    return rows;
  }

  Set<String> unlikeFeatures() {
    return unlike;
  }

  /** The rows that are missing for another reason than an unlike feature. */
  Stream<String> lacking() {
    Set<String> explained =
        terms.stream().filter(this::readsUnlike).map(Term::label).collect(Collectors.toSet());
    return rows.stream()
        .filter(row -> Double.isNaN(row.estimate()))
        .map(Coefficient::variable)
        .filter(
            label -> label.equals(Term.INTERCEPT) ? unlike.isEmpty() : !explained.contains(label));
  }

  /** Notes each category that others are measured from, where the groups' own differ. */
  List<Fact> sharedBaselines() {
    List<Fact> facts = new ArrayList<>();
    baselines.forEach(
        (feature, category) -> {
          if (!category.isEmpty() && !unlike.contains(feature) && !sameBaseline(feature)) {
            facts.add(new Fact.Remark(Double.NaN, "Reference category of " + feature, category));
          }
        });
    return facts;
  }

  /** The test that all the comparable coefficients are equal, if there are any with intervals. */
  Optional<TestResult> test() {
    Equation equation = group.equation();
    double critical = (equation.criticalValue() + reference.equation().criticalValue()) / 2;
    if (pairs.isEmpty() || !Double.isFinite(critical)) {
      return Optional.empty();
    }
    double[] values =
        pairs.stream()
            .mapToDouble(p -> group.value(p.inGroup()) - reference.value(p.inReference()))
            .toArray();
    double[][] covariance =
        Matrices.sum(
            group.covariance(pairs.stream().map(Pair::inGroup).toArray(double[][]::new)),
            reference.covariance(pairs.stream().map(Pair::inReference).toArray(double[][]::new)));
    return Optional.of(
        TestResult.of(
            equation.measure(),
            equation.level().level(),
            "Same as the reference group",
            Wald.ofZero(values, covariance, Margin.withCriticalValue(critical, confidence)),
            confidence,
            "the two groups' coefficients differ"
                + (unlike.isEmpty()
                    ? ""
                    : ", leaving aside the intercept and " + Words.list(unlike))));
  }

  /** Adds the row of a term, or of the intercept if it is null. */
  private void compare(@Nullable Term term) {
    String label = term == null ? Term.INTERCEPT : term.label();
    double[] one = group.contrast(term, baselines);
    double[] other = reference.contrast(term, baselines);
    if (one == null
        || other == null
        || (term == null ? !unlike.isEmpty() : readsUnlike(term))
        || (!sameColumns() && (group.absorbs(one) || reference.absorbs(other)))) {
      addMissing(label, scale());
      return;
    }
    if (!group.equation().covariance().isEmpty() && !reference.equation().covariance().isEmpty()) {
      pairs.add(new Pair(one, other));
    }
    Coefficient row =
        group
            .margin(one, label)
            .minus(reference.margin(other, label))
            .row(group.equation(), label, scale(), confidence);
    rows.add(group.isShrunk(label) || reference.isShrunk(label) ? row.asShrunk() : row);
  }

  /** Each group's average is over its own rows, and means the same whatever the curve's terms. */
  private void compareAverages(Feature.Use use, Coefficient listed) {
    String feature = use.feature();
    String label = listed.variable();
    if (group.isStraight(feature) && reference.isStraight(feature)) {
      // The coefficients' difference, which is measured from a baseline that both groups hold.
      Optional<Coefficient> same = Optional.ofNullable(rowOfTerm.get(use.expression()));
      same.ifPresentOrElse(
          row -> rows.add(row.named(label)), () -> addMissing(label, listed.scale()));
      return;
    }
    Coefficient one = group.averageEffect(use).orElse(null);
    Coefficient other = reference.averageEffect(use).orElse(null);
    if (one == null
        || other == null
        || one.scale() != other.scale()
        || !sameBaseline(feature)
        || (!sameColumns() && (group.absorbs(feature) || reference.absorbs(feature)))) {
      addMissing(label, listed.scale());
      return;
    }
    Coefficient row =
        Margin.of(one)
            .minus(Margin.of(other))
            .row(group.equation(), label, one.scale(), confidence);
    rows.add(one.shrunk() || other.shrunk() ? row.asShrunk() : row);
  }

  private void addMissing(String label, Scale scale) {
    rows.add(
        Coefficient.bare(
            group.equation().measure(), group.equation().level(), label, Double.NaN, scale));
  }

  private Scale scale() {
    return Scale.of(reference.equation().link());
  }

  private boolean hasUnlikeTerms(String feature) {
    Set<Expression> own = group.reading(feature);
    Set<Expression> others = reference.reading(feature);
    if (Stream.concat(own.stream(), others.stream()).allMatch(Expression::plain)) {
      return false;
    }
    // A feature's own coefficient holds at the baseline of each feature that it interacts with.
    return !own.equals(others)
        || !own.stream().flatMap(e -> e.features().stream()).allMatch(this::sameBaseline);
  }

  private boolean readsUnlike(Term term) {
    return unlike.stream().anyMatch(term::reads);
  }

  private boolean isBaseline(Term term) {
    return term.category() != null && term.category().equals(baselines.get(term.feature()));
  }

  private boolean isStraightBaseline(Feature.Use use) {
    return use.category() != null
        && group.isStraight(use.feature())
        && reference.isStraight(use.feature())
        && use.category().equals(baselines.get(use.feature()));
  }

  private boolean sameBaseline(String feature) {
    return group.baseline(feature).equals(reference.baseline(feature));
  }

  private boolean sameColumns() {
    return group.equation().terms().equals(reference.equation().terms());
  }
}
