package org.extremereg.report.parts;

import java.util.ArrayList;
import java.util.HashMap;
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
import org.extremereg.core.design.Source;
import org.extremereg.core.design.Term;
import org.extremereg.core.design.Transform;
import org.extremereg.core.model.AverageEffectRows;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.report.parts.FeatureEffect.Kind;

/** How the features enter a fit's equations. */
public final class FitTerms {
  private final GroupFit fit;
  private final Map<String, List<Term>> byFeature = new HashMap<>();

  private final List<Fact.Derived> handMade;
  private final Set<String> focus;

  public FitTerms(GroupFit fit) {
    this.fit = fit;
    this.handMade = fit.facts().all(Fact.Derived.class);
    this.focus =
        fit.facts().all(Fact.Focus.class).stream()
            .map(Fact.Focus::feature)
            .collect(Collectors.toSet());
    for (Term term :
        fit.equations().stream().flatMap(e -> e.terms().stream()).distinct().toList()) {
      for (String name : Set.copyOf(term.expression().features())) {
        byFeature.computeIfAbsent(name, key -> new ArrayList<>()).add(term);
      }
    }
  }

  /** Whether it only marks the rows in which a column is missing. */
  public static boolean marksGaps(Feature feature) {
    return feature.source() instanceof Source.Gap;
  }

  /** Whether it is a number that runs from 0 to 1, and is typically one of the two. */
  static boolean isFlag(Feature feature) {
    Feature.Range range = feature.range();
    return range != null && range.low() == 0 && range.high() == 1 && range.typical() % 1 == 0;
  }

  /** Whether it parts the rows in two, as a treatment does. */
  public static boolean hasTwoValues(Feature feature) {
    return isFlag(feature) || feature.categories().size() == 2;
  }

  /** Whether the user asked about some features, the others being controls. */
  public boolean hasFocus() {
    return fit.features().stream().anyMatch(this::inFocus);
  }

  public boolean inFocus(Feature feature) {
    return focus.contains(feature.name()) || focus.contains(feature.column().name());
  }

  /** The terms that read the feature. */
  public List<Term> reading(String feature) {
    return byFeature.getOrDefault(feature, List.of());
  }

  /** The labels of the columns of splines, whose coefficients mean nothing one by one. */
  public List<String> splineLabels() {
    return byFeature.values().stream()
        .flatMap(List::stream)
        .filter(term -> holdsSpline(term.expression()))
        .map(Term::label)
        .distinct()
        .sorted()
        .toList();
  }

  /** How the column was made by hand, if it was. */
  public Optional<Fact.Derived> origin(Feature feature) {
    return handMade.stream().filter(made -> made.feature().equals(feature.name())).findFirst();
  }

  /** The columns that were made by hand from the feature. */
  public List<Fact.Derived> followers(Feature feature) {
    return handMade.stream().filter(made -> made.sources().contains(feature.name())).toList();
  }

  /** The features that can be moved at will: all but the hand-made ones. */
  public List<Feature> free() {
    return fit.features().stream().filter(feature -> origin(feature).isEmpty()).toList();
  }

  /** Whether its effect is other than one straight line, or one figure for each category. */
  public boolean nonlinear(Feature feature) {
    return !followers(feature).isEmpty()
        || reading(feature.name()).stream().anyMatch(term -> !term.expression().plain());
  }

  /** Whether it is nonlinear even with the features that it interacts with held still. */
  public boolean curved(Feature feature) {
    List<String> alone = List.of(feature.name());
    return followers(feature).stream().anyMatch(made -> made.sources().equals(alone))
        || reading(feature.name()).stream()
            .map(Term::expression)
            .anyMatch(expression -> !expression.plain() && expression.features().equals(alone));
  }

  /** The features that its effect depends on, in the order of their interactions. */
  public List<Feature> partners(Feature feature) {
    Set<String> names = new LinkedHashSet<>();
    reading(feature.name()).forEach(term -> names.addAll(term.expression().features()));
    followers(feature).forEach(made -> names.addAll(made.sources()));
    names.remove(feature.name());
    return names.stream()
        .map(name -> fit.features().get(Feature.position(fit.features(), name)))
        .filter(other -> origin(other).isEmpty())
        .toList();
  }

  /**
   * Whether it is told of with a feature that it interacts with: a category splits a number's
   * chart, and a flag that of a calendar part.
   */
  public boolean splitsAnother(Feature feature) {
    if (feature.source() instanceof Source.Calendar) {
      return false;
    }
    List<Feature> partners = partners(feature);
    return (feature.nominal() && !partners.stream().allMatch(Feature::nominal))
        || ((feature.nominal() || isFlag(feature))
            && partners.stream().anyMatch(other -> other.source() instanceof Source.Calendar));
  }

  /**
   * Whether it is a trend that interacts: what changes with time, such as a season, cannot be held
   * still along it.
   */
  public boolean isEntangled(Feature feature) {
    return Trends.is(feature) && !partners(feature).isEmpty();
  }

  /** Whether the model takes the feature's logarithm. */
  public boolean logged(Feature feature) {
    return reading(feature.name()).stream()
        .anyMatch(term -> term.expression().positiveFeatures().contains(feature.name()));
  }

  /** What can be said of each feature, in the order of the features. */
  public List<FeatureEffect> effects() {
    return free().stream().flatMap(this::effects).toList();
  }

  private Stream<FeatureEffect> effects(Feature feature) {
    List<Term> terms = reading(feature.name());
    if (!followers(feature).isEmpty()) {
      return feature.nominal()
          ? feature.categories().stream()
              .skip(1)
              .map(category -> new FeatureEffect(feature, category, Kind.JOINT, ""))
          : Stream.of(new FeatureEffect(feature, null, Kind.JOINT, ""));
    }
    if (!nonlinear(feature)) {
      return terms.stream()
          .map(term -> new FeatureEffect(feature, term.category(), Kind.PLAIN, term.label()));
    }
    Expression logarithm = new Transform.Logarithm(new Expression.Value(feature.name()));
    if (terms.size() == 1 && terms.get(0).expression().equals(logarithm)) {
      return Stream.of(new FeatureEffect(feature, null, Kind.RATIO, terms.get(0).label()));
    }
    // After selection only the table's row has an interval, and the equation has none.
    boolean central = logged(feature) && !(inFocus(feature) && ModelParts.isShrunk(fit));
    Kind kind = central ? Kind.CENTRAL_RATIO : Kind.AVERAGE;
    return fit.facts().all(Fact.Effect.class).stream()
        .filter(effect -> effect.feature().equals(feature.name()))
        .distinct()
        .map(effect -> new FeatureEffect(feature, effect.category(), kind, effect.variable()));
  }

  /** The rows of average effects, which the automatic shape gives to every feature. */
  public List<FeatureEffect> averages() {
    Map<String, Feature> free =
        free().stream().collect(Collectors.toMap(Feature::name, each -> each));
    Map<String, FeatureEffect> effects = new LinkedHashMap<>();
    for (Equation equation : fit.equations()) {
      AverageEffectRows.of(fit, equation)
          .forEach(
              (use, row) -> {
                Feature feature = free.get(use.feature());
                if (feature != null) {
                  effects.putIfAbsent(
                      row.variable(),
                      new FeatureEffect(feature, use.category(), Kind.AVERAGE, row.variable()));
                }
              });
    }
    return List.copyOf(effects.values());
  }

  private static boolean holdsSpline(Expression expression) {
    if (expression instanceof Expression.Product product) {
      return holdsSpline(product.left()) || holdsSpline(product.right());
    }
    return expression instanceof Transform.Spline
        || expression instanceof Transform.Hinge
        || (expression instanceof Transform transform && holdsSpline(transform.base()));
  }
}
