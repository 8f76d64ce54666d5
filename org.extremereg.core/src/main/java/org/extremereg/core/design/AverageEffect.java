package org.extremereg.core.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
    Set<String> taken = terms.stream().map(Term::label).collect(Collectors.toSet());
    Set<String> curved =
        terms.stream()
            .map(Term::expression)
            .filter(e -> !e.plain())
            .flatMap(e -> e.features().stream())
            .collect(Collectors.toSet());
    List<AverageEffect> effects = new ArrayList<>();
    for (Feature.Use use :
        terms.stream().flatMap(term -> term.expression().uses().stream()).distinct().toList()) {
      if (curved.contains(use.feature())) {
        String label = Schema.uniqueName("average effect of " + use.expression().name(), taken);
        double[] factors =
            terms.stream()
                .mapToDouble(term -> factor(term.expression(), use, raw, weights))
                .toArray();
        effects.add(new AverageEffect(label, use, factors));
      }
    }
    return List.copyOf(effects);
  }

  private static double factor(
      Expression term, Feature.Use use, RawColumns raw, double @Nullable [] weights) {
    if (!term.uses().contains(use)) {
      return 0;
    }
    if (term.plain()) {
      return 1;
    }
    double[] changes = raw.evaluate(term, features -> change(term, use, features));
    return weights == null
        ? Arrays.stream(changes).sum() / changes.length
        : Matrices.dot(weights, changes) / Arrays.stream(weights).sum();
  }

  private static ToDoubleFunction<double[]> change(
      Expression term, Feature.Use use, List<Feature> features) {
    if (use.category() == null) {
      return term.slope(use.feature(), features);
    }
    // The term is zero at the reference, so the difference is its value at the category.
    int position = Feature.position(features, use.feature());
    int code = features.get(position).categories().indexOf(use.category());
    ToDoubleFunction<double[]> value = term.bind(features);
    return row -> {
      row[position] = code;
      return value.applyAsDouble(row);
    };
  }
}
