package org.extremereg.core.shortfall.groups;

import java.util.ArrayList;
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
 * it means the same in both: each group has its own knots, dropped columns and chosen shape.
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
    terms.stream().filter(term -> !isBaseline(term)).forEach(this::compare);
    Stream.of(reference, group)
        .flatMap(one -> one.effects().stream())
        .filter(effect -> labels.add(effect.variable()))
        .forEach(this::compareAverages);
  }

  List<Coefficient> rows() {
    return rows;
  }

  /** Whether one equation is for the target and the other for its logarithm. */
  boolean scalesDiffer() {
    return group.equation().link() != reference.equation().link();
  }

  Set<String> unlikeFeatures() {
    return scalesDiffer() ? Set.of() : unlike;
  }

  /** The rows that are missing for another reason than the scale or an unlike feature. */
  Stream<String> lacking() {
    Set<String> explained =
        terms.stream().filter(this::readsUnlike).map(Term::label).collect(Collectors.toSet());
    return rows.stream()
        .filter(row -> Double.isNaN(row.estimate()) && !scalesDiffer())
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
        || scalesDiffer()
        || (term == null ? !unlike.isEmpty() : readsUnlike(term))
        || (!sameColumns() && (group.absorbs(one) || reference.absorbs(other)))) {
      addMissing(label);
      return;
    }
    pairs.add(new Pair(one, other));
    rows.add(
        group
            .margin(one, label)
            .minus(reference.margin(other, label))
            .row(group.equation(), label, scale(), confidence));
  }

  /** Each group's average is over its own rows, and means the same whatever the curve's terms. */
  private void compareAverages(Fact.Effect effect) {
    String feature = effect.feature();
    Optional<Coefficient> one = group.averageEffect(effect);
    Optional<Coefficient> other = reference.averageEffect(effect);
    if (one.isEmpty()
        || other.isEmpty()
        || scalesDiffer()
        || !sameBaseline(feature)
        || (!sameColumns() && (group.absorbs(feature) || reference.absorbs(feature)))) {
      addMissing(effect.variable());
      return;
    }
    rows.add(
        Margin.of(one.get())
            .minus(Margin.of(other.get()))
            .row(group.equation(), effect.variable(), scale(), confidence));
  }

  private void addMissing(String label) {
    rows.add(
        Coefficient.bare(
            group.equation().measure(), group.equation().level(), label, Double.NaN, scale()));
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

  private boolean sameBaseline(String feature) {
    return group.baseline(feature).equals(reference.baseline(feature));
  }

  private boolean sameColumns() {
    return group.equation().terms().equals(reference.equation().terms());
  }
}
