package org.extremereg.core.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.extremereg.core.data.Schema;
import org.extremereg.core.linear.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * What a curved or interacted feature does on average over the rows, on the link's scale: its mean
 * slope, or a category's mean difference from the reference (the average marginal effect of
 * Wooldridge 2010, section 2.2.5).
 *
 * @param label its name in the coefficient table
 * @param factors the effect is Σ factorⱼ × the coefficient of term j, in the data's units
 */
public record AverageEffect(String label, Feature.Use of, double[] factors) {
  /** One for each numeric feature, and each category, that has a term which is not plain. */
  public static List<AverageEffect> all(
      List<Term> terms, RawColumns raw, double @Nullable [] weights) {
    Set<String> curved = curvedFeatures(terms);
    List<AverageEffect> effects = new ArrayList<>();
    labels(terms)
        .forEach(
            (use, label) -> {
              if (curved.contains(use.feature())) {
                double[] factors =
                    terms.stream()
                        .mapToDouble(term -> factor(term.expression(), use, raw, weights))
                        .toArray();
                effects.add(new AverageEffect(label, use, factors));
              }
            });
    return List.copyOf(effects);
  }

  /** The features that have a term which is not plain. */
  public static Set<String> curvedFeatures(List<Term> terms) {
    return terms.stream()
        .map(Term::expression)
        .filter(e -> !e.plain())
        .flatMap(e -> e.features().stream())
        .collect(Collectors.toSet());
  }

  /** The name of the row of each number and category that the terms read, in their order. */
  public static Map<Feature.Use, String> labels(List<Term> terms) {
    return labels(
        terms.stream().flatMap(term -> term.expression().uses().stream()).toList(), terms);
  }

  /** The names of these rows, which differ from one another and from the terms' labels. */
  public static Map<Feature.Use, String> labels(List<Feature.Use> uses, List<Term> terms) {
    Set<String> taken =
        terms.stream().map(Term::label).collect(Collectors.toCollection(HashSet::new));
    Map<Feature.Use, String> labels = new LinkedHashMap<>();
    for (Feature.Use use : new LinkedHashSet<>(uses)) {
      String label = Schema.uniqueName(label(use.expression().name()), taken);
      taken.add(label);
      labels.put(use, label);
    }
    return labels;
  }

  private static double factor(
      Expression term, Feature.Use use, RawColumns raw, double @Nullable [] weights) {
    if (!term.uses().contains(use)) {
      return 0;
    }
    if (term.plain()) {
      return 1;
    }
    double[] changes = changes(term, use, use.category() != null, raw);
    return weights == null
        ? Arrays.stream(changes).sum() / changes.length
        : Matrices.dot(weights, changes) / Arrays.stream(weights).sum();
  }

  /** In each row, the term's slope, or its {@code step} to the category or from 0 to 1. */
  static double[] changes(Expression term, Feature.Use use, boolean step, RawColumns raw) {
    return raw.evaluate(
        term, features -> step ? step(term, use, features) : term.slope(use.feature(), features));
  }

  /** The term is zero at the reference, so the difference is its value at the category. */
  private static ToDoubleFunction<double[]> step(
      Expression term, Feature.Use use, List<Feature> features) {
    int position = Feature.position(features, use.feature());
    int code =
        use.category() == null ? 1 : features.get(position).categories().indexOf(use.category());
    ToDoubleFunction<double[]> value = term.bind(features);
    return row -> {
      row[position] = code;
      return value.applyAsDouble(row);
    };
  }

  /** That of the row for a number or a category of this name. */
  public static String label(String name) {
    return "average effect of " + name;
  }
}
